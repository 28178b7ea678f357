//! Densities, counted in integers so that their sums are exact in any order.

mod bins;
mod histogram;
mod layout;

pub(crate) use layout::WarmupSummary;

use crate::Densities;
use crate::problem::Problem;
use alloc::vec::Vec;
use histogram::Histogram;
use serde::{Deserialize, Serialize};

/// All those of a run.
#[derive(Clone, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct Histograms(Vec<Histogram>);

impl Histograms {
    /// Counts one configuration of one of the chains. To stay O(N), pairs are sampled: `visit`
    /// picks which, and must run through the integers.
    pub fn add(&mut self, points: &[[f64; 3]], energy: f64, visit: u64, chain: usize) {
        self.0.iter_mut().for_each(|histogram| histogram.add(points, energy, visit, chain));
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
