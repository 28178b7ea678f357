//! The probe, at many configurations.

use crate::input::{link_with, refusal};
use pyo3::prelude::*;
use qmc_lab::probe::ProbeReport;

#[pyclass(frozen)]
pub struct Probe(qmc_lab::probe::Probe);

#[pymethods]
impl Probe {
    #[new]
    fn new(py: Python, link: &str, keys: Vec<(String, String)>) -> PyResult<Self> {
        py.detach(|| {
            qmc_lab::probe::Probe::new(&link_with(link, &keys)?).map(Self).map_err(refusal)
        })
    }

    /// The number of particles, and of dimensions.
    fn shape(&self) -> (usize, usize) {
        self.0.shape()
    }

    /// The JSON of a list of reports. In a message, the configurations count from `first`, if that
    /// is given.
    fn at(
        &self,
        py: Python,
        configurations: Vec<Vec<f64>>,
        first: Option<usize>,
    ) -> PyResult<String> {
        let report = |(index, coordinates): (usize, &Vec<f64>)| {
            self.0.evaluate(coordinates).map_err(|error| match first {
                Some(first) => refusal(format_args!("Configuration {}: {error}", first + index)),
                None => refusal(error),
            })
        };
        py.detach(|| {
            let reports: PyResult<Vec<ProbeReport>> =
                configurations.iter().enumerate().map(report).collect();
            serde_json::to_string(&reports?).map_err(refusal)
        })
    }
}
