//! What the independence of walkers adds to the analysis of the energy.

use crate::round::Sums;
use crate::statistics::Moments;
use alloc::{vec, vec::Vec};
use serde::{Deserialize, Serialize};

/// Each walker's own totals. It is empty if they are not independent.
#[derive(Clone, Serialize, Deserialize)]
#[serde(transparent)]
pub(super) struct WalkerTotals(Vec<Totals>);

#[derive(Clone, Default, Serialize, Deserialize)]
struct Totals {
    /// The local energy in the first and the second half of the run.
    halves: [Moments; 2],
    moved: bool,
}

impl WalkerTotals {
    pub fn new(walkers: usize) -> Self {
        Self(vec![Totals::default(); walkers])
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn add(&mut self, sums: &Sums, is_second_half: bool) {
        for (totals, walker) in self.0.iter_mut().zip(&sums.walkers) {
            totals.halves[usize::from(is_second_half)].merge(walker.energy);
            totals.moved |= walker.accepted > 0.0;
        }
    }

    /// In a longer run, all that they have counts towards the first half.
    pub fn join_halves(&mut self) {
        for Totals { halves: [first, second], .. } in &mut self.0 {
            first.merge(core::mem::take(second));
        }
    }

    pub fn any_never_moved(&self) -> bool {
        self.0.iter().any(|totals| !totals.moved)
    }

    /// Their mean energies.
    pub fn energies(&self) -> Moments {
        Moments::of(self.0.iter().map(|totals| Moments::pooled(totals.halves.into_iter()).mean))
    }

    /// Gelman and Rubin's statistic, with each half of each walker as a chain. A second half
    /// that has only just begun is left out.
    pub fn r_hat(&self) -> Option<f64> {
        let length = self.0.first()?.halves[0].count;
        let halves = self.0.iter().flat_map(|totals| &totals.halves);
        let (mut means, mut variances) = (Moments::default(), Moments::default());
        for chain in halves.filter(|chain| 2 * chain.count > length && chain.count > 1) {
            means.push(chain.mean);
            variances.push(chain.variance());
        }
        let ratio = means.variance() / variances.mean;
        (self.0.len() > 1 && means.count > 1 && ratio.is_finite())
            .then(|| libm::sqrt(1.0 - 1.0 / length as f64 + ratio))
    }
}
