//! One value for each sweep of a run, through the warm-up and the measurement.

use crate::round::ChainLayout;
use crate::settings::MOST_WINDOWS;
use crate::statistics::{Blocking, BlockingCurve, Chain, Chains, Window, Windows};
use crate::{Estimate, Settings, Trace};
use alloc::{vec, vec::Vec};
use core::ops::Range;
use serde::{Deserialize, Serialize};

/// From this many chains on, their scatter within a window gives its error.
const FEWEST_CHAINS: usize = 4;

/// The sweeps that a run is to make.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Length {
    /// Those that are discarded.
    pub warmup: u64,
    /// Those that are measured.
    pub steps: u64,
    /// How often the measurement was prolonged.
    pub prolonged: u32,
}

/// The chains are independent, so their scatter measures an error at any time of the run.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Timeline {
    warmup: u64,
    steps: u64,
    pub sweeps: u64,
    #[serde(default)]
    prolonged: u32,
    /// The measured sweeps when it was last prolonged.
    #[serde(default)]
    earlier_steps: u64,
    /// The length of the trace's windows, if one was chosen.
    window: Option<u64>,
    chains: Vec<ChainSeries>,
    /// Of the mean over all walkers, in the measurement.
    pub(super) blocking: Blocking,
}

/// The mean of a chain's walkers, sweep by sweep.
#[derive(Clone, Default, Serialize, Deserialize)]
struct ChainSeries {
    walkers: usize,
    early: Windows<128>,
    measured: Windows<512>,
    /// The same in windows of the chosen length. They serve the trace alone.
    chosen: [Windows<MOST_WINDOWS>; 2],
}

impl Timeline {
    pub fn new(&Settings { warmup, steps, window, .. }: &Settings, layout: ChainLayout) -> Self {
        let mut chains = vec![ChainSeries::default(); layout.chains()];
        (0..layout.walkers).for_each(|walker| chains[layout.chain_of(walker)].walkers += 1);
        let (sweeps, prolonged, earlier_steps, blocking) = Default::default();
        Self { warmup, steps, sweeps, prolonged, earlier_steps, window, chains, blocking }
    }

    pub fn layout(&self) -> ChainLayout {
        ChainLayout { walkers: self.chains.iter().map(|chain| chain.walkers).sum() }
    }

    /// The walkers of each chain.
    pub(super) fn weights(&self) -> Vec<f64> {
        self.chains.iter().map(|chain| chain.walkers as f64).collect()
    }

    pub fn length(&self) -> Length {
        Length { warmup: self.warmup, steps: self.steps, prolonged: self.prolonged }
    }

    /// Before anything is measured.
    pub fn set_warmup(&mut self, warmup: u64) {
        self.warmup = warmup;
    }

    /// Lets a finished measurement go on, to so many `steps` in all.
    pub fn prolong(&mut self, steps: u64) {
        (self.earlier_steps, self.steps) = (self.steps, steps.max(self.steps));
        self.prolonged += 1;
    }

    /// The measured sweeps since it was last prolonged, or since it began. Each such part is spread
    /// over all the chains of a histogram.
    pub fn present_part(&self) -> Range<u64> {
        self.earlier_steps..self.steps
    }

