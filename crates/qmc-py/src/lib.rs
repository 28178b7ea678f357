//! `qmc_lab._native`: what the Python package asks of Rust. `_native.pyi` declares it for Python.
//!
//! Every call that computes lets go of the GIL, and returns soon, so that Python can hear Ctrl-C.

mod input;
mod outcome;
mod probe;
mod series;
mod session;

#[pyo3::pymodule]
mod _native {
    use pyo3::prelude::*;
    use std::ffi::OsString;
    use std::io::{self, Write};
    use std::path::PathBuf;

    #[pymodule_export]
    use super::{outcome::Outcome, probe::Probe, series::SeriesReader, session::Session};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Such as `3.00034(2)`.
    #[pyfunction]
    fn format_estimate(mean: f64, error: f64) -> String {
        qmc_lab::format_estimate(qmc_lab::report::Estimate { mean, error })
    }

    /// `ħ²ω²` gives `hbar^2 omega^2`.
    #[pyfunction]
    fn spelled(text: &str) -> String {
        qmc_plot::spelled(text)
    }

    /// Writes a file whole, or leaves the old one as it is.
    #[pyfunction]
    fn replace_file(path: PathBuf, content: &[u8]) -> io::Result<()> {
        qmc_cli::disk::sweep(&path);
        qmc_cli::disk::replace(&path, |file| file.write_all(content))
    }

    /// Runs the `qmc` command, and gives its exit status.
    #[pyfunction]
    fn command(arguments: Vec<OsString>) -> u8 {
        qmc_cli::main(arguments)
    }
}
