//! A result's text, tables, charts and files.

use crate::input::refusal;
use pyo3::prelude::*;
use qmc_cli::{Symbols, describe, disk};
use qmc_plot::Look;
use std::{io, path::PathBuf};

#[pyclass(frozen)]
pub struct Outcome(qmc_lab::Outcome);

/// Its id, title, description for those who cannot see it, whether it is primary, SVG and PDF.
type Drawn = (String, String, String, bool, String, Vec<u8>);

#[pymethods]
impl Outcome {
    #[new]
    fn new(json: &str) -> PyResult<Self> {
        qmc_lab::Outcome::from_json(json).map(Self).map_err(refusal)
    }

    fn json(&self) -> String {
        self.0.to_json()
    }

    fn share_link(&self) -> String {
        self.0.share_link()
    }

    /// What `qmc run` prints, with its symbols spelled out.
    fn text(&self) -> String {
        describe(&self.0, None, Symbols::Spelled)
    }

    /// The headings of the first table, then its rows.
    fn table(&self) -> Vec<Vec<String>> {
        let table = qmc_plot::tables(&self.0).swap_remove(0);
        let headings = table.columns.into_iter().map(|column| column.label).collect();
        [headings].into_iter().chain(table.rows.into_iter().map(|row| row.cells)).collect()
    }

    /// The first table, at full precision.
    fn csv(&self) -> String {
        qmc_plot::tables(&self.0)[0].csv()
    }

    fn charts(&self, py: Python) -> Vec<Drawn> {
        let draw = |chart: qmc_plot::Chart| {
            let (svg, pdf) =
                (chart.svg(&Look::default()), qmc_plot::pdf(&[(&chart, Look::default())]));
            (chart.id, chart.title, chart.summary, chart.primary, svg, pdf)
        };
        py.detach(|| qmc_plot::charts(&self.0).into_iter().map(draw).collect())
    }

    /// Writes the files of `qmc run --out`.
    fn save(&self, py: Python, folder: PathBuf) -> io::Result<()> {
        py.detach(|| disk::save(&folder, &self.0).map(drop))
    }
}
