//! Quantum Monte Carlo experiments: a link in, a result out.

pub mod report;
pub mod series;
