use super::{Doubt, Measurement, Observable, Timeline, WalkerTotals};
use crate::ensemble::{Profile, Quantities, Round};
use crate::statistics::{Blocking, BlockingCurve, Moments, SeriesAnalysis, Windows};
use crate::{Derivative, Estimate, Settings};
use alloc::vec::Vec;
use serde::{Deserialize, Serialize};

/// From this many walkers on, the spread of their means is the error: it assumes nothing about
/// correlation in time, and is itself good to 13%.
pub(crate) const MANY_WALKERS: usize = 32;
/// Each of many independent walkers should run for this many autocorrelation times.
const TIMES_PER_WALKER: f64 = 15.0;
const LOWEST_ACCEPTANCE: f64 = 0.02;
const HIGHEST_R_HAT: f64 = 1.05;
/// The relative error of a numeric Laplacian, which averaging does not remove.
const DIFFERENCING_ERROR: f64 = 3e-8;

/// Everything that a run measures, in bounded memory.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Record {
    /// The walkers' mean energy.
    pub timeline: Timeline,
    latest_acceptance: f64,
    acceptance: Moments,
    /// All local energies, unweighted.
    local: Moments,
    /// The walkers' external energies, round by round: they show whether anything moves.
    external: Moments,
    /// Sums over all samples, each with its walker's weight.
    weight: f64,
    energy_sum: f64,
    sums: Quantities,
    /// The quantities' means in each round.
    rounds: Quantities<Windows<512>>,
}

impl Record {
    pub fn new(settings: &Settings) -> Self {
        Self {
            timeline: Timeline::new(settings.warmup, settings.steps),
            latest_acceptance: 0.0,
            acceptance: Moments::default(),
            local: Moments::default(),
            external: Moments::default(),
            weight: 0.0,
            energy_sum: 0.0,
            sums: Quantities::default(),
            rounds: Quantities::default(),
        }
    }

    /// Adds a round whose walkers count equally.
    pub fn add(&mut self, profile: &Profile, round: &Round) {
        self.add_sums(profile, round, core::iter::repeat(1.0));
        round.energies().for_each(|energy| self.timeline.push(energy));
    }

    /// Adds a round of one sweep, and returns the walkers' weighted mean energy.
    pub fn add_weighted(&mut self, profile: &Profile, round: &Round, weights: &[f64]) -> f64 {
        let energy = self.add_sums(profile, round, weights.iter().copied());
        self.timeline.push(energy);
        energy
    }

    fn add_sums(
        &mut self,
        profile: &Profile,
        round: &Round,
        weights: impl Iterator<Item = f64>,
    ) -> f64 {
        let sweeps = round.sweeps as f64;
        let (mut total_weight, mut energy_sum, mut sums) = (0.0, 0.0, Quantities::<f64>::default());
        for (tally, weight) in round.tallies.iter().zip(weights) {
            total_weight += weight * sweeps;
            energy_sum += weight * sweeps * tally.energy.mean;
            sums.iter_mut().zip(tally.sums).for_each(|(total, sum)| *total += weight * sum);
        }
        self.latest_acceptance = round.acceptance(profile);
        if self.timeline.is_measuring() {
            let tallies = round.tallies.iter();
            self.local.merge(Moments::pooled(tallies.clone().map(|tally| tally.energy)));
            self.external
                .merge(Moments::pooled(tallies.map(|tally| Moments::one(tally.sums[1] / sweeps))));
            self.acceptance.merge(Moments {
                count: round.sweeps,
                mean: self.latest_acceptance,
                squares: 0.0,
            });
            self.weight += total_weight;
            self.energy_sum += energy_sum;
            for ((total, windows), sum) in self.sums.iter_mut().zip(&mut self.rounds).zip(sums) {
                *total += sum;
                windows.push(sum / total_weight);
            }
        }
        energy_sum / total_weight
    }

