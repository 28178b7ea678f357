use super::trace::banded;
use crate::statistics::{Chains, Series, SeriesAnalysis, Windows};
use crate::{Estimate, Trace};
use serde::{Deserialize, Serialize};

/// One value for each sweep of a run, through the warm-up and the measurement.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Timeline {
    warmup: u64,
    steps: u64,
    pub sweeps: u64,
    early: Windows<128>,
    measured: Series,
}

impl Timeline {
    pub fn new(warmup: u64, steps: u64) -> Self {
        Self { warmup, steps, sweeps: 0, early: Windows::default(), measured: Series::default() }
    }

    pub fn is_measuring(&self) -> bool {
        self.sweeps >= self.warmup
    }

    pub fn is_finished(&self) -> bool {
        self.measured_sweeps() >= self.steps
    }

    pub fn measured_sweeps(&self) -> u64 {
        self.sweeps.saturating_sub(self.warmup)
    }

    pub fn push(&mut self, value: f64) {
        if self.is_measuring() {
            self.measured.push(value)
        } else {
            self.early.push(value)
        }
        self.sweeps += 1;
    }

    /// The latest value of the warm-up, averaged a little.
    pub fn rough_value(&self) -> f64 {
        self.early.to_vec().last().map_or(0.0, |window| window.mean)
    }

    pub fn analysis(&self) -> SeriesAnalysis {
        self.measured.analysis()
    }

    /// The values of the warm-up, and those of the measurement.
    pub(super) fn windows(&self) -> (&Windows<128>, &Windows<512>) {
        (&self.early, self.measured.windows())
    }

    /// The trace of `parts`: this series, or the teams that it is the mean of, in the warm-up and
    /// in the measurement. A sweep takes `sweep_time`.
    pub(super) fn trace(
        &self,
        parts: &[Chains; 2],
        analysis: &SeriesAnalysis,
        sweep_time: f64,
    ) -> Trace {
        let mut trace = Trace {
            warmup_end: self.warmup as f64 * sweep_time,
            end: (self.warmup + self.steps) as f64 * sweep_time,
            ..Trace::default()
        };
        for (origin, chains) in [0, self.warmup].into_iter().zip(parts) {
            for (window, error) in banded(chains, &analysis.blocking, analysis.count) {
                let middle = (origin + window.start) as f64 + 0.5 * window.count as f64;
                trace.time.push(middle * sweep_time);
                trace.value.push(window.mean);
                trace.error.push(error);
            }
        }
        trace
    }

    /// The means of the windows, summed over all walkers at once. Those of the teams differ from
    /// them by rounding.
    pub(super) fn values(&self) -> impl Iterator<Item = f64> {
        let (early, measured) = self.windows();
        early.to_vec().into_iter().chain(measured.to_vec()).map(|window| window.mean)
    }

    /// The mean with its error, the error that a fingerprint hashes, and the trace.
    pub fn summary(&self, sweep_time: f64) -> (Estimate, f64, Trace) {
        let analysis = self.analysis();
        let parts = [self.early.to_vec(), analysis.windows.clone()].map(Chains::single);
        let (mean, blocked) = (analysis.estimate.mean, analysis.blocking.error());
        let error = blocked.max(parts[1].spread().error);
        (Estimate { mean, error }, blocked, self.trace(&parts, &analysis, sweep_time))
    }
}
