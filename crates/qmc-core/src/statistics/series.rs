use super::{Blocking, BlockingCurve, Estimate, Window, Windows};
use alloc::vec::Vec;
use serde::{Deserialize, Serialize};

/// A drift must stand this many errors clear; the error that it is measured in is itself noisy.
const DRIFT_SIGMAS: f64 = 5.0;

/// The running error analysis of a series of any length, in bounded memory.
///
/// ```
/// let mut series = qmc_core::Series::default();
/// (0..1000).for_each(|i| series.push(f64::from(i % 5)));
/// assert!((series.analysis().estimate.mean - 2.0).abs() < 1e-12);
/// ```
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Series {
    blocking: Blocking,
    windows: Windows<512>,
}

/// What a [`Series`] has shown so far.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SeriesAnalysis {
    /// The number of values.
    pub count: u64,
    /// The mean of every value, with the blocking error.
    pub estimate: Estimate,
    /// The variance of single values.
    pub variance: f64,
    /// The error, were the values independent.
    pub naive_error: f64,
    /// The autocorrelation time 1 + 2 Σ ρ(t) = (error / naive error)²; 1 for independent values.
    pub tau: f64,
    /// The error against the block size.
    pub blocking: BlockingCurve,
    /// The series thinned to at most 512 points.
    pub windows: Vec<Window>,
    /// Whether the start of the series differs from its second half by more than chance allows.
    pub drifts: bool,
}

impl Series {
    /// Adds the next value.
    pub fn push(&mut self, value: f64) {
        self.blocking.push(value);
        self.windows.push(value);
    }

    /// Analyses the values so far.
    pub fn analysis(&self) -> SeriesAnalysis {
        let (moments, blocking) = (self.blocking.moments(), self.blocking.curve());
        let (error, naive_error) = (blocking.error(), moments.naive_error());
        let growth = if naive_error > 0.0 { error / naive_error } else { 1.0 };
        let windows = self.windows.to_vec();
        SeriesAnalysis {
            count: moments.count,
            estimate: Estimate { mean: moments.mean, error },
            variance: moments.variance(),
            naive_error,
            tau: growth * growth,
            blocking,
            drifts: drifts(&windows),
            windows,
        }
    }
}

/// Compares the first sixteenth, quarter and half with the second half, in units of the
/// second half's own error, which a transient at the start does not inflate.
fn drifts(windows: &[Window]) -> bool {
    if windows.len() < 32 {
        return false;
    }
    // The last window may be short, and so noisier than the rest.
    let whole = &windows[..windows.len() - 1];
    let late = &whole[whole.len() / 2..];
    let mut blocking = Blocking::default();
    late.iter().for_each(|window| blocking.push(window.mean));
    let settled = blocking.moments().mean;
    let error = blocking.curve().error().max(1e-12 * settled.abs());
    [16, 4, 2].into_iter().any(|part| {
        let early = &whole[..whole.len() / part];
        let mean = early.iter().map(|window| window.mean).sum::<f64>() / early.len() as f64;
        let error_of_gap = error * libm::sqrt(1.0 + late.len() as f64 / early.len() as f64);
        (mean - settled).abs() > DRIFT_SIGMAS * error_of_gap
    })
}
