//! Finds the step that gives the smallest error² × time.
//!
//! A sweep takes the same time at any step, so that is the step with the shortest autocorrelation
//! time. A warm-up is too short to measure those to the few per cent by which they differ near
//! their minimum. But scans show the minimum at an acceptance that hardly depends on the system's
//! size or parameters, and acceptance is measured well by even one walker. The benchmark `tuning`
//! repeats the scans.

use crate::round::{Profile, Round};
use crate::{Moves, Sampler, Settings};
use serde::{Deserialize, Serialize};

/// The corrections shrink by half over this many rounds, so that their noise averages out.
const HALVING_ROUNDS: u32 = 8;

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Tuner {
    pub step: f64,
    rounds: u32,
}

impl Tuner {
    pub fn new(profile: &Profile, settings: &Settings) -> Self {
        let moved = if settings.moves == Moves::All { profile.particles as f64 } else { 1.0 };
        let length = profile.cloud.length;
        let guess = match settings.sampler {
            // A free particle strays as far as the well allows in a time of about 2/ω.
            _ if settings.moves == Moves::Staging => {
                2.0 / (profile.scales.energy * profile.scales.time_step)
            }
            Sampler::Drift => 0.5 * length * length / libm::cbrt(moved),
            Sampler::Metropolis => 2.0 * length / libm::sqrt(moved),
        };
        Self { step: settings.step.unwrap_or(guess), rounds: 0 }
    }

    /// Corrects the step after a round of the warm-up, unless the step was given.
    pub fn learn(&mut self, profile: &Profile, settings: &Settings, round: &Round) {
        if settings.step.is_some() {
            return;
        }
        // The best acceptance, and how fast ln(step) changes with the acceptance there.
        let stickiness = profile.cloud.stickiness;
        let (best, gain) = match settings.sampler {
            _ if settings.moves == Moves::Staging => (0.5, 1.5),
            Sampler::Drift => (0.70 + 0.19 * stickiness, 3.5 + 2.0 * stickiness),
            Sampler::Metropolis => (0.44 + 0.17 * stickiness, 2.5),
        };
        self.rounds += 1;
        let gain = gain / (1.0 + f64::from(self.rounds) / f64::from(HALVING_ROUNDS));
        self.step *= libm::exp(gain * (round.acceptance(profile) - best));
        if settings.moves == Moves::Staging {
            self.step = self.step.clamp(1.0, profile.particles as f64);
        }
    }

    /// As [`Self::learn`], for a trial function that keeps changing.
    pub fn follow(&mut self, profile: &Profile, settings: &Settings, round: &Round) {
        self.rounds = self.rounds.min(HALVING_ROUNDS);
        self.learn(profile, settings, round);
    }
}