    /// Those that are left of the present one of the two. No round straddles the end of either.
    pub fn sweeps_left(&self) -> u64 {
        self.warmup + if self.is_measuring() { self.steps } else { 0 } - self.sweeps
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

    /// Adds sweeps of the only chain.
    pub fn extend(&mut self, values: &[f64]) {
        self.add(values, 1);
    }

    /// Adds a round. Chain by chain, `sums` holds the sum over its walkers after each sweep, of
    /// so many `walkers` in all.
    pub(super) fn add(&mut self, sums: &[f64], walkers: usize) {
        let (sweeps, is_measuring) = (sums.len() / self.chains.len(), self.is_measuring());
        let is_lone = self.chains.len() == 1;
        for (chain, sums) in self.chains.iter_mut().zip(sums.chunks(sweeps)) {
            let share = 1.0 / if is_lone { walkers } else { chain.walkers } as f64;
            let means = sums.iter().map(|sum| sum * share);
            if let Some(unit) = self.window {
                chain.chosen[usize::from(is_measuring)].extend(unit, means.clone());
            }
            if is_measuring {
                chain.measured.extend(1, means)
            } else {
                chain.early.extend(1, means)
            }
        }
        if is_measuring {
            let mut totals = sums[..sweeps].to_vec();
            for sums in sums.chunks(sweeps).skip(1) {
                totals.iter_mut().zip(sums).for_each(|(total, sum)| *total += sum);
            }
            totals.iter().for_each(|total| self.blocking.push(total / walkers as f64));
        }
        self.sweeps += sweeps as u64;
    }

    fn chains(&self, windows: impl Fn(&ChainSeries) -> Vec<Window>) -> Chains {
        let chain = |it: &ChainSeries| Chain { weight: it.walkers as f64, windows: windows(it) };
        Chains(self.chains.iter().map(chain).collect())
    }

    /// In windows that do not depend on the chosen length.
    pub(super) fn measured(&self) -> Chains {
        self.chains(|chain| chain.measured.to_vec())
    }

    /// The latest value of the warm-up, averaged a little.
    pub(super) fn rough_value(&self) -> f64 {
        let early = self.chains(|chain| chain.early.to_vec());
        early.across().last().map_or(0.0, |(window, _)| window.mean)
    }

    /// The mean of a single chain.
    pub fn estimate(&self) -> Estimate {
        let error = self.blocking.curve().error().max(self.measured().spread().error);
        Estimate { mean: self.blocking.moments().mean, error }
    }

    /// A sweep takes `sweep_time` on its axis.
    pub fn trace(&self, sweep_time: f64) -> Trace {
        let parts = match self.window {
            Some(unit) => [0, 1].map(|part| self.chains(|chain| chain.chosen[part].in_units(unit))),
            None => [self.chains(|chain| chain.early.to_vec()), self.measured()],
        };
        let mut trace = Trace {
            warmup_end: self.warmup as f64 * sweep_time,
            end: (self.warmup + self.steps) as f64 * sweep_time,
            ..Trace::default()
        };
        let blocking = self.blocking.curve();
        for (origin, chains) in [0, self.warmup].into_iter().zip(&parts) {
            for (window, error) in banded(chains, &blocking, self.measured_sweeps()) {
                let middle = (origin + window.start) as f64 + 0.5 * window.count as f64;
                trace.time.push(middle * sweep_time);
                trace.value.push(window.mean);
                trace.error.push(error);
            }
        }
        trace
    }
}

/// Each window's mean over the chains, and its error. With too few chains for that, the error is
/// the scatter of such windows along the run, which `blocking` the mean series has measured.
pub(super) fn banded(chains: &Chains, blocking: &BlockingCurve, count: u64) -> Vec<(Window, f64)> {
    let error = |(window, across): (Window, f64)| match chains.0.len() {
        FEWEST_CHAINS.. => (window, across),
        _ => (window, scatter_of_windows(blocking, count, window.count)),
    };
    chains.across().map(error).collect()
}

/// The standard deviation of the means of `size` values, in a series of `count`.
fn scatter_of_windows(blocking: &BlockingCurve, count: u64, size: u64) -> f64 {
    let levels = &blocking.levels;
    let Some(last) = levels.len().checked_sub(1) else { return 0.0 };
    // Level k has blocks of 2^k values. Past the last, the error is taken to stay level.
    let place = libm::log2(size as f64);
    let [below, above] = [place as usize, place as usize + 1].map(|k| levels[k.min(last)].error);
    let error_of_mean = below + (above - below) * (place - libm::floor(place));
    error_of_mean * libm::sqrt(count as f64 / size as f64)
}
