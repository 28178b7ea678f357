use crate::estimators::{
    Estimators, Histograms, KINETIC_OVER_POTENTIAL, Observables, WarmupSummary,
};
use crate::problem::Problem;
use crate::round::{Round, Sums, Walker};
use crate::wavefunction::{Cloud, Cost};
use crate::{Moves, Quantity, Sampler, Settings};
use alloc::vec::Vec;

/// What moves the walkers of a problem: by a wavefunction, or by the action of paths.
pub(crate) trait Kernel: Send + Sync {
    fn problem(&self) -> &Problem;

    /// The rough shape of what is sampled.
    fn cloud(&self) -> Cloud;

    fn cost(&self) -> Cost;

    /// The particles of a walker, or the free points of its path. A sweep offers each one move.
    fn points(&self) -> usize;

    fn observables(&self) -> Observables;

    /// Empty histograms that suit what was seen during the warm-up.
    fn histograms(&self, seen: &WarmupSummary) -> Histograms;

    /// Moves and measures the walkers.
    fn walk(&self, round: &Round, input: JobInput) -> Sums;

    fn quantities(&self) -> Vec<Quantity> {
        let results = self.observables().into_iter().filter(|observable| !observable.is_audit());
        results.map(|observable| observable.quantity()).chain([KINETIC_OVER_POTENTIAL]).collect()
    }

    /// What a measurement with these settings measures.
    fn estimators(&self, &Settings { walkers, steps, .. }: &Settings) -> Estimators {
        // About a million points make smooth histograms; more would only cost time.
        let points = walkers as f64 * steps as f64 * self.points() as f64;
        let histogram_interval = ((points / 1.5e6) as u64).clamp(1, 64).min(steps.div_ceil(16));
        Estimators { observables: self.observables(), derivatives: None, histogram_interval }
    }

    /// A guess at the best step, for the warm-up to tune.
    fn first_step(&self, settings: &Settings) -> f64 {
        let moved = if settings.moves == Moves::All { self.points() as f64 } else { 1.0 };
        let length = self.cloud().length;
        match settings.sampler {
            Sampler::Drift => 0.5 * length * length / libm::cbrt(moved),
            Sampler::Metropolis => 2.0 * length / libm::sqrt(moved),
        }
    }

    fn sweep_nanoseconds(&self, settings: &Settings) -> f64 {
        self.cost().of_sweep(self.points(), self.problem().dim, settings)
    }

    /// The most sweeps in a round: enough to repay loading a pack, few enough to pause at once.
    fn longest_round(&self, settings: &Settings) -> u64 {
        ((2.5e6 / self.sweep_nanoseconds(settings)) as u64).clamp(1, Cost::MOST_SWEEPS_IN_ROUND)
    }
}

/// The walkers of one job.
pub(crate) struct JobInput<'a> {
    pub walkers: &'a mut [Walker],
    /// The index of the first among all walkers.
    pub first: usize,
    pub histograms: Option<&'a mut Histograms>,
}

impl<'a> JobInput<'a> {
    /// For walkers that are only looked at.
    pub fn of(walkers: &'a mut [Walker]) -> Self {
        Self { walkers, first: 0, histograms: None }
    }
}
