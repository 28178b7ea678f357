use super::by_particle;
use crate::{Link, LinkError};
use qmc_core::{Dmc, Model, Serial, Simulation};
use serde::Serialize;

/// Few enough to follow by eye.
const WALKERS: usize = 12;

/// A small diffusion Monte Carlo population of a link's system.
pub struct Population {
    model: Model,
    dmc: Dmc,
}

/// The population at the end of one time step.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Generation {
    /// The trial energy E_T that weighed this step.
    pub trial_energy: f64,
    /// The copies of the previous generation's members, in their order; empty once it has died out.
    pub members: Vec<Member>,
}

/// A walker that has moved, and is about to branch.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Member {
    /// One list for each particle.
    pub positions: Vec<Vec<f64>>,
    /// The local energy there.
    pub local_energy: f64,
    /// The expected number of copies.
    pub weight: f64,
    /// 0 is a death, and more than 1 a birth.
    pub copies: usize,
}

impl Population {
    /// # Errors
    /// For a path integral, or a time step that is not positive.
    pub fn new(link: &Link, dt: f64) -> Result<Self, LinkError> {
        let (model, mut settings) = (link.model()?, link.settings());
        (settings.walkers, settings.step) = (WALKERS, Some(dt));
        // An endless warm-up: nothing is measured, and the VMC stage before it stays short.
        (settings.warmup, settings.steps) = (1 << 40, 1);
        Ok(Self { dmc: Dmc::new(&model, &settings)?, model })
    }

    /// Does a few milliseconds of the VMC that comes first, and tells whether that is over.
    pub fn prepare(&mut self) -> bool {
        if self.dmc.trial_energy().is_none() {
            self.dmc.advance(&Serial);
        }
        self.dmc.trial_energy().is_some()
    }

    /// Moves, weighs and branches every walker once.
    pub fn next_generation(&mut self) -> Generation {
        while !self.prepare() {}
        let trial_energy = self.dmc.trial_energy().unwrap_or_default();
        let members = self.dmc.watch_step().into_iter().map(|walker| Member {
            positions: by_particle(&walker.positions, &self.model),
            local_energy: walker.local_energy,
            weight: walker.weight,
            copies: walker.copies,
        });
        Generation { trial_energy, members: members.collect() }
    }
}
