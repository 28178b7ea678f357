//! The cost model, for those who plan runs.

use crate::round::Profile;
use crate::{Model, PathModel, Settings};

/// The size of one walker, and what its sweep costs.
#[derive(Clone, Copy, Debug)]
pub struct Workload {
    /// The particles, or the free points of a path. A sweep offers each of them one move.
    pub particles: usize,
    /// The coordinates of each.
    pub dim: usize,
    /// The pairs of particles of which a table is kept.
    pub stored_pairs: usize,
    /// From a formula, so the same on every machine.
    pub sweep_nanoseconds: f64,
}

impl Workload {
    /// Of VMC, the optimiser or DMC.
    pub fn of_model(model: &Model, settings: &Settings) -> Self {
        Self::of(&model.kernel().profile(), settings)
    }

    /// Of a path integral.
    pub fn of_path(path: &PathModel, settings: &Settings) -> Self {
        Self::of(&path.kernel.profile(), settings)
    }

    fn of(profile: &Profile, settings: &Settings) -> Self {
        Self {
            particles: profile.particles,
            dim: profile.dim,
            stored_pairs: profile.cost.stored_pairs,
            sweep_nanoseconds: profile.sweep_cost(settings),
        }
    }
}
