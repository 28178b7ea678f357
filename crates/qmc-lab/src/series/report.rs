use crate::report::{BlockingCurve, Trace, Warning};
use serde::{Deserialize, Serialize};

/// The error analysis of a series: what `qmc block --json` prints. Every number is finite.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SeriesReport {
    /// The number of values analysed: all but the `skipped` ones.
    pub count: u64,
    /// Their mean.
    pub mean: f64,
    /// The standard error of the mean, from blocking.
    pub error: f64,
    /// The autocorrelation time 1 + 2 Σ ρ(t), in values.
    pub tau: f64,
    /// The variance of single values.
    pub variance: f64,
    /// The error, were the values independent.
    pub naive_error: f64,
    /// What to distrust, and what to change.
    pub warnings: Vec<Warning>,
    /// Sentences on how the file was read: the column taken, a title passed over.
    pub notes: Vec<String>,
    /// The column that was analysed.
    pub column: Column,
    /// Every column that holds numbers.
    pub columns: Vec<Column>,
    /// How many values were left out at the start, as requested.
    pub skipped: u64,
    /// How many values at the start look like a warm-up. It is never applied unasked.
    pub suggested_skip: Option<u64>,
    /// The error against the block size.
    pub blocking: BlockingCurve,
    /// The whole series against the number of the value, thinned; `warmup_end` is `skipped`.
    pub trace: Trace,
}

/// A column of numbers in a file.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Column {
    /// Its place, counted from 1.
    pub number: usize,
    /// Its heading, if it has one.
    pub name: Option<String>,
}
