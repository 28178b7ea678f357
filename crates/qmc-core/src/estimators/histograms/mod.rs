//! Densities, counted in integers so that their sums are exact in any order.

mod bins;
mod histogram;
mod layout;

pub(crate) use layout::WarmupSummary;

use crate::Densities;
use crate::lanes::{Backend, Lanes, Vector, outlined};
use crate::problem::Problem;
use crate::round::HistogramChains;
use crate::samples::{Samples, with_backend_and_dim};
use alloc::vec::Vec;
use histogram::Histogram;
use serde::{Deserialize, Serialize};

/// Configurations that lie side by side in the samples: one sweep of neighbouring walkers.
#[derive(Clone, Copy)]
pub(crate) struct Visit {
    pub first: usize,
    pub walkers: usize,
    pub chains: HistogramChains,
    /// To stay O(N), pairs are sampled. This picks which, and must run through the integers.
    pub turn: u64,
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

    pub fn merge(&mut self, other: &Self) {
        for (own, mut other) in self.0.iter_mut().zip(other.0.iter().cloned()) {
            let both = own.counts_mut().iter_mut().zip(other.counts_mut());
            both.for_each(|(total, count)| *total += *count);
        }
    }

    pub fn densities(&self, problem: &Problem) -> Densities {
        let mut densities = Densities::default();
        self.0.iter().for_each(|histogram| histogram.enter(problem, &mut densities));
        densities
    }
}

fn add<B: Backend, const D: usize>(
    histograms: &mut [Histogram],
    samples: &Samples,
    centre: [f64; 3],
    visits: &[Visit],
) {
    let width = Lanes::<B>::WIDTH;
    outlined!(B, {
        let centre = Vector::splat(centre);
        for visit in visits {
            for start in (0..visit.walkers).step_by(width) {
                let sample = samples.at::<B, D>((visit.first + start) / width);
                let (walkers, chains) =
                    (width.min(visit.walkers - start), visit.chains.skip(start));
                for histogram in &mut *histograms {
                    histogram.add(sample, centre, Visit { walkers, chains, ..*visit });
                }
            }
        }
    });
}
