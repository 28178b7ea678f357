//! One proposal that moves every particle. Nothing can be updated, so ψ is computed afresh.

use super::decision::Decision;
use super::{MarkovChain, limited_drift, log_green_ratio};
use crate::lanes::{Backend, Lanes, Vector, outlined};
use crate::wavefunction::Pack;
use crate::{Derivative, Sampler};

impl<B: Backend, P: Pack<B, D>, const D: usize> MarkovChain<B, P, D> {
    #[inline(always)]
    pub(super) fn move_all(&mut self) {
        let particles = self.pack.positions().len();
        let before = self.pack.amplitude();
        self.origins.copy_from_slice(self.pack.positions());
        for particle in 0..particles {
            self.drifts[particle] = self.drift_of(particle);
        }
        self.pack.place(
            #[inline(always)]
            |positions| {
                for (particle, position) in positions.iter_mut().enumerate() {
                    *position += self.noise.kick(particle) * self.kick_length;
                    *position += self.drifts[particle];
                }
            },
        );

        let after = self.pack.amplitude();
        let mut decision = Decision {
            factor_ratio: after.sign * before.sign,
            log_ratio: after.log - before.log,
            log_green_ratio: Lanes::zero(),
            allowed: after.allowed,
            random: self.noise.thresholds[0],
        };
        if self.sampling.sampler == Sampler::Drift {
            for particle in 0..particles {
                let way_back = self.origins[particle] - self.pack.positions()[particle];
                let diffusion = self.noise.kick(particle) * self.kick_length;
                let diffusion_back = way_back - self.drift_of(particle);
                decision.log_green_ratio +=
                    log_green_ratio(diffusion, diffusion_back, self.sampling.step);
            }
        }
        if self.sampling.fixed_node {
            decision.forbid_sign_change();
        }
        let accepted = decision.accepted();
        if let Some(log) = &mut self.log {
            log.add_all(self.pack.positions(), &self.drifts, decision);
        }

        self.pack.undo_placing(&self.origins, accepted);
        for particle in 0..particles {
            self.counts.add(accepted, self.noise.kick::<D>(particle) * self.kick_length);
        }
    }

    fn drift_of(&mut self, particle: usize) -> Vector<B, D> {
        outlined!(B, {
            let position = self.pack.positions()[particle];
            let velocity = match (self.sampling.sampler, self.sampling.force) {
                (Sampler::Metropolis, _) => return Vector::zero(),
                (_, Derivative::Analytic) => self.pack.gradient(particle),
                (_, Derivative::Numeric) => {
                    self.differences.gradient(&mut self.pack, particle, position)
                }
            };
            limited_drift(velocity, self.sampling.step)
        })
    }
}
