//! A result as a folder of files.

use crate::{Look, UnitChoice, charts_in, tables_in};
use qmc_lab::report::Outcome;
use serde::Serialize;

/// A text file to be written.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct File {
    /// Letters, digits and hyphens, then the extension: safe to join to a folder.
    pub name: String,
    /// The content.
    pub text: String,
}

/// `result.json`; each table as CSV and LaTeX; each chart as SVG and CSV. All carry the link.
pub fn files(outcome: &Outcome) -> Vec<File> {
    files_in(outcome, UnitChoice::Own)
}

/// The same in other units, but for `result.json`.
pub fn files_in(outcome: &Outcome, units: UnitChoice) -> Vec<File> {
    let mut files = vec![file("result", "json", outcome.to_json())];
    for table in tables_in(outcome, units) {
        files.extend([file(&table.id, "csv", table.csv()), file(&table.id, "tex", table.latex())]);
    }
    for chart in charts_in(outcome, units) {
        let svg = chart.svg(&Look::default());
        files.extend([file(&chart.id, "svg", svg), file(&chart.id, "csv", chart.csv())]);
    }
    files
}

/// An imported result chooses its parameters' names, and so some of the stems.
fn file(stem: &str, extension: &str, text: String) -> File {
    let stem = stem.replace(|c: char| !c.is_ascii_alphanumeric(), "-");
    File { name: format!("{stem}.{extension}"), text }
}
