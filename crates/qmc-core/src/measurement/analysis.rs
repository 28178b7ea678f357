//! From a record to means and error bars.

use super::audit::AuditRecord;
use super::doubts::Evidence;
use super::trace::banded;
use super::{Measurement, Record, WalkerTotals, pinned};
use crate::round::Observable;
use crate::round::Profile;
use crate::statistics::MANY_WALKERS;
use crate::statistics::{Blocking, Chains};
use crate::{Derivative, Estimate, Settings, Trace};
use alloc::vec::Vec;

/// The relative error of a numeric Laplacian, which averaging does not remove.
const DIFFERENCING_ERROR: f64 = 3e-8;

impl Record {
    /// All but the step and the densities. A sweep takes `sweep_time` on the trace's axis.
    pub fn measurement(
        &self,
        profile: &Profile,
        settings: &Settings,
        walkers: &WalkerTotals,
        sweep_time: f64,
    ) -> Measurement {
        let (teams, series) = (&self.diagnostics.teams, self.timeline.analysis());
        let mut trace = self.timeline.trace(&teams.trace(), &series, sweep_time);
        if !teams.has_chosen_window() {
            trace.value = self.timeline.values().collect();
        }
        if self.local.count == 0 {
            return Measurement {
                energy: Estimate { mean: self.timeline.rough_value(), error: 0.0 },
                tau: 1.0,
                acceptance: self.latest_acceptance,
                trace,
                ..Measurement::default()
            };
        }

        let (walker_error, naive_error) = (walkers.energy_error(), self.local.naive_error());
        let exact = self.is_exact(profile, settings);
        let mut histories = Vec::new();
        let [pinned_error, error] = if exact {
            [0.0; 2]
        } else {
            histories.push(("energy", teams.energy()));
            let pinned_error = pinned::error(&series.blocking, walker_error, walkers);
            [pinned_error, best_error(pinned_error, &histories[0].1, walkers)]
        };
        let systematic = match settings.laplacian {
            Derivative::Numeric => DIFFERENCING_ERROR * self.sums[0] / self.weight,
            Derivative::Analytic => 0.0,
        };
        let in_all = |error: f64| libm::sqrt(error * error + systematic * systematic);
        let growth = if error > 0.0 && naive_error > 0.0 { error / naive_error } else { 1.0 };
        let mean = if exact { self.local.mean } else { self.energy_sum / self.weight };
        let mut measurement = Measurement {
            samples: self.local.count,
            energy: Estimate { mean, error: in_all(error) },
            variance: self.local.variance(),
            tau: growth * growth,
            relaxation: self.relaxation(profile),
            acceptance: self.acceptance.mean,
            exact,
            naive_error,
            walker_error,
            r_hat: walkers.r_hat().filter(|_| !exact),
            trace,
            pinned_errors: alloc::vec![("energy", in_all(pinned_error))],
            audit: self.diagnostics.audit.as_ref().map(AuditRecord::result),
            ..Measurement::default()
        };

        for (observable, mean) in self.observables(profile) {
            let (name, rounds) = (observable.name, observable.in_windows(&self.rounds));
            let pinned_error = pinned::observable_error(&observable, &rounds, walkers);
            let history = whole_rounds(teams.observable(&observable));
            let error = best_error(pinned_error, &history, walkers);
            measurement.observables.push((name, Estimate { mean, error }));
            measurement.pinned_errors.push((name, pinned_error));
            // What varies by rounding alone, such as the interaction of free particles, has no
            // history to judge.
            if error > 1e-12 * (mean.abs() + observable.offset.abs()) {
                histories.push((name, history));
            }
        }
        if self.timeline.is_finished() {
            measurement.judge(&Evidence {
                settings,
                walkers,
                series: &series,
                histories: &histories,
            });
        }
        Measurement { blocking: series.blocking, ..measurement }
    }

    /// A frozen chain has a constant energy too, but there the potential is constant as well.
    fn is_exact(&self, profile: &Profile, settings: &Settings) -> bool {
        let rounding = if settings.laplacian == Derivative::Numeric { 1e-6 } else { 1e-9 };
        let spread = libm::sqrt(self.local.variance());
        if profile.is_audited {
            // A typed potential may be constant, and its ground state's energy may be zero.
            let size = self.local.mean.abs().max((self.sums[0] / self.weight).abs());
            return spread <= rounding * size && self.acceptance.mean > 0.1;
        }
        let tolerance = rounding * self.local.mean.abs();
        spread <= tolerance && libm::sqrt(self.external.variance()) > tolerance.max(1e4 * spread)
    }

    /// The sweeps in which diffusion at the measured rate covers the system's `reach`.
    fn relaxation(&self, profile: &Profile) -> f64 {
        let diffusion = self.diagnostics.diffusion;
        // Walkers that never move would never relax, but a result holds only finite numbers.
        if diffusion.count == 0 { 0.0 } else { (profile.cloud.reach / diffusion.mean).min(1e30) }
    }

    /// An observable against the measured sweeps, on the axis of the energy's trace.
    pub fn trace_of(&self, observable: &Observable, energy: &Trace) -> Trace {
        let rounds = observable.in_windows(&self.rounds);
        let mut blocking = Blocking::default();
        rounds.iter().for_each(|window| blocking.push(window.mean));
        // Blocking has seen each window as one value.
        let mut history = self.diagnostics.teams.observable(observable);
        history.0.iter_mut().flat_map(|chain| &mut chain.windows).for_each(|each| each.count = 1);
        let bands = banded(&history, &blocking.curve(), rounds.len() as u64);

        let Trace { warmup_end, end, .. } = *energy;
        let width = self.timeline.measured_sweeps() as f64 / rounds.len() as f64;
        let middle = |index: usize| warmup_end + (index as f64 + 0.5) * width;
        Trace {
            time: (0..rounds.len()).map(middle).collect(),
            value: rounds.iter().map(|window| window.mean).collect(),
            error: bands.into_iter().map(|(_, error)| error).collect(),
            warmup_end,
            end,
        }
    }
}

/// The last of many windows may hold a short round, which is noisier than the rest.
fn whole_rounds(history: Chains) -> Chains {
    if history.len() > 4 { history.part(0, history.len() - 1) } else { history }
}

fn best_error(pinned_error: f64, history: &Chains, walkers: &WalkerTotals) -> f64 {
    match (walkers.len(), history.0.len()) {
        // The scatter of the walkers' means.
        (MANY_WALKERS.., _) => pinned_error,
        // Both methods can miss a slow tail of the correlation, so the larger error stands.
        (_, 1) => pinned_error.max(history.spread().error),
        // Several chains show that tail far better than the blocks of their mean do.
        _ => history.spread().error,
    }
}
