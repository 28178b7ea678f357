//! Quantum Monte Carlo experiments: a link in, a result out.

pub mod report;
pub mod series;

pub use report::{ENGINE, ImportError, Outcome, format_estimate};
