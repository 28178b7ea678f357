//! Error analysis of series from other programs.

mod report;

pub use report::{Column, SeriesReport};
