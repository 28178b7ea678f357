//! One walker, move by move.

use crate::ensemble::{Plan, Shard, Walker};
use crate::lanes::{Backend, Vector};
use crate::sampling::Decision;
use crate::{Error, Model, Serial, Settings, Simulation, Vmc};
use alloc::{vec, vec::Vec};
use core::slice;

/// A walker of its own that goes through the real sampler and reports every decision.
pub struct SlowMotion {
    model: Model,
    plan: Plan,
    walker: Walker,
}

/// One proposal and its fate. Configurations list the coordinates particle by particle.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Move {
    /// The particle that was moved; none when all were.
    pub particle: Option<usize>,
    /// The configuration before.
    pub positions: Vec<f64>,
    /// The displacement by the drift; zero for Metropolis and for the particles that stay.
    pub drift: Vec<f64>,
    /// The configuration proposed.
    pub proposed: Vec<f64>,
    /// |ψ′/ψ|²
    pub density_ratio: f64,
    /// G(r′ → r) / G(r → r′); 1 for Metropolis.
    pub green_ratio: f64,
    /// The move is accepted if this is below the product of the two ratios.
    pub random: f64,
    /// Whether it was.
    pub accepted: bool,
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
        let plan = Plan { watched: true, ..Plan::new(&profile, settings, vmc.step(), 1) };
        Ok(Self { model: model.clone(), plan, walker: vmc.walkers()[0].clone() })
    }

    /// The step or time step in use.
    pub fn step(&self) -> f64 {
        self.plan.sampling.step
    }

    /// The proposals of the next sweep, in order.
    pub fn next_sweep(&mut self) -> Vec<Move> {
        let shard =
            Shard { walkers: slice::from_mut(&mut self.walker), first: 0, histograms: None };
        self.model.kernel().walk(&self.plan, shard).moves
    }
}

/// Follows the first lane of a pack.
pub(crate) struct Witness {
    positions: Vec<f64>,
    moves: Vec<Move>,
}

impl Witness {
    pub fn new(positions: &[f64]) -> Self {
        Self { positions: positions.to_vec(), moves: Vec::new() }
    }

    pub fn into_moves(self) -> Vec<Move> {
        self.moves
    }

    #[cold]
    #[inline(never)]
    pub fn see_one<B: Backend, const D: usize>(
        &mut self,
        particle: usize,
        to: Vector<B, D>,
        drift: Vector<B, D>,
        decision: Decision<B>,
    ) {
        let (mut proposed, mut drifts) = (self.positions.clone(), vec![0.0; self.positions.len()]);
        Vector::get_coordinates(&[to], 0, &mut proposed[particle * D..]);
        Vector::get_coordinates(&[drift], 0, &mut drifts[particle * D..]);
        self.see(Some(particle), proposed, drifts, decision);
    }

    #[cold]
    #[inline(never)]
    pub fn see_all<B: Backend, const D: usize>(
        &mut self,
        to: &[Vector<B, D>],
        drifts: &[Vector<B, D>],
        decision: Decision<B>,
    ) {
        self.see(None, Vector::coordinates(to, 0), Vector::coordinates(drifts, 0), decision);
    }

    #[inline(never)]
    fn see<B: Backend>(
        &mut self,
        particle: Option<usize>,
        proposed: Vec<f64>,
        drift: Vec<f64>,
        decision: Decision<B>,
    ) {
        let ratio = |log: f64| if log.is_nan() { 0.0 } else { libm::exp(log.min(700.0)) };
        let factor = decision.factor_ratio.values()[0];
        let log_density = libm::log(factor * factor) + 2.0 * decision.log_ratio.values()[0];
        let accepted = decision.accepted().first();
        let positions = self.positions.clone();
        if accepted {
            self.positions.clone_from(&proposed);
        }
        self.moves.push(Move {
            particle,
            positions,
            drift,
            proposed,
            density_ratio: if decision.allowed.first() { ratio(log_density) } else { 0.0 },
            green_ratio: ratio(decision.log_green_ratio.values()[0]),
            random: decision.random.values()[0],
            accepted,
        });
    }
}
