//! The moves of one particle at a time.

use super::decision::Decision;
use super::{MoveCounts, MoveLog, Noise, limited_drift, log_green_ratio};
use crate::lanes::{Backend, Vector, outlined};
use crate::wavefunction::{Differences, Order, Pack};
use crate::{Derivative, Moves, Sampler, Settings};
use alloc::{vec, vec::Vec};

/// How to move.
#[derive(Clone, Copy)]
pub(crate) struct Sampling {
    pub sampler: Sampler,
    pub moves: Moves,
    /// The side of the Metropolis cube, or the time step of the drift.
    pub step: f64,
    pub force: Derivative,
    /// Whether moves that change the sign of ψ are rejected, as DMC needs.
    pub fixed_node: bool,
}

impl Sampling {
    pub fn new(settings: &Settings, step: f64) -> Self {
        let Settings { sampler, moves, force, .. } = *settings;
        Self { sampler, moves, step, force, fixed_node: false }
    }
}

/// A pack of walkers on the move.
pub(crate) struct MarkovChain<B, P, const D: usize> {
    pub pack: P,
    pub noise: Noise<B>,
    pub counts: MoveCounts<B>,
    /// Sees every decision, if someone is watching.
    pub log: Option<MoveLog>,
    pub(super) sampling: Sampling,
    /// For a numeric force.
    pub(super) differences: Differences,
    /// What turns a kick into a displacement: the cube's side, or √dt.
    pub(super) kick_length: f64,
    /// Where each particle stood and how it drifted, while all are moved at once.
    pub(super) origins: Vec<Vector<B, D>>,
    pub(super) drifts: Vec<Vector<B, D>>,
}

impl<B: Backend, P: Pack<B, D>, const D: usize> MarkovChain<B, P, D> {
    pub fn new(pack: P, sampling: Sampling, differences: Differences) -> Self {
        let particles = pack.positions().len();
        let origins =
            vec![Vector::zero(); if sampling.moves == Moves::All { particles } else { 0 }];
        Self {
            pack,
            noise: Noise::new(particles, D),
            counts: MoveCounts::zero(),
            log: None,
            sampling,
            differences,
            kick_length: match sampling.sampler {
                Sampler::Drift => libm::sqrt(sampling.step),
                Sampler::Metropolis => sampling.step,
            },
            drifts: origins.clone(),
            origins,
        }
    }

    /// Offers each particle one move.
    pub fn sweep(&mut self) {
        self.noise.draw(self.sampling.sampler);
        let particles = 0..self.pack.positions().len();
        match (self.sampling.moves, self.sampling.sampler) {
            (Moves::All, _) => outlined!(B, self.move_all()),
            (_, Sampler::Metropolis) => outlined!(B, {
                for particle in particles {
                    self.metropolis_move(particle);
                }
            }),
            (_, Sampler::Drift) => outlined!(B, {
                for particle in particles {
                    self.drift_move(particle);
                }
            }),
        }
    }

    /// Jump within a cube; accept with the probability min(1, |ψ′/ψ|²).
    #[inline(always)]
    fn metropolis_move(&mut self, particle: usize) {
        let here = self.pack.conditional(particle, Order::Value);
        let jump = self.noise.kick(particle) * self.kick_length;
        let there = self.pack.propose(particle, here.position + jump, Order::Value);

        let decision = Decision::new(&here, &there, self.noise.thresholds[particle]);
        let accepted = decision.accepted();
        if let Some(log) = &mut self.log {
            log.add_one(particle, there.position, Vector::zero(), decision);
        }
        self.pack.accept(&there, accepted);
        self.counts.add(accepted, jump);
    }

    /// Drift along the quantum force and diffuse; accept with the probability
    /// min(1, |ψ′/ψ|² G(r′ → r) / G(r → r′)).
    #[inline(always)]
    fn drift_move(&mut self, particle: usize) {
        let Sampling { step: dt, force, fixed_node, .. } = self.sampling;
        let numeric = force == Derivative::Numeric;

        let mut here = self.pack.conditional(particle, Order::Gradient);
        if numeric {
            here.gradient = self.differences.gradient(&mut self.pack, particle, here.position);
        }
        let drift = limited_drift(here.gradient, dt);
        let diffusion = self.noise.kick(particle) * self.kick_length;
        let to = here.position + diffusion + drift;

        // Differences make proposals of their own, so they must come before the real one.
        let numeric_gradient = match numeric {
            true => Some(self.differences.gradient(&mut self.pack, particle, to)),
            false => None,
        };
        let there = self.pack.propose(particle, to, Order::Gradient);
        let drift_back = limited_drift(numeric_gradient.unwrap_or(there.gradient), dt);
        let diffusion_back = here.position - to - drift_back;

        let mut decision = Decision::new(&here, &there, self.noise.thresholds[particle]);
        decision.log_green_ratio = log_green_ratio(diffusion, diffusion_back, dt);
        if fixed_node {
            decision.forbid_sign_change();
        }
        let accepted = decision.accepted();
        if let Some(log) = &mut self.log {
            log.add_one(particle, to, drift, decision);
        }
        self.pack.accept(&there, accepted);
        self.counts.add(accepted, diffusion);
    }
}
