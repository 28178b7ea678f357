//! Everything that a run measures, in bounded memory.

use super::walkers::WalkerTotals;
use super::{Means, Timeline};
use crate::Settings;
use crate::estimators::Observables;
use crate::kernel::Kernel;
use crate::round::{ChainLayout, Sums};
use crate::statistics::Moments;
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
    pub observables: Means,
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
            observables: Means::default(),
            latest_acceptance: 0.0,
            acceptance: Moments::default(),
            diffusion: Moments::default(),
            met_undefined_psi: false,
            met_undefined_energy: false,
        };
        record.keep(observables);
        record
    }

    /// See [`Means::keep`].
    pub fn keep(&mut self, observables: &Observables) {
        self.observables.keep(observables, self.timeline.layout().chains(), self.walkers.len());
    }

    /// See [`Timeline::prolong`].
    pub fn prolong(&mut self, steps: u64) {
        if steps > self.timeline.length().steps {
            self.walkers.join_halves();
        }
        self.timeline.prolong(steps);
    }

    /// Adds a round of independent walkers.
    pub fn add(&mut self, kernel: &dyn Kernel, sums: &Sums, is_second_half: bool) {
        if self.timeline.is_measuring() {
            self.walkers.add(sums, is_second_half);
            self.energy_sum += sums.energies.iter().sum::<f64>();
            self.weight += sums.sweeps as f64 * sums.walkers.len() as f64;
            self.observables.add(&sums.observables, sums.sweeps);
        }
        self.add_moves(kernel, sums);
        self.timeline.add(&sums.energies, sums.walkers.len());
    }

    /// Adds a round of DMC, whose steps have these `energies` and `weights`, but for its observables.
    pub fn add_weighted(
        &mut self,
        kernel: &dyn Kernel,
        sums: &Sums,
        energies: &[f64],
        weights: &[f64],
    ) {
        if self.timeline.is_measuring() {
            for (energy, weight) in energies.iter().zip(weights) {
                self.energy_sum += weight * energy;
                self.weight += weight;
            }
        }
        self.add_moves(kernel, sums);
        self.timeline.extend(energies);
    }

    fn add_moves(&mut self, kernel: &dyn Kernel, sums: &Sums) {
        self.latest_acceptance = sums.acceptance(kernel.points());
        if !self.timeline.is_measuring() {
            return;
        }
        let each_sweep = |mean| Moments { count: sums.sweeps, mean, squares: 0.0 };
        self.local.merge(sums.local_energies());
        self.acceptance.merge(each_sweep(self.latest_acceptance));
        self.diffusion.merge(each_sweep(sums.diffusion(kernel.points() * kernel.problem().dim)));
        self.met_undefined_psi |= sums.met_undefined_psi;
        self.met_undefined_energy |= sums.met_undefined_energy;
    }
}
