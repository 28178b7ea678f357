//! The sums of one observable over a run.

use super::Timeline;
use crate::round::ChainLayout;
use crate::statistics::{Chain, Chains, Moments, Windows};
use alloc::{string::String, vec, vec::Vec};
use serde::{Deserialize, Serialize};

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct ObservableRecord {
    pub name: String,
    /// Over all samples, each with its walker's weight.
    sum: f64,
    weight: f64,
    /// Each chain's mean, round by round. A single one is of all walkers.
    chains: Vec<Windows<512>>,
    /// Each walker's own sum, if they are independent.
    walkers: Vec<f64>,
}

impl ObservableRecord {
    pub fn new(name: &str, chains: usize, walkers: usize) -> Self {
        let (chains, walkers) = (vec![Windows::default(); chains], vec![0.0; walkers]);
        Self { name: name.into(), sum: 0.0, weight: 0.0, chains, walkers }
    }

    /// Adds each walker's sum over a round of `sweeps`. Walkers that have `weights` are one chain.
    pub fn add(&mut self, sums: &[f64], sweeps: u64, weights: Option<(&[f64], f64)>) {
        let sweeps = sweeps as f64;
        let (sum, weight) = match weights {
            Some((each, total)) => (weighted_sum(sums, each), total * sweeps),
            None => (sums.iter().sum(), sums.len() as f64 * sweeps),
        };
        (self.sum, self.weight) = (self.sum + sum, self.weight + weight);
        self.walkers.iter_mut().zip(sums).for_each(|(total, sum)| *total += sum);
        if let [only] = &mut self.chains[..] {
            return only.push(sum / weight);
        }
        let (layout, mut of_chains) =
            (ChainLayout { walkers: sums.len() }, vec![(0.0, 0); self.chains.len()]);
        for (unit, sums) in sums.chunks(layout.unit()).enumerate() {
            let (sum, walkers) = &mut of_chains[unit % self.chains.len()];
            (*sum, *walkers) = (*sum + sums.iter().sum::<f64>(), *walkers + sums.len());
        }
        for (chain, (sum, walkers)) in self.chains.iter_mut().zip(of_chains) {
            chain.push(sum / (walkers as f64 * sweeps));
        }
    }

    pub fn has_samples(&self) -> bool {
        self.weight > 0.0
    }

    pub fn mean(&self) -> f64 {
        self.sum / self.weight
    }

    /// The means of the walkers, if they are independent.
    pub fn of_walkers(&self) -> Moments {
        let sweeps = self.weight / self.walkers.len() as f64;
        Moments::of(self.walkers.iter().map(|sum| sum / sweeps))
    }

    pub fn history(&self, timeline: &Timeline) -> Chains {
        let chain = |(it, weight): (&Windows<512>, f64)| Chain { weight, windows: it.to_vec() };
        Chains(self.chains.iter().zip(timeline.weights()).map(chain).collect())
    }

    /// Makes it the record of `own` times itself plus `factor` times another of the same run.
    pub fn combine(&mut self, own: f64, factor: f64, other: &Self) {
        self.sum = own * self.sum + factor * other.sum;
        for (sum, others) in self.walkers.iter_mut().zip(&other.walkers) {
            *sum = own * *sum + factor * others;
        }
        for (chain, others) in self.chains.iter_mut().zip(&other.chains) {
            chain.combine(own, factor, others);
        }
    }
}

/// Four sums side by side do not wait for each other.
pub(super) fn weighted_sum(values: &[f64], weights: &[f64]) -> f64 {
    let ((values, last_values), (weights, last_weights)) =
        (values.as_chunks::<4>(), weights.as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (values, weights) in values.iter().zip(weights) {
        sums = core::array::from_fn(|k| sums[k] + values[k] * weights[k]);
    }
    let rest = last_values.iter().zip(last_weights).map(|(value, weight)| value * weight);
    sums.into_iter().chain(rest).sum()
}
