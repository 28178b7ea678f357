use crate::Trace;
use crate::statistics::{Series, SeriesAnalysis, Window, Windows};
use alloc::vec::Vec;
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

    /// `error` is that of the mean of all measured sweeps; a sweep takes `sweep_time`.
    pub fn trace(&self, analysis: &SeriesAnalysis, error: f64, sweep_time: f64) -> Trace {
        let early = self.early.to_vec();
        let windows: Vec<_> = (early.iter().map(|window| (0, window)))
            .chain(analysis.windows.iter().map(|window| (self.warmup, window)))
            .collect();
        let middle = |&(origin, window): &(u64, &Window)| {
            ((origin + window.start) as f64 + 0.5 * window.count as f64) * sweep_time
        };
        // A window shorter than the autocorrelation time is as noisy as a single sweep.
        let window_error = |(_, window): &(u64, &Window)| {
            let scaled = error * libm::sqrt(analysis.count as f64 / window.count as f64);
            scaled.min(libm::sqrt(analysis.variance))
        };
        Trace {
            time: windows.iter().map(middle).collect(),
            value: windows.iter().map(|(_, window)| window.mean).collect(),
            error: windows.iter().map(window_error).collect(),
            warmup_end: self.warmup as f64 * sweep_time,
            end: (self.warmup + self.steps) as f64 * sweep_time,
        }
    }

    /// The mean with its blocking error, and the trace.
    pub fn summary(&self, sweep_time: f64) -> (crate::Estimate, Trace) {
        let analysis = self.analysis();
        (analysis.estimate, self.trace(&analysis, analysis.estimate.error, sweep_time))
    }
}
