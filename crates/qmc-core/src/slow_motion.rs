//! One walker, move by move.

use crate::kernel::JobInput;
use crate::round::{RoundPlan, Walker};
use crate::{Error, Model, Move, Serial, Settings, Simulation, Vmc};
use alloc::vec::Vec;
use core::slice;

/// A walker of its own that goes through the real sampler and reports every decision.
pub struct SlowMotion {
    model: Model,
    plan: RoundPlan,
    walker: Walker,
}

impl SlowMotion {
    /// Warms the walker up briefly, unless `settings.warmup` is zero, and tunes its step if
    /// none is given.
    pub fn new(model: &Model, settings: &Settings) -> Result<Self, Error> {
        let profile = model.kernel().profile();
        let warmup = settings.warmup.min(profile.longest_round(settings));
        let mut vmc =
            Vmc::new(model, &Settings { walkers: 1, warmup, steps: 1, ..settings.clone() })?;
        vmc.run(&Serial);
        let plan = RoundPlan { watched: true, ..RoundPlan::new(&profile, settings, vmc.step(), 1) };
        Ok(Self { model: model.clone(), plan, walker: vmc.walkers()[0].clone() })
    }

    /// The step or time step in use.
    pub fn step(&self) -> f64 {
        self.plan.sampling.step
    }

    /// The proposals of the next sweep, in order.
    pub fn next_sweep(&mut self) -> Vec<Move> {
        let input =
            JobInput { walkers: slice::from_mut(&mut self.walker), first: 0, histograms: None };
        self.model.kernel().walk(&self.plan, input).moves
    }
}
