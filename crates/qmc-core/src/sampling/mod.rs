//! The Metropolis–Hastings moves, which sample |ψ|².

mod all_at_once;
mod decision;
mod drift;
mod noise;
mod tuning;

pub(crate) use decision::Decision;
pub(crate) use drift::{limited_drift, log_green_ratio};
pub(crate) use noise::Noise;
pub(crate) use tuning::Tuner;

use crate::lanes::{Backend, Lanes, Mask, Vector, outlined};
use crate::slow_motion::Witness;
use crate::system::Correlated;
use crate::trial::Pack;
use crate::{Derivative, Moves, Sampler, Settings};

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

/// What became of the moves that were offered.
#[derive(Clone, Copy)]
pub(crate) struct MoveCounts<B> {
    pub accepted: Lanes<B>,
    /// The squared lengths of the random displacements: all, and the accepted ones.
    pub diffusion_offered: Lanes<B>,
    pub diffusion_accepted: Lanes<B>,
}

impl<B: Backend> MoveCounts<B> {
    #[inline(always)]
    pub fn zero() -> Self {
        let zero = Lanes::zero();
        Self { accepted: zero, diffusion_offered: zero, diffusion_accepted: zero }
    }

    #[inline(always)]
    pub fn add<const D: usize>(&mut self, accepted: Mask<B>, diffusion: Vector<B, D>) {
        self.accepted += accepted.keep(Lanes::splat(1.0));
        self.diffusion_offered += diffusion.norm_squared();
        self.diffusion_accepted += accepted.keep(diffusion.norm_squared());
    }
}

/// A pack of walkers on the move.
pub(crate) struct Chain<'a, B, S, const D: usize> {
    pub pack: Pack<'a, B, S, D>,
    pub noise: Noise<B>,
    pub counts: MoveCounts<B>,
    /// Sees every decision, if someone is watching.
    pub witness: Option<Witness>,
    sampling: Sampling,
    /// What turns a kick into a displacement: the cube's side, or √dt.
    kick_length: f64,
    scratch: all_at_once::Scratch<B, D>,
}

impl<'a, B: Backend, S: Correlated<D>, const D: usize> Chain<'a, B, S, D> {
    pub fn new(system: &'a S, sampling: Sampling) -> Self {
        Self {
            pack: Pack::new(system),
            noise: Noise::new(system.particles(), D),
            counts: MoveCounts::zero(),
            witness: None,
            sampling,
            kick_length: match sampling.sampler {
                Sampler::Drift => libm::sqrt(sampling.step),
                Sampler::Metropolis => sampling.step,
            },
            scratch: all_at_once::Scratch::new(system.particles(), sampling.moves),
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
        let here = self.pack.site(particle);
        let jump = self.noise.kick(particle) * self.kick_length;
        let proposal = self.pack.propose(particle, here.position + jump);

        let decision = Decision::new(&here, &proposal.site, self.noise.thresholds[particle]);
        let accepted = decision.accepted();
        if let Some(witness) = &mut self.witness {
            witness.see_one(particle, proposal.site.position, Vector::zero(), decision);
        }
        proposal.accept(accepted);
        self.counts.add(accepted, jump);
    }

    /// Drift along the quantum force and diffuse; accept with the probability
    /// min(1, |ψ′/ψ|² G(r′ → r) / G(r → r′)).
    #[inline(always)]
    fn drift_move(&mut self, particle: usize) {
        let Sampling { step: dt, force, fixed_node, .. } = self.sampling;
        let numeric = force == Derivative::Numeric;

        let mut here = self.pack.site(particle);
        if numeric {
            here.gradient = self.pack.numeric_gradient(particle, here.position);
        }
        let drift = limited_drift(here.gradient, dt);
        let diffusion = self.noise.kick(particle) * self.kick_length;
        let to = here.position + diffusion + drift;

        let numeric_gradient =
            if numeric { Some(self.pack.numeric_gradient(particle, to)) } else { None };
        let proposal = self.pack.propose(particle, to);
        let drift_back = limited_drift(numeric_gradient.unwrap_or(proposal.site.gradient), dt);
        let diffusion_back = here.position - to - drift_back;

        let mut decision = Decision::new(&here, &proposal.site, self.noise.thresholds[particle]);
        decision.log_green_ratio = log_green_ratio(diffusion, diffusion_back, dt);
        if fixed_node {
            decision.forbid_sign_change();
        }
        let accepted = decision.accepted();
        if let Some(witness) = &mut self.witness {
            witness.see_one(particle, to, drift, decision);
        }
        proposal.accept(accepted);
        self.counts.add(accepted, diffusion);
    }
}
