use crate::ensemble::{Profile, Round};
use crate::{Moves, Sampler, Settings};
use serde::{Deserialize, Serialize};

/// Finds the step during the warm-up, from counts of sweeps alone.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Tuner {
    pub step: f64,
    rounds: u32,
}

impl Tuner {
    pub fn new(profile: &Profile, settings: &Settings) -> Self {
        let moved = if settings.moves == Moves::All { profile.particles as f64 } else { 1.0 };
        let length = profile.scales.length;
        let guess = match settings.sampler {
            Sampler::Drift => 0.5 * length * length / libm::cbrt(moved),
            Sampler::Metropolis => 2.0 * length / libm::sqrt(moved),
        };
        Self { step: settings.step.unwrap_or(guess), rounds: 0 }
    }

    pub fn learn(&mut self, profile: &Profile, settings: &Settings, round: &Round) {
        if settings.step.is_some() {
            return;
        }
        let (target, gain) = match settings.sampler {
            Sampler::Drift => (0.75, 3.0),
            Sampler::Metropolis => (0.42, 2.0),
        };
        self.rounds += 1;
        let gain = gain / (1.0 + f64::from(self.rounds) / 8.0);
        self.step *= libm::exp(gain * (round.acceptance(profile) - target));
    }

    /// As [`Self::learn`], for a trial function that keeps changing.
    pub fn follow(&mut self, profile: &Profile, settings: &Settings, round: &Round) {
        self.rounds = self.rounds.min(8);
        self.learn(profile, settings, round);
    }
}
