//! From a record to means and error bars.

use super::means::Mean;
use super::observable::ObservableRecord;
use super::timeline::banded;
use super::warnings::Evidence;
use super::{Measurement, Record, WarningKind};
use crate::estimators::Observables;
use crate::statistics::{Blocking, BlockingCurve, Chains, MANY_WALKERS, Moments, drifts};
use crate::{Derivative, Estimate, Settings, Trace};
use alloc::vec::Vec;

/// The relative error of a numeric Laplacian, which averaging does not remove.
const DIFFERENCING_ERROR: f64 = 3e-8;

impl Record {
    /// All but the step and the densities. A sweep takes `sweep_time` on the trace's axis, and
    /// `reach` is that of the [cloud](crate::Cloud).
    pub fn measurement(
        &self,
        observables: &Observables,
        settings: &Settings,
        reach: f64,
        sweep_time: f64,
    ) -> Measurement {
        let trace = self.timeline.trace(sweep_time);
        if self.local.count == 0 {
            return Measurement {
                energy: Estimate { mean: self.timeline.rough_value(), error: 0.0 },
                tau: 1.0,
                acceptance: self.latest_acceptance,
                trace,
                ..Measurement::default()
            };
        }

        let (of_walkers, naive_error) = (self.walkers.energies(), self.local.naive_error());
        let (blocking, history) = (self.timeline.blocking.curve(), self.timeline.measured());
        let kinetic = self.observables.get("kinetic").map_or(0.0, ObservableRecord::mean);
        let exact = self.is_exact(settings, kinetic, reach);
        let error = if exact { 0.0 } else { best_error(&of_walkers, &history, &blocking) };
        let systematic = match settings.laplacian {
            Derivative::Numeric => DIFFERENCING_ERROR * kinetic,
            Derivative::Analytic => 0.0,
        };
        let growth = if error > 0.0 && naive_error > 0.0 { error / naive_error } else { 1.0 };
        let mean = if exact { self.local.mean } else { self.energy_sum / self.weight };
        let mut measurement = Measurement {
            samples: self.local.count,
            energy: Estimate { mean, error: libm::hypot(error, systematic) },
            variance: self.local.variance(),
            tau: growth * growth,
            relaxation: self.relaxation(reach),
            acceptance: self.acceptance.mean,
            exact,
            naive_error,
            blocking,
            walker_error: (of_walkers.count > 1).then(|| of_walkers.naive_error()),
            r_hat: self.walkers.r_hat().filter(|_| !exact),
            trace,
            ..Measurement::default()
        };
        let undefined = [
            self.met_undefined_energy.then_some(WarningKind::UndefinedEnergy),
            self.met_undefined_psi.then_some(WarningKind::UndefinedPsi),
        ];
        measurement.warnings.extend(undefined.into_iter().flatten().next());

        // Several chains give a surer error than the blocks of their mean: fewer false alarms.
        let energy_drifts = !exact && history.0.len() == 1 && drifts(&history.0[0].windows);
        let mut histories = Vec::from_iter((!exact).then_some((None, history)));
        for Mean { quantity, is_audit, estimate, history } in
            self.observables.analysed(observables, &self.timeline.weights())
        {
            // What varies by rounding alone, such as the interaction of free particles, has no
            // history to judge.
            if !is_audit && estimate.error > 1e-12 * estimate.mean.abs() {
                histories.push((Some(quantity.clone()), history));
            }
            let list = if is_audit { &mut measurement.audit } else { &mut measurement.observables };
            list.push((quantity, estimate));
        }
        if self.timeline.is_finished() {
            measurement.judge(&Evidence {
                settings,
                walkers: self.walkers.len(),
                any_never_moved: self.walkers.any_never_moved(),
                energy_drifts,
                histories: &histories,
            });
        }
        measurement
    }

    /// The energy of a frozen walker is constant too, so they must have moved.
    fn is_exact(&self, settings: &Settings, kinetic: f64, reach: f64) -> bool {
        let rounding = if settings.laplacian == Derivative::Numeric { 1e-6 } else { 1e-9 };
        // An eigenstate's energy may be zero.
        let size = self.local.mean.abs().max(kinetic.abs());
        libm::sqrt(self.local.variance()) <= rounding * size
            && self.local.count > 1
            && self.timeline.measured_sweeps() as f64 > 1e3 * rounding * self.relaxation(reach)
            && !(self.met_undefined_energy || self.met_undefined_psi)
    }

    /// The sweeps in which diffusion at the measured rate covers the cloud's `reach`.
    fn relaxation(&self, reach: f64) -> f64 {
        // Walkers that never move would never relax, but a result holds only finite numbers.
        if self.diffusion.count == 0 { 0.0 } else { (reach / self.diffusion.mean).min(1e30) }
    }

    /// An observable against the measured sweeps, on the axis of the energy's trace.
    pub fn trace_of(&self, name: &str, &Trace { warmup_end, end, .. }: &Trace) -> Trace {
        let Some(record) = self.observables.get(name) else {
            return Trace { warmup_end, end, ..Trace::default() };
        };
        let mut history = record.history(&self.timeline.weights());
        // Blocking sees each window as one value.
        history.0.iter_mut().flat_map(|chain| &mut chain.windows).for_each(|each| each.count = 1);
        let bands = banded(&history, &blocked_mean(&history), history.len() as u64);
        let width = self.timeline.measured_sweeps() as f64 / bands.len() as f64;
        Trace {
            time: (0..bands.len()).map(|index| warmup_end + (index as f64 + 0.5) * width).collect(),
            value: bands.iter().map(|(window, _)| window.mean).collect(),
            error: bands.iter().map(|&(_, error)| error).collect(),
            warmup_end,
            end,
        }
    }
}

/// Blocks the mean over the chains, window by window.
pub(super) fn blocked_mean(history: &Chains) -> BlockingCurve {
    let mut blocking = Blocking::default();
    history.across().for_each(|(window, _)| blocking.push(window.mean));
    blocking.curve()
}

/// The error of a mean, from the independent walkers' own means and from the chains' histories.
pub(super) fn best_error(of_walkers: &Moments, history: &Chains, blocking: &BlockingCurve) -> f64 {
    match (of_walkers.count as usize, history.0.len()) {
        // Their scatter assumes nothing about correlation in time.
        (MANY_WALKERS.., _) => of_walkers.naive_error(),
        // Both methods can miss a slow tail of the correlation, so the larger error stands.
        (_, 1) => blocking.error().max(history.spread().error),
        // Several chains show that tail far better than the blocks of their mean do.
        _ => history.spread().error,
    }
}
