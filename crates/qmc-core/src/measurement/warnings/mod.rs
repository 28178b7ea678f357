//! The tests that a finished run must pass before its error bars are trusted.

#[cfg(test)]
mod tests;

use super::{Measurement, WarningKind};
use crate::statistics::{Chains, MANY_WALKERS, drift};
use crate::{Quantity, Settings};

/// Each of many independent walkers should run for this many autocorrelation times.
const TIMES_PER_WALKER: f64 = 15.0;
/// With few walkers, an error bar must rest on this many independent stretches of the run,
const FEWEST_STRETCHES: f64 = 4.0;
/// and the walkers together must run for this many relaxation times.
const FEWEST_RELAXATIONS: f64 = 60.0;
const LOWEST_ACCEPTANCE: f64 = 0.02;
const HIGHEST_R_HAT: f64 = 1.05;
/// A drift must stand this many errors clear, since some twenty are looked for in each run.
const DRIFT_SIGMAS: f64 = 4.5;

/// What the tests look at, beside the measurement itself.
pub(super) struct Evidence<'a> {
    pub settings: &'a Settings,
    /// The independent ones: none in DMC.
    pub walkers: usize,
    pub any_never_moved: bool,
    /// By the blocks of a single chain.
    pub energy_drifts: bool,
    /// The energy, which has no `Quantity`, unless it is exact; and each observable.
    pub histories: &'a [(Option<Quantity>, Chains)],
}

impl Measurement {
    /// Adds to `warnings`, and sets `drifting`.
    pub(super) fn judge(&mut self, evidence: &Evidence) {
        let Evidence { settings, any_never_moved, energy_drifts, histories, .. } = *evidence;
        let is_frozen =
            settings.steps >= 50 && (any_never_moved || self.variance == 0.0 && !self.exact);
        let drifts = |chains| drift(chains, |late| late.spread().error) > DRIFT_SIGMAS;
        let drifting = histories.iter().find(|(_, chains)| drifts(chains));
        let is_drifting = energy_drifts || drifting.is_some();
        self.drifting =
            drifting.filter(|_| !energy_drifts).and_then(|(quantity, _)| quantity.clone());
        let tests = [
            (WarningKind::Stuck, is_frozen || self.acceptance < LOWEST_ACCEPTANCE),
            (WarningKind::TooShort, self.is_too_short(evidence)),
            (WarningKind::NotEquilibrated, is_drifting),
            (WarningKind::ShortWarmup, !is_drifting && self.remembers_start(evidence)),
            (WarningKind::WalkersDisagree, self.r_hat.is_some_and(|r_hat| r_hat > HIGHEST_R_HAT)),
        ];
        self.warnings.extend(tests.into_iter().filter(|test| test.1).map(|test| test.0));
    }

    fn is_too_short(&self, &Evidence { walkers, histories, settings, .. }: &Evidence) -> bool {
        let sweeps = settings.steps as f64;
        if walkers >= MANY_WALKERS {
            return sweeps < TIMES_PER_WALKER * self.tau.max(1.0);
        }
        // Where blocking finds no plateau to confirm the energy's error, ask for twice as many.
        let is_thin = |(quantity, chains): &(Option<Quantity>, Chains)| {
            let times = if quantity.is_none() && !self.blocking.plateau { 2.0 } else { 1.0 };
            chains.spread().stretches < times * FEWEST_STRETCHES
        };
        sweeps < 100.0
            || sweeps * (walkers.max(1) as f64) < FEWEST_RELAXATIONS * self.relaxation
            || histories.iter().any(is_thin)
    }

    /// Independent walkers start alike, so they agree with each other, and a slow drift can hide
    /// in the noise. But their cloud may start off by as much as its own size, and the relaxation
    /// time tells how much of that is left. In DMC, a transient widens the error bar by itself.
    fn remembers_start(&self, &Evidence { walkers, settings, .. }: &Evidence) -> bool {
        // The mean of exp(−t/relaxation) over the measurement.
        let left_after = |sweeps: u64| libm::exp(-(sweeps as f64) / self.relaxation);
        let share = left_after(settings.warmup)
            * (1.0 - left_after(settings.steps))
            * (self.relaxation / settings.steps as f64);
        let mut sizes = ["radius", "x2", "y2"].into_iter().filter_map(|name| self.observable(name));
        walkers > 0 && sizes.any(|size| share * size.mean > size.error)
    }
}
