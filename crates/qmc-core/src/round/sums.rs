//! What walkers bring back from a round.

use super::{Round, Weighed};
use crate::Move;
use crate::statistics::Moments;
use alloc::{vec, vec::Vec};
use serde::{Deserialize, Serialize};

/// What one walker did in one round.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub(crate) struct WalkerSums {
    pub energy: Moments,
    /// The moves accepted.
    pub accepted: f64,
    /// The squared lengths of the random displacements: all, and the accepted ones.
    pub offered: f64,
    pub diffused: f64,
}

/// Those of one job, or of all the jobs that have made the round so far.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Sums {
    pub sweeps: u64,
    pub walkers: Vec<WalkerSums>,
    /// For each observable, each walker's sum.
    pub observables: Vec<Vec<f64>>,
    /// The summed energy after each sweep: in a job of each [unit](super::ChainLayout::unit) of
    /// walkers, and in the total of each chain.
    pub energies: Vec<f64>,
    /// In DMC, the energies count with the walkers' weights, which are summed likewise.
    #[serde(default)]
    pub weights: Vec<f64>,
    #[serde(default)]
    pub weighed: Vec<Weighed>,
    /// See [`Derivatives`](crate::estimators::Derivatives).
    pub derivatives: Vec<f64>,
    /// Whether a move led to where ψ has no value. It was rejected.
    pub met_undefined_psi: bool,
    /// Whether a local energy had no value. It was counted as zero.
    pub met_undefined_energy: bool,
    #[serde(skip)]
    pub moves: Vec<Move>,
}

impl Sums {
    /// Takes in what the next job has brought back, of so many `walkers` in all.
    pub fn add(&mut self, round: &Round, walkers: usize, job: Self) {
        let (chains, sweeps) = (round.chains, round.sweeps as usize);
        if self.walkers.is_empty() {
            *self = Self { sweeps: round.sweeps, ..Self::default() };
            self.energies = vec![0.0; chains.chains() * sweeps];
            self.weights = vec![0.0; round.weighing.map_or(0, |_| sweeps)];
            self.observables.resize(job.observables.len(), Vec::new());
        }
        let firsts = (self.walkers.len()..).step_by(chains.unit());
        for (walker, energies) in firsts.zip(job.energies.chunks_exact(sweeps)) {
            add(&mut self.energies[chains.chain_of(walker) * sweeps..], energies);
        }
        if round.weighing.is_some() {
            job.weights.chunks_exact(sweeps).for_each(|weights| add(&mut self.weights, weights));
            append(&mut self.weighed, job.weighed, walkers);
        }
        match round.estimators.derivatives.filter(|estimator| !estimator.keeps_rows) {
            Some(estimator) => {
                self.derivatives.resize(estimator.products(), 0.0);
                let of_units = job.derivatives.chunks_exact(estimator.products());
                of_units.for_each(|products| add(&mut self.derivatives, products));
            }
            None => self.derivatives.extend(job.derivatives),
        }
        for (own, sums) in self.observables.iter_mut().zip(job.observables) {
            append(own, sums, walkers);
        }
        append(&mut self.walkers, job.walkers, walkers);
        self.met_undefined_psi |= job.met_undefined_psi;
        self.met_undefined_energy |= job.met_undefined_energy;
    }

    pub fn local_energies(&self) -> Moments {
        Moments::pooled(self.walkers.iter().map(|walker| walker.energy))
    }

    /// The share of the moves that were accepted, if a sweep has so many.
    pub fn acceptance(&self, moves: usize) -> f64 {
        self.mean(|walker| walker.accepted) / moves as f64
    }

    /// The mean squared distance that one of so many coordinates has diffused in a sweep.
    pub fn diffusion(&self, coordinates: usize) -> f64 {
        self.mean(|walker| walker.diffused) / coordinates as f64
    }

    fn mean(&self, of_walker: impl Fn(&WalkerSums) -> f64) -> f64 {
        let sum: f64 = self.walkers.iter().map(of_walker).sum();
        sum / (self.sweeps as f64 * self.walkers.len() as f64)
    }
}

fn add(totals: &mut [f64], terms: &[f64]) {
    totals.iter_mut().zip(terms).for_each(|(total, term)| *total += term);
}

/// The list grows to its final `length` at once, and so wastes no memory.
fn append<T>(list: &mut Vec<T>, more: Vec<T>, length: usize) {
    if more.len() == length {
        *list = more;
    } else {
        list.reserve_exact(length - list.len());
        list.extend(more);
    }
}
