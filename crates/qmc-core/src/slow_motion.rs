//! One walker, move by move.

use crate::estimators::Estimators;
use crate::kernel::JobInput;
use crate::round::{Round, Walker};
use crate::{Error, Model, Move, Serial, Settings, Simulation, Vmc};
use alloc::vec::Vec;
use core::slice;

/// A walker of its own that goes through the real sampler and reports every decision.
pub struct SlowMotion {
    model: Model,
    settings: Settings,
    step: f64,
    walker: Walker,
}

impl SlowMotion {
    /// Warms the walker up briefly, unless `settings.warmup` is zero, and tunes its step if
    /// none is given.
    pub fn new(model: &Model, settings: &Settings) -> Result<Self, Error> {
        let warmup = settings.warmup.min(model.kernel().longest_round(settings));
        let mut vmc =
            Vmc::new(model, &Settings { walkers: 1, warmup, steps: 1, ..settings.clone() })?;
        vmc.run(&Serial);
        let walker = vmc.walkers()[0].clone();
        Ok(Self { model: model.clone(), settings: settings.clone(), step: vmc.step(), walker })
    }

    /// The step or time step in use.
    pub fn step(&self) -> f64 {
        self.step
    }

    /// The proposals of the next sweep, in order.
    pub fn next_sweep(&mut self) -> Vec<Move> {
        let none = Estimators::default();
        let round = Round { is_watched: true, ..Round::new(&self.settings, self.step, 1, &none) };
        self.model.kernel().walk(&round, JobInput::of(slice::from_mut(&mut self.walker))).moves
    }
}
