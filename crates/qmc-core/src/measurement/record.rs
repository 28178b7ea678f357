//! Everything that a run measures, in bounded memory.

use super::Timeline;
use super::observable::{ObservableRecord, weighted_sum};
use super::walkers::WalkerTotals;
use crate::Settings;
use crate::estimators::Observables;
use crate::kernel::Kernel;
use crate::round::{ChainLayout, Sums};
use crate::statistics::Moments;
use alloc::vec::Vec;
use serde::{Deserialize, Serialize};

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Record {
    /// The walkers' mean energy.
    pub timeline: Timeline,
    /// All local energies, unweighted.
    pub(super) local: Moments,
    /// Their sum and their number, each counted with its walker's weight.
    pub(super) energy_sum: f64,
    pub(super) weight: f64,
    pub(super) walkers: WalkerTotals,
    /// In the order of the estimators.
    pub(super) observables: Vec<ObservableRecord>,
    pub(super) latest_acceptance: f64,
    pub(super) acceptance: Moments,
    /// The squared distance that one coordinate diffuses in a sweep.
    pub(super) diffusion: Moments,
    pub(super) met_undefined_psi: bool,
    pub(super) met_undefined_energy: bool,
}

impl Record {
    /// `independent` is the number of walkers, or 0 if they are related.
    pub fn new(settings: &Settings, independent: usize, observables: &Observables) -> Self {
        let mut record = Self {
            timeline: Timeline::new(settings, ChainLayout { walkers: independent.max(1) }),
            local: Moments::default(),
            energy_sum: 0.0,
            weight: 0.0,
            walkers: WalkerTotals::new(independent),
            observables: Vec::new(),
            latest_acceptance: 0.0,
            acceptance: Moments::default(),
            diffusion: Moments::default(),
            met_undefined_psi: false,
            met_undefined_energy: false,
        };
        record.keep(observables);
        record
    }

    /// Keeps sums for just these observables. In a restored record they are found by name, and
    /// one that it lacks starts now.
    pub fn keep(&mut self, observables: &Observables) {
        let mut saved = core::mem::take(&mut self.observables);
        let (chains, walkers) = (self.timeline.layout().chains(), self.walkers.len());
        for observable in observables {
            let name = observable.quantity().name;
            let found = saved.extract_if(.., |record| record.name == name).next();
            self.observables
                .push(found.unwrap_or_else(|| ObservableRecord::new(&name, chains, walkers)));
        }
    }

    /// Of the observable with this name, among a round's sums.
    pub fn index_of(&self, name: &str) -> Option<usize> {
        self.observables.iter().position(|record| record.name == name)
    }

    /// Adds a round of independent walkers.
    pub fn add(&mut self, kernel: &dyn Kernel, sums: &Sums, is_second_half: bool) {
        if self.timeline.is_measuring() {
            self.walkers.add(sums, is_second_half);
            self.energy_sum += sums.energies.iter().sum::<f64>();
            self.weight += sums.sweeps as f64 * sums.walkers.len() as f64;
        }
        self.add_all_but_the_energy(kernel, sums, None);
        self.timeline.add(&sums.energies, sums.walkers.len());
    }

    /// Adds a round of one sweep, and returns the walkers' weighted mean energy.
    pub fn add_weighted(&mut self, kernel: &dyn Kernel, sums: &Sums, weights: &[f64]) -> f64 {
        let energies = Vec::from_iter(sums.walkers.iter().map(|walker| walker.energy.mean));
        let (energy, weight) = (weighted_sum(&energies, weights), weights.iter().sum::<f64>());
        if self.timeline.is_measuring() {
            (self.energy_sum, self.weight) = (self.energy_sum + energy, self.weight + weight);
        }
        self.add_all_but_the_energy(kernel, sums, Some((weights, weight)));
        self.timeline.push(energy / weight);
        energy / weight
    }

    fn add_all_but_the_energy(
        &mut self,
        kernel: &dyn Kernel,
        sums: &Sums,
        weights: Option<(&[f64], f64)>,
    ) {
        self.latest_acceptance = sums.acceptance(kernel.points());
        if !self.timeline.is_measuring() {
            return;
        }
        for (record, of_walkers) in self.observables.iter_mut().zip(&sums.observables) {
            record.add(of_walkers, sums.sweeps, weights);
        }
        let each_sweep = |mean| Moments { count: sums.sweeps, mean, squares: 0.0 };
        self.local.merge(sums.local_energies());
        self.acceptance.merge(each_sweep(self.latest_acceptance));
        self.diffusion.merge(each_sweep(sums.diffusion(kernel.points() * kernel.problem().dim)));
        self.met_undefined_psi |= sums.met_undefined_psi;
        self.met_undefined_energy |= sums.met_undefined_energy;
    }
}
