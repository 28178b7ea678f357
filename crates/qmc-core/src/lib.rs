//! Quantum Monte Carlo.
#![no_std]

extern crate alloc;

mod statistics;

pub use statistics::{BlockingCurve, BlockingLevel, Estimate, Series, SeriesAnalysis, Window};
