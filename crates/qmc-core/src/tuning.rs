//! Finds the step that gives the smallest error² × time.
//!
//! A sweep takes the same time at any step, so that is the step with the shortest autocorrelation
//! time. A warm-up is too short to measure those to the few per cent by which they differ near
//! their minimum. But scans show the minimum at an acceptance that hardly depends on the system's
//! size or parameters, and acceptance is measured well by even one walker. The benchmark `tuning`
//! repeats the scans.

use crate::kernel::Kernel;
use crate::round::Sums;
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
    pub fn new(kernel: &dyn Kernel, settings: &Settings) -> Self {
        Self { step: settings.step.unwrap_or_else(|| kernel.first_step(settings)), rounds: 0 }
    }

    /// Corrects the step after a round of the warm-up, unless the step was given.
    pub fn learn(&mut self, kernel: &dyn Kernel, settings: &Settings, sums: &Sums) {
        if settings.step.is_some() {
            return;
        }
        // The best acceptance, and how fast ln(step) changes with the acceptance there.
        let cusp_error = kernel.cloud().cusp_error;
        let (best, gain) = match settings.sampler {
            _ if settings.moves == Moves::Staging => (0.6, 1.5),
            Sampler::Drift => (0.70 + 0.19 * cusp_error, 3.5 + 2.0 * cusp_error),
            Sampler::Metropolis => (0.44 + 0.17 * cusp_error, 2.5),
        };
        self.rounds += 1;
        let gain = gain / (1.0 + f64::from(self.rounds) / f64::from(HALVING_ROUNDS));
        self.step *= libm::exp(gain * (sums.acceptance(kernel.points()) - best));
        if settings.moves == Moves::Staging {
            self.step = self.step.clamp(1.0, kernel.points() as f64);
        }
    }

    /// As [`Self::learn`], for a trial function that keeps changing.
    pub fn follow(&mut self, kernel: &dyn Kernel, settings: &Settings, sums: &Sums) {
        self.rounds = self.rounds.min(HALVING_ROUNDS);
        self.learn(kernel, settings, sums);
    }
}
