//! Charts, tables and files, for the page's main thread.

use crate::scan::GrowingScan;
use qmc_lab::report::Outcome;
use qmc_plot::{Chart, Look, Table};
use serde::{Deserialize, Serialize};
use std::borrow::Cow;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

/// The charts and tables of one result, addressed by their ids. It must be freed.
#[wasm_bindgen]
pub struct Figures {
    charts: Vec<Chart>,
    tables: Vec<Table>,
    /// If the first table holds only a scan's first rows: the scan, and its number of rows.
    abridged: Option<(GrowingScan, usize)>,
}

/// [`Look`] as the page writes it.
#[derive(Deserialize)]
#[serde(remote = "Look")]
struct PageLook {
    width: f64,
    height: f64,
    text: f64,
    dark: bool,
    log: Option<bool>,
}

#[wasm_bindgen]
impl Figures {
    /// Of a run or a scan, from its JSON.
    pub fn of_result(json: &str) -> Result<Figures, String> {
        let outcome = outcome(json)?;
        Ok(Self::new(qmc_plot::charts(&outcome), qmc_plot::tables(&outcome)))
    }

    /// Of several runs together. Scans among them are passed over.
    pub fn of_comparison(results: Vec<String>) -> Result<Figures, String> {
        let mut reports = Vec::new();
        for json in &results {
            if let Outcome::Run(report) = outcome(json)? {
                reports.push(*report);
            }
        }
        let tables = vec![qmc_plot::comparison_table(&reports)];
        Ok(Self::new(qmc_plot::comparison_charts(&reports), tables))
    }

    /// Of the analysis of a user's series, from its JSON.
    pub fn of_series(json: &str) -> Result<Figures, String> {
        let series = serde_json::from_str(json).map_err(|error| error.to_string())?;
        Ok(Self::new(qmc_plot::series_charts(&series), Vec::new()))
    }

    /// The charts' descriptions.
    pub fn charts(&self) -> Result<JsValue, JsValue> {
        to_js(&self.charts)
    }

    /// The tables, with their cells as text. That of a large scan may hold only its first rows.
    pub fn tables(&self) -> Result<JsValue, JsValue> {
        to_js(&self.tables)
    }

    /// How many rows a table has in all.
    pub fn row_count(&self, id: &str) -> Result<usize, String> {
        match self.abridgement(id) {
            Some(&(_, rows)) => Ok(rows),
            None => Ok(self.table(id)?.rows.len()),
        }
    }

    /// A table with all of its rows.
    pub fn whole_table(&self, id: &str) -> Result<JsValue, JsValue> {
        to_js(&self.table(id)?)
    }

    /// Draws a chart over the whole canvas.
    pub fn draw(
        &self,
        id: &str,
        look: JsValue,
        canvas: &HtmlCanvasElement,
        font: &str,
    ) -> Result<(), JsValue> {
        let look = read_look(look)?;
        let pixel_ratio = f64::from(canvas.width()) / look.width;
        crate::canvas::paint(&self.chart(id)?.scene(&look), canvas, pixel_ratio, font)
    }

    /// The datum nearest to a place on the canvas, if any.
    pub fn reading_near(
        &self,
        id: &str,
        look: JsValue,
        x: f64,
        y: f64,
    ) -> Result<JsValue, JsValue> {
        to_js(&self.chart(id)?.reading_near(&read_look(look)?, x, y))
    }

    /// The datum at a row and column, if any.
    pub fn reading_at(
        &self,
        id: &str,
        look: JsValue,
        row: usize,
        column: usize,
    ) -> Result<JsValue, JsValue> {
        to_js(&self.chart(id)?.reading_at(&read_look(look)?, row, column))
    }

    /// A chart as `qmc run --out` writes it, but for the choice of a logarithmic scale.
    pub fn chart_svg(&self, id: &str, log: Option<bool>) -> Result<String, String> {
        Ok(self.chart(id)?.svg(&Look { log, ..Look::default() }))
    }

    /// A chart's data.
    pub fn chart_csv(&self, id: &str) -> Result<String, String> {
        Ok(self.chart(id)?.csv())
    }

    /// A table at full precision.
    pub fn table_csv(&self, id: &str) -> Result<String, String> {
        Ok(self.table(id)?.csv())
    }

    /// A table for a report.
    pub fn table_latex(&self, id: &str) -> Result<String, String> {
        Ok(self.table(id)?.latex())
    }
}

impl Figures {
    pub(crate) fn new(charts: Vec<Chart>, tables: Vec<Table>) -> Self {
        Self { charts, tables, abridged: None }
    }

    pub(crate) fn abridged(self, scan: GrowingScan, rows: usize) -> Self {
        Self { abridged: Some((scan, rows)), ..self }
    }

    fn abridgement(&self, id: &str) -> Option<&(GrowingScan, usize)> {
        self.abridged.as_ref().filter(|_| self.tables.first().is_some_and(|table| table.id == id))
    }

    fn chart(&self, id: &str) -> Result<&Chart, String> {
        self.charts
            .iter()
            .find(|chart| chart.id == id)
            .ok_or_else(|| format!("There is no chart {id}."))
    }

    fn table(&self, id: &str) -> Result<Cow<'_, Table>, String> {
        if let Some((scan, _)) = self.abridgement(id) {
            return Ok(Cow::Owned(scan.tables().swap_remove(0)));
        }
        self.tables
            .iter()
            .find(|table| table.id == id)
            .map(Cow::Borrowed)
            .ok_or_else(|| format!("There is no table {id}."))
    }
}

/// The files that `qmc run --out` writes for a result, as `{ name, text }`.
#[wasm_bindgen]
pub fn result_files(json: &str) -> Result<JsValue, JsValue> {
    to_js(&qmc_plot::files(&outcome(json)?))
}

fn outcome(json: &str) -> Result<Outcome, String> {
    Outcome::from_json(json).map_err(|error| error.to_string())
}

fn read_look(look: JsValue) -> Result<Look, JsValue> {
    Ok(PageLook::deserialize(serde_wasm_bindgen::Deserializer::from(look))?)
}

fn to_js(value: &impl Serialize) -> Result<JsValue, JsValue> {
    Ok(serde_wasm_bindgen::to_value(value)?)
}