    /// All but the step and the densities. A sweep takes `sweep_time` on the trace's axis.
    pub fn measurement(
        &self,
        profile: &Profile,
        settings: &Settings,
        walkers: &WalkerTotals,
        sweep_time: f64,
    ) -> Measurement {
        let analysis = self.timeline.analysis();
        if self.local.count == 0 {
            return Measurement {
                energy: Estimate { mean: self.timeline.rough_value(), error: 0.0 },
                tau: 1.0,
                acceptance: self.latest_acceptance,
                trace: self.timeline.trace(&analysis, 0.0, sweep_time),
                ..Measurement::default()
            };
        }
        let (walker_error, naive_error) = (walkers.energy_error(), self.local.naive_error());
        let exact = self.is_exact(settings);
        let error = if exact { 0.0 } else { best_error(&analysis.blocking, walker_error, walkers) };
        let growth = if error > 0.0 && naive_error > 0.0 { error / naive_error } else { 1.0 };
        let systematic = match settings.laplacian {
            Derivative::Numeric => DIFFERENCING_ERROR * self.sums[0] / self.weight,
            Derivative::Analytic => 0.0,
        };
        let mean = if exact { self.local.mean } else { self.energy_sum / self.weight };
        let mut measurement = Measurement {
            samples: self.local.count,
            energy: Estimate { mean, error: libm::sqrt(error * error + systematic * systematic) },
            variance: self.local.variance(),
            tau: growth * growth,
            acceptance: self.acceptance.mean,
            exact,
            naive_error,
            walker_error,
            r_hat: walkers.r_hat().filter(|_| !exact),
            observables: self.observables(profile, walkers),
            trace: self.timeline.trace(&analysis, error, sweep_time),
            ..Measurement::default()
        };
        if self.timeline.is_finished() {
            measurement.doubts = self.doubts(&measurement, &analysis, walkers);
        }
        Measurement { blocking: analysis.blocking, ..measurement }
    }

    /// A frozen chain has a constant energy too, but there the potential is constant as well.
    fn is_exact(&self, settings: &Settings) -> bool {
        let rounding = if settings.laplacian == Derivative::Numeric { 1e-6 } else { 1e-9 };
        let spread = libm::sqrt(self.local.variance());
        let tolerance = rounding * self.local.mean.abs();
        spread <= tolerance && libm::sqrt(self.external.variance()) > tolerance.max(1e4 * spread)
    }

    fn doubts(
        &self,
        measured: &Measurement,
        series: &SeriesAnalysis,
        walkers: &WalkerTotals,
    ) -> Vec<Doubt> {
        let sweeps = series.count as f64;
        let frozen = sweeps >= 50.0
            && (walkers.any_never_moved() || measured.variance == 0.0 && !measured.exact);
        let too_short = match walkers.len() {
            MANY_WALKERS.. => sweeps < TIMES_PER_WALKER * measured.tau.max(1.0),
            _ => !series.blocking.plateau || sweeps < 100.0,
        };
        let statistical = !measured.exact;
        [
            (Doubt::Stuck, frozen || measured.acceptance < LOWEST_ACCEPTANCE),
            (Doubt::TooShort, statistical && too_short),
            (Doubt::NotEquilibrated, statistical && series.drifts),
            (Doubt::WalkersDisagree, measured.r_hat.is_some_and(|r_hat| r_hat > HIGHEST_R_HAT)),
        ]
        .into_iter()
        .filter_map(|(doubt, applies)| applies.then_some(doubt))
        .collect()
    }

    fn observables(
        &self,
        profile: &Profile,
        walkers: &WalkerTotals,
    ) -> Vec<(&'static str, Estimate)> {
        let rounds = self.round_means();
        let estimate = |observable: &Observable| self.estimate(observable, &rounds, walkers);
        let mut observables: Vec<_> =
            profile.observables.iter().map(|o| (o.name, estimate(o))).collect();
        // To first order, ⟨T⟩/⟨V⟩ fluctuates as (T − ratio V) / ⟨V⟩.
        let potential = (self.sums[1] + self.sums[2]) / self.weight;
        let ratio = self.sums[0] / self.weight / potential;
        if ratio.is_finite() {
            let weights = [1.0, -ratio, -ratio, 0.0, 0.0].map(|weight| weight / potential);
            let linearised = Observable { name: "kinetic_over_potential", weights, offset: ratio };
            observables.push((linearised.name, Estimate { mean: ratio, ..estimate(&linearised) }));
        }
        observables
    }

    /// The quantities over time, in at most 512 windows.
    pub fn round_means(&self) -> Vec<Quantities> {
        let windows = self.rounds.each_ref().map(Windows::to_vec);
        (0..windows[0].len()).map(|index| windows.each_ref().map(|list| list[index].mean)).collect()
    }

    fn estimate(
        &self,
        observable: &Observable,
        rounds: &[Quantities],
        walkers: &WalkerTotals,
    ) -> Estimate {
        let mut blocking = Blocking::default();
        // The last window may be short, and so noisier than the rest.
        let whole = if rounds.len() > 2 { &rounds[..rounds.len() - 1] } else { rounds };
        whole.iter().for_each(|means| blocking.push(observable.of(means)));
        Estimate {
            mean: observable.of(&self.sums.map(|sum| sum / self.weight)),
            error: best_error(&blocking.curve(), walkers.error(observable), walkers),
        }
    }
}

fn best_error(blocking: &BlockingCurve, walker_error: Option<f64>, walkers: &WalkerTotals) -> f64 {
    match walker_error {
        Some(error) if walkers.len() >= MANY_WALKERS => error,
        Some(error) if !blocking.plateau => error.max(blocking.error()),
        _ => blocking.error(),
    }
}
