//! What the independence of walkers adds to the error analysis.

use crate::round::Observable;
use crate::round::{Quantities, Round};
use crate::statistics::Moments;
use alloc::{vec, vec::Vec};
use serde::{Deserialize, Serialize};

/// Each walker's own totals.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct WalkerTotals(Vec<Totals>);

#[derive(Clone, Default, Serialize, Deserialize)]
struct Totals {
    /// The local energy in the first and the second half of the run.
    halves: [Moments; 2],
    sums: Quantities,
    moved: bool,
}

impl Totals {
    fn energy(&self) -> Moments {
        let [mut whole, second] = self.halves;
        whole.merge(second);
        whole
    }
}

impl WalkerTotals {
    pub fn new(walkers: usize) -> Self {
        Self(vec![Totals::default(); walkers])
    }

    /// For walkers that are not independent.
    pub fn none() -> Self {
        Self::new(0)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn add(&mut self, round: &Round, second_half: bool) {
        for (totals, tally) in self.0.iter_mut().zip(&round.tallies) {
            totals.halves[usize::from(second_half)].merge(tally.energy);
            totals.sums.iter_mut().zip(tally.sums).for_each(|(total, sum)| *total += sum);
            totals.moved |= tally.accepted > 0.0;
        }
    }

    pub fn any_never_moved(&self) -> bool {
        self.0.iter().any(|totals| !totals.moved)
    }

    pub fn energy_error(&self) -> Option<f64> {
        self.error_of(&|totals| totals.energy().mean)
    }

    pub fn error(&self, observable: &Observable) -> Option<f64> {
        self.error_of(&|totals| observable.of(&totals.sums) / totals.energy().count as f64)
    }

    fn error_of(&self, mean: &dyn Fn(&Totals) -> f64) -> Option<f64> {
        (self.0.len() > 1).then(|| Moments::of(self.0.iter().map(mean)).naive_error())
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
