//! A few walkers to look at, sweep by sweep.

use crate::kernel::{JobInput, Kernel};
use crate::random::Purpose;
use crate::round::{Profile, RoundPlan, Walker};
use crate::{Model, PathModel, Settings, Spins};
use alloc::{sync::Arc, vec::Vec};

/// Walkers of their own that go through the real sampler. Nothing is measured on them.
pub struct LiveWalkers {
    kernel: Arc<dyn Kernel>,
    profile: Profile,
    settings: Settings,
    walkers: Vec<Walker>,
    sweeps: u64,
}

impl LiveWalkers {
    /// They have no coordinates until they first [advance](Self::advance).
    pub fn of_model(model: &Model, settings: &Settings) -> Self {
        Self::on(model.kernel(), settings.clone())
    }

    /// Each is a whole path.
    pub fn of_path(path: &PathModel, settings: &Settings) -> Self {
        Self::on(path.kernel.clone(), PathModel::sampling(settings))
    }

    fn on(kernel: Arc<dyn Kernel>, settings: Settings) -> Self {
        let walker = |index| Walker::new(settings.seed, Purpose::Measuring, index);
        let walkers = (0..settings.walkers).map(walker).collect();
        Self { profile: kernel.profile(), kernel, settings, walkers, sweeps: 0 }
    }

    /// `step` is the step or the time step, as a run reports it.
    pub fn advance(&mut self, step: f64, sweeps: u64) {
        let plan = RoundPlan::new(&self.profile, &self.settings, step, sweeps);
        let input = JobInput { walkers: &mut self.walkers, first: 0, histograms: None };
        self.kernel.walk(&RoundPlan { sweeps_before: self.sweeps, ..plan }, input);
        self.sweeps += sweeps;
    }

    /// Those of each walker, particle by particle.
    pub fn coordinates(&self) -> impl Iterator<Item = &[f64]> {
        self.walkers.iter().map(|walker| &walker.coordinates[..])
    }

    /// The external potential that one particle feels at each point, up to a constant.
    pub fn well(&self, points: &[[f64; 3]]) -> Vec<f64> {
        self.kernel.well(&self.walkers[0].coordinates, points)
    }

    /// None if the particles are not known to be electrons.
    pub fn spins(&self) -> Option<Spins> {
        self.profile.spins
    }

    /// A typical excitation energy.
    pub fn energy_scale(&self) -> f64 {
        self.profile.scales.energy
    }
}
