//! Charts, tables and files, for the page's main thread.

use crate::scan::GrowingScan;
use crate::wire::{outcome, to_js};
use qmc_lab::report::Outcome;
use qmc_plot::{Chart, Look, Table};
use std::borrow::Cow;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

/// Up to this many rows, a scan's table costs less than its charts.
const LONGEST_WHOLE_TABLE: usize = 200;

/// The charts and tables of one result, addressed by their ids. It must be freed.
#[wasm_bindgen]
pub struct Figures {
    charts: Vec<Chart>,
    tables: Vec<Table>,
    /// If the first table holds only a scan's first rows: the scan, and its number of rows.
    abridged: Option<(GrowingScan, usize)>,
}

#[wasm_bindgen]
impl Figures {
    /// Of a run or a scan, from its JSON.
    pub fn of_result(json: &str) -> Result<Figures, String> {
        let outcome = outcome(json)?;
        Ok(Self::new(qmc_plot::charts(&outcome), qmc_plot::tables(&outcome)))
    }

    /// Of a growing scan, which takes all but its points from this JSON.
    pub fn of_scan(scan: &GrowingScan, rest: &str) -> Result<Figures, String> {
        let (rows, charts) = (scan.update(rest)?, scan.charts());
        Ok(match rows {
            ..=LONGEST_WHOLE_TABLE => Self::new(charts, scan.tables()),
            _ => Self { charts, tables: scan.first_rows(), abridged: Some((scan.clone(), rows)) },
        })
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
    #[wasm_bindgen(unchecked_return_type = "Chart[]")]
    pub fn charts(&self) -> Result<JsValue, JsValue> {
        to_js(&self.charts)
    }

    /// The tables, with their cells as text. That of a large scan may hold only its first rows.
    #[wasm_bindgen(unchecked_return_type = "Table[]")]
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
    #[wasm_bindgen(unchecked_return_type = "Table")]
    pub fn whole_table(&self, id: &str) -> Result<JsValue, JsValue> {
        to_js(&self.table(id)?)
    }

    /// Draws a chart over the whole canvas.
    pub fn draw(
        &self,
        id: &str,
        #[wasm_bindgen(unchecked_param_type = "Look")] look: JsValue,
        canvas: &HtmlCanvasElement,
        font: &str,
    ) -> Result<(), JsValue> {
        let look = read_look(look)?;
        let pixel_ratio = f64::from(canvas.width()) / look.width;
        crate::canvas::paint(&self.chart(id)?.scene(&look), canvas, pixel_ratio, font)
    }

    /// The datum nearest to a place on the canvas, if any.
    #[wasm_bindgen(unchecked_return_type = "Reading | null")]
    pub fn reading_near(
        &self,
        id: &str,
        #[wasm_bindgen(unchecked_param_type = "Look")] look: JsValue,
        x: f64,
        y: f64,
    ) -> Result<JsValue, JsValue> {
        to_js(&self.chart(id)?.reading_near(&read_look(look)?, x, y))
    }

    /// The datum at a row and column, if any.
    #[wasm_bindgen(unchecked_return_type = "Reading | null")]
    pub fn reading_at(
        &self,
        id: &str,
        #[wasm_bindgen(unchecked_param_type = "Look")] look: JsValue,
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
    fn new(charts: Vec<Chart>, tables: Vec<Table>) -> Self {
        Self { charts, tables, abridged: None }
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

/// The files that `qmc run --out` writes for a result.
#[wasm_bindgen(unchecked_return_type = "File[]")]
pub fn result_files(json: &str) -> Result<JsValue, JsValue> {
    to_js(&qmc_plot::files(&outcome(json)?))
}

fn read_look(look: JsValue) -> Result<Look, JsValue> {
    Ok(serde_wasm_bindgen::from_value(look)?)
}
