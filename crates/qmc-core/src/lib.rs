//! Quantum Monte Carlo.
#![no_std]

extern crate alloc;

mod curves;
mod statistics;

pub use curves::{Curve, Densities, Map, Trace};
pub use statistics::{BlockingCurve, BlockingLevel, Estimate, Series, SeriesAnalysis, Window};
