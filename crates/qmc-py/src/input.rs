//! Links from Python, and the error that it gets for bad input.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use qmc_lab::Link;

/// Our messages are written for the user, and reach Python as they are.
pub fn refusal(error: impl ToString) -> PyErr {
    PyValueError::new_err(error.to_string())
}

pub fn link_with(link: &str, keys: &[(String, String)]) -> PyResult<Link> {
    qmc_lab::link::with_keys(link, keys).map_err(refusal)
}
