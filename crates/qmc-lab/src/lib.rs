//! Quantum Monte Carlo experiments: a link in, a result out.

pub mod link;
pub mod report;
pub mod series;

pub use link::{Link, LinkError};
pub use report::{ENGINE, ImportError, Outcome, format_estimate};
