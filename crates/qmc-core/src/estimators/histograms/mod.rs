//! Densities, counted in integers so that their sums are exact in any order.

mod bins;
mod histogram;
mod layout;

pub(crate) use layout::WarmupSummary;

use crate::Densities;
use crate::kernel::Kernel;
use crate::lanes::{Backend, Lanes, Mask, Vector, outlined};
use crate::round::{HistogramChains, SUMMED_TOGETHER};
use crate::samples::{Samples, with_backend_and_dim};
use alloc::vec::Vec;
use histogram::Histogram;
use serde::{Deserialize, Serialize};

/// The numbers of those of a visit.
static WALKERS: [f64; SUMMED_TOGETHER] = [0., 1., 2., 3., 4., 5., 6., 7.];

/// Configurations that lie side by side in the samples: one sweep of neighbouring walkers.
#[derive(Clone, Copy)]
pub(crate) struct Visit {
    pub first: usize,
    pub walkers: usize,
    pub chains: HistogramChains,
    /// To stay O(N), pairs are sampled. This picks which, and must run through the integers.
    pub turn: u64,
}

/// The walkers of a visit that fit in the lanes.
#[derive(Clone, Copy)]
struct Counted<B> {
    is_present: Mask<B>,
    /// The number of each one's chain.
    chains: Lanes<B>,
}

/// All those of a run.
#[derive(Clone, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct Histograms(Vec<Histogram>);

impl Histograms {
    /// Counts the configurations that are visited, as seen from `centre`.
    pub fn add(&mut self, samples: &Samples, centre: [f64; 3], visits: &[Visit]) {
        with_backend_and_dim!(samples.dim, add(&mut self.0, samples, centre, visits));
    }

    pub fn emptied(&self) -> Self {
        let mut empty = self.clone();
        empty.0.iter_mut().for_each(|histogram| histogram.counts_mut().fill(0));
        empty
    }

    /// Those that need no wavefunction.
    pub fn of_places(mut self) -> Self {
        self.0.retain(|histogram| !matches!(histogram, Histogram::LocalEnergy { .. }));
        self
    }

    pub fn merge(&mut self, other: &Self) {
        for (own, mut other) in self.0.iter_mut().zip(other.0.iter().cloned()) {
            let both = own.counts_mut().iter_mut().zip(other.counts_mut());
            both.for_each(|(total, count)| *total += *count);
        }
    }

    pub fn densities(&self, kernel: &dyn Kernel) -> Densities {
        let (problem, mut densities) = (kernel.problem(), Densities::default());
        self.0.iter().for_each(|histogram| histogram.enter(problem, &mut densities));
        densities.about(&kernel.cloud().centre[..problem.dim])
    }
}

fn add<B: Backend, const D: usize>(
    histograms: &mut [Histogram],
    samples: &Samples,
    centre: [f64; 3],
    visits: &[Visit],
) {
    outlined!(B, {
        let (centre, width) = (Vector::splat(centre), Lanes::<B>::WIDTH);
        for visit in visits {
            for start in (0..visit.walkers).step_by(width) {
                let sample = samples.at::<B, D>((visit.first + start) / width);
                let walkers = Lanes::from_slice(&WALKERS[start..][..width]);
                let is_present = walkers.less_than(Lanes::splat(visit.walkers as f64));
                let chains = visit.chains.of(walkers);
                for histogram in &mut *histograms {
                    histogram.add(sample, centre, Counted { is_present, chains }, visit.turn);
                }
            }
        }
    });
}
