//! The error analysis of somebody's own series.

use crate::input::refusal;
use pyo3::prelude::*;
use qmc_lab::series::{self, Question, SeriesError, SeriesOptions, Walkers, Weights};
use std::sync::Mutex;

/// None once it has finished.
#[pyclass(frozen)]
pub struct SeriesReader(Mutex<Option<series::SeriesReader>>);

#[pymethods]
impl SeriesReader {
    #[new]
    fn new(
        skip: u64,
        walkers: Option<&str>,
        column: Option<String>,
        weights: Option<String>,
        headings: Vec<Option<String>>,
    ) -> PyResult<Self> {
        let mut options = SeriesOptions::default();
        (options.skip, options.column, options.headings) = (skip, column, headings);
        options.weights = weights.map_or(Weights::ByHeading, Weights::Column);
        options.walkers = match walkers {
            None => None,
            Some("rows") => Some(Walkers::Rows),
            Some("columns") => Some(Walkers::Columns),
            Some(other) => {
                return Err(refusal(format_args!(
                    "walkers must be 'rows' or 'columns', not {other:?}."
                )));
            }
        };
        Ok(Self(Mutex::new(Some(series::SeriesReader::new(options)))))
    }

    fn feed(&self, py: Python, bytes: &[u8]) -> PyResult<()> {
        py.detach(|| {
            let mut reader = self.0.lock().map_err(refusal)?;
            reader.as_mut().ok_or_else(finished)?.feed(bytes).map_err(with_advice)
        })
    }

    /// The analysis as JSON.
    fn finish(&self, py: Python) -> PyResult<String> {
        py.detach(|| {
            let reader = self.0.lock().map_err(refusal)?.take().ok_or_else(finished)?;
            serde_json::to_string(&reader.finish().map_err(with_advice)?).map_err(refusal)
        })
    }
}

fn finished() -> PyErr {
    refusal("This series has been analysed already.")
}

/// The message, with the arguments that answer its question.
fn with_advice(error: SeriesError) -> PyErr {
    let advice = match error.question {
        Some(Question::Column(_)) => {
            " Give column=, or if the table holds walkers, walkers='rows' or walkers='columns'."
        }
        Some(Question::Skip(count)) => {
            &format!(" If it is in the warm-up, give skip={count} or more.")
        }
        Some(_) => {
            " The command `qmc block` has flags for this. Or read the file with NumPy, and pass the array."
        }
        None => "",
    };
    refusal(format_args!("{error}{advice}"))
}
