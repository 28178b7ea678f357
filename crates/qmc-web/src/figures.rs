//! Charts, tables and files, for the page's main thread.

use crate::scan::GrowingScan;
use crate::wire::{from_js, outcome, to_js};
use qmc_lab::report::Outcome;
use qmc_plot::{Chart, Look, ShownUnits, Table, UnitChoice};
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
    abridged: Option<Abridged>,
}

/// A scan of which the first table holds only the first rows.
struct Abridged {
    scan: GrowingScan,
    rows: usize,
    units: UnitChoice,
}

#[wasm_bindgen]
impl Figures {
    /// Of a run or a scan, from its JSON.
    pub fn of_result(
        json: &str,
        #[wasm_bindgen(unchecked_param_type = "UnitChoice")] units: JsValue,
    ) -> Result<Figures, JsValue> {
        let (outcome, units) = (outcome(json)?, from_js(units)?);
        Ok(Self::new(qmc_plot::charts_in(&outcome, units), qmc_plot::tables_in(&outcome, units)))
    }

    /// Of a growing scan, which takes all but its points from this JSON.
    pub fn of_scan(
        scan: &GrowingScan,
        rest: &str,
        #[wasm_bindgen(unchecked_param_type = "UnitChoice")] units: JsValue,
    ) -> Result<Figures, JsValue> {
        let units = from_js(units)?;
        let (rows, charts) = (scan.update(rest)?, scan.charts(units));
        if rows <= LONGEST_WHOLE_TABLE {
            return Ok(Self::new(charts, scan.tables(units)));
        }
        let abridged = Some(Abridged { scan: scan.clone(), rows, units });
        Ok(Self { charts, tables: scan.first_rows(units), abridged })
    }

    /// Of several runs together. Scans among them are passed over.
    pub fn of_comparison(
        results: Vec<String>,
        #[wasm_bindgen(unchecked_param_type = "UnitChoice")] units: JsValue,
    ) -> Result<Figures, JsValue> {
        let (mut reports, units) = (Vec::new(), from_js(units)?);
        for json in &results {
            if let Outcome::Run(report) = outcome(json)? {
                reports.push(*report);
            }
        }
        let tables = vec![qmc_plot::comparison_table(&reports, units)];
        Ok(Self::new(qmc_plot::comparison_charts(&reports, units), tables))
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
            Some(abridged) => Ok(abridged.rows),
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
        let look = from_js::<Look>(look)?;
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
        to_js(&self.chart(id)?.reading_near(&from_js(look)?, x, y))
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
        to_js(&self.chart(id)?.reading_at(&from_js(look)?, row, column))
    }

    /// A chart's axes as they are drawn.
    #[wasm_bindgen(unchecked_return_type = "Axes")]
    pub fn axes(
        &self,
        id: &str,
        #[wasm_bindgen(unchecked_param_type = "Look")] look: JsValue,
    ) -> Result<JsValue, JsValue> {
        to_js(&self.chart(id)?.axes(&from_js(look)?))
    }

    /// Those that would show the box between two corners: x, y, x, y.
    #[wasm_bindgen(unchecked_return_type = "Axes")]
    pub fn axes_within(
        &self,
        id: &str,
        #[wasm_bindgen(unchecked_param_type = "Look")] look: JsValue,
        corners: &[f64],
    ) -> Result<JsValue, JsValue> {
        let corners = corners.try_into().map_err(|_| "A box has four coordinates.")?;
        to_js(&self.chart(id)?.axes_within(&from_js(look)?, corners))
    }

    /// Those with each end moved outwards by a share of their length.
    #[wasm_bindgen(unchecked_return_type = "Axes")]
    pub fn axes_widened(
        &self,
        id: &str,
        #[wasm_bindgen(unchecked_param_type = "Look")] look: JsValue,
        share: f64,
    ) -> Result<JsValue, JsValue> {
        to_js(&self.chart(id)?.axes_widened(&from_js(look)?, share))
    }

    /// A chart as an SVG document.
    pub fn chart_svg(
        &self,
        id: &str,
        #[wasm_bindgen(unchecked_param_type = "Look")] look: JsValue,
    ) -> Result<String, JsValue> {
        Ok(self.chart(id)?.svg(&from_js(look)?))
    }

    /// A PDF document with a page for each of these charts.
    pub fn charts_pdf(
        &self,
        #[wasm_bindgen(unchecked_param_type = "[string, Look][]")] pages: JsValue,
    ) -> Result<Vec<u8>, JsValue> {
        let pages: Vec<(String, Look)> = from_js(pages)?;
        let pages = pages.iter().map(|(id, look)| Ok((self.chart(id)?, *look)));
        Ok(qmc_plot::pdf(&pages.collect::<Result<Vec<_>, String>>()?))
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

    fn abridgement(&self, id: &str) -> Option<&Abridged> {
        self.abridged.as_ref().filter(|_| self.tables.first().is_some_and(|table| table.id == id))
    }

    fn chart(&self, id: &str) -> Result<&Chart, String> {
        self.charts
            .iter()
            .find(|chart| chart.id == id)
            .ok_or_else(|| format!("There is no chart {id}."))
    }

    fn table(&self, id: &str) -> Result<Cow<'_, Table>, String> {
        if let Some(Abridged { scan, units, .. }) = self.abridgement(id) {
            return Ok(Cow::Owned(scan.tables(*units).swap_remove(0)));
        }
        self.tables
            .iter()
            .find(|table| table.id == id)
            .map(Cow::Borrowed)
            .ok_or_else(|| format!("There is no table {id}."))
    }
}

/// The files that `qmc run --out` writes for a result, in these units.
#[wasm_bindgen(unchecked_return_type = "File[]")]
pub fn result_files(
    json: &str,
    #[wasm_bindgen(unchecked_param_type = "UnitChoice")] units: JsValue,
) -> Result<JsValue, JsValue> {
    to_js(&qmc_plot::files_in(&outcome(json)?, from_js(units)?))
}

/// The units that a system can be shown in, with its own first.
#[wasm_bindgen(unchecked_return_type = "ShownUnits[]")]
pub fn offered_units(system: &str) -> Result<JsValue, JsValue> {
    to_js(&ShownUnits::offered(system))
}
