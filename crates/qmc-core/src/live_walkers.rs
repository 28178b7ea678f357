//! A few walkers to look at, sweep by sweep.

use crate::estimators::Estimators;
use crate::kernel::{JobInput, Kernel};
use crate::random::Purpose;
use crate::round::{Round, Walker};
use crate::{Model, PathModel, Problem, Settings};
use alloc::{sync::Arc, vec::Vec};

/// Walkers of their own that go through the real sampler. Nothing is measured on them.
pub struct LiveWalkers {
    kernel: Arc<dyn Kernel>,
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
        Self::on(Arc::new(path.clone()), PathModel::sampling(settings))
    }

    fn on(kernel: Arc<dyn Kernel>, settings: Settings) -> Self {
        let walker = |index| Walker::new(settings.seed, Purpose::Measuring, index);
        Self { walkers: (0..settings.walkers).map(walker).collect(), kernel, settings, sweeps: 0 }
    }

    /// `step` is the step or the time step, as a run reports it.
    pub fn advance(&mut self, step: f64, sweeps: u64) {
        let none = Estimators::default();
        let round =
            Round { sweeps_before: self.sweeps, ..Round::new(&self.settings, step, sweeps, &none) };
        self.kernel.walk(&round, JobInput::of(&mut self.walkers));
        self.sweeps += sweeps;
    }

    /// A step that suits them roughly.
    pub fn first_step(&self) -> f64 {
        self.kernel.first_step(&self.settings)
    }

    /// Those of each walker, particle by particle.
    pub fn coordinates(&self) -> impl Iterator<Item = &[f64]> {
        self.walkers.iter().map(|walker| &walker.coordinates[..])
    }

    /// The external potential that one particle feels at each point, up to a constant.
    pub fn well(&self, points: &[[f64; 3]]) -> Vec<f64> {
        self.problem().external_potential(&self.walkers[0].coordinates, points)
    }

    /// What they solve.
    pub fn problem(&self) -> &Problem {
        self.kernel.problem()
    }
}
