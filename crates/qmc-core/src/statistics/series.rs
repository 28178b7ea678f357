use super::{Blocking, BlockingCurve, Chains, Estimate, Window, Windows, drift};
use alloc::vec::Vec;

/// A drift must stand this many errors clear; the error that it is measured in is itself noisy.
const DRIFT_SIGMAS: f64 = 5.0;
/// Two estimates of one error seldom differ by this factor through chance.
const BEYOND_NOISE: f64 = 1.5;

/// The running error analysis of a series of any length, in bounded memory.
///
/// ```
/// let mut series = qmc_core::Series::default();
/// (0..1000).for_each(|i| series.push(f64::from(i % 5)));
/// assert!((series.analysis().estimate.mean - 2.0).abs() < 1e-12);
/// ```
#[derive(Clone, Debug, Default)]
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
    /// The mean of every value. Its error is that of the blocking plateau, unless the sum of the
    /// autocorrelations shows that plateau to be false.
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
        let (windows, naive_error) = (self.windows.to_vec(), moments.naive_error());
        let (error, growth) = if naive_error > 0.0 {
            let error =
                error(&blocking, Chains::single(windows.clone()).spread().error, naive_error);
            (error, error / naive_error)
        } else {
            (0.0, 1.0)
        };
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

/// People check a plateau against blocking codes of their own, so it stands unless the `summed`
/// autocorrelations speak clearly against it. Below the naive error, though, both must agree.
fn error(blocking: &BlockingCurve, summed: f64, naive_error: f64) -> f64 {
    let blocked = blocking.error();
    let is_false = !blocking.plateau || summed > BEYOND_NOISE * blocked;
    blocked.max(if is_false { summed } else { summed.min(naive_error) })
}

/// Whether the start of a single series differs from its second half by more than chance allows.
pub(crate) fn drifts(windows: &[Window]) -> bool {
    // The last window may be short, and so noisier than the rest.
    let whole = Chains::single(windows[..windows.len().saturating_sub(1)].into());
    let blocking_error = |late: &Chains| {
        let mut blocking = Blocking::default();
        late.0[0].windows.iter().for_each(|window| blocking.push(window.mean));
        blocking.curve().error()
    };
    drift(&whole, blocking_error) > DRIFT_SIGMAS
}
