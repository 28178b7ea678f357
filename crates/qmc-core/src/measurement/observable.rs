//! The sums of one observable over a run.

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

    /// Adds a round's mean over related walkers, which are one chain.
    pub fn add_mean(&mut self, mean: f64, weight: f64) {
        (self.sum, self.weight) = (self.sum + weight * mean, self.weight + weight);
        self.chains[0].push(mean);
    }

    /// Adds each independent walker's sum over a round of `sweeps`.
    pub fn add(&mut self, sums: &[f64], sweeps: u64) {
        let sweeps = sweeps as f64;
        let (sum, weight) = (sums.iter().sum::<f64>(), sums.len() as f64 * sweeps);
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

    /// `weights` are the walkers of each chain.
    pub fn history(&self, weights: &[f64]) -> Chains {
        let chain = |(it, &weight): (&Windows<512>, &f64)| Chain { weight, windows: it.to_vec() };
        Chains(self.chains.iter().zip(weights).map(chain).collect())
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
