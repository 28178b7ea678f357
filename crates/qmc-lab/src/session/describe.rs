//! Turns the state of a run into its report.

use super::fingerprint::{self, PinnedErrors};
use super::run::{Run, Stage, history};
use super::slice;
use crate::report::{
    Analysis, Densities, Diffusion, ENGINE, Estimate, FlexGain, Ladder, Optimization, Path,
    Reference, Report, Units,
};
use crate::systems::Known;
use crate::warnings;
use qmc_core::{Audit, DmcResult, Doubt, Measurement, Model, PimcResult};

/// What a scan asks to be left out of a point's report.
pub(super) struct Detail {
    pub exact_curves: bool,
    /// A doubt that is not held against the run.
    pub excused: Option<Doubt>,
}

/// What a measurement leaves beside its part of the report.
#[derive(Default)]
struct Remainder {
    doubts: Vec<Doubt>,
    pinned_errors: PinnedErrors,
    audit: Option<Audit>,
}

impl Run {
    /// Everything but the time and the threads.
    pub fn report(&self) -> Report {
        let mut report = self.report_with(Detail { exact_curves: true, excused: None });
        if report.finished && self.link.values().has_backflow() {
            report.slice = self.model().and_then(|model| slice::of(&model, &report));
        }
        report
    }

    pub fn report_with(&self, Detail { exact_curves, excused }: Detail) -> Report {
        let Known { reference, experiment, hartree_fock, without_repulsion, add_curves, .. } =
            self.link.known();
        let parameters = self.model().map(|model| model.parameters()).unwrap_or_default();
        let mut report = Report {
            link: self.link.to_string(),
            engine: ENGINE,
            method: self.link.method().name().into(),
            finished: self.is_finished(),
            parameters: parameters.into_iter().map(|found| (found.name, found.value)).collect(),
            moves: self.moves(),
            units: Units::of(self.link.system().about().units),
            reference,
            optimization: self.optimization(),
            ..Report::default()
        };
        let Remainder { mut doubts, pinned_errors, audit } = match &self.stage {
            Stage::Vmc(vmc) => add_measurement(&mut report, vmc.result()),
            Stage::Dmc(dmc) => self.add_diffusion(&mut report, dmc.result(), experiment),
            Stage::Pimc(pimc) => add_path(&mut report, pimc.result()),
            Stage::Optimizing(optimizer) => self.add_step(&mut report, optimizer.sampling_step()),
            Stage::Baseline(vmc) => self.add_step(&mut report, vmc.step()),
            Stage::Between => Remainder::default(),
        };
        if report.trace.value.is_empty() && report.samples == 0 {
            self.add_rough_energy(&mut report);
        }
        report.flex = self.findings.pade_energy.map(|pade| flex_gain(pade, &report));
        report.ladder = without_repulsion.and_then(|free| ladder(free, hartree_fock, &report));
        if let Some(add_curves) = add_curves.filter(|_| exact_curves) {
            all_densities(&mut report).for_each(add_curves);
        }
        doubts.retain(|&doubt| Some(doubt) != excused);
        let divergence = self.findings.divergence.as_deref();
        warnings::judge_run(&mut report, &self.link, &doubts, divergence, audit.as_ref());
        if report.finished {
            report.fingerprint = fingerprint::of_run(&report, &pinned_errors);
        }
        report
    }

    fn optimization(&self) -> Option<Optimization> {
        let iterations = self.link.optimizer()?.iterations;
        if let Stage::Optimizing(optimizer) = &self.stage {
            return Some(Optimization {
                history: history(optimizer),
                iterations,
                ..Optimization::default()
            });
        }
        let model = self.model()?;
        let link_to = |model: &Model| Some(self.link.with_parameters(model).ok()?.to_string());
        let rounded = model.with_parameters(&self.link.rounded_parameters(&model)).ok();
        Some(Optimization {
            history: self.findings.history.clone(),
            iterations,
            optimum_link: link_to(&model),
            short_link: rounded.as_ref().and_then(link_to),
        })
    }

    /// The page's walkers need a step before the measurement has tuned its own.
    fn add_step(&self, report: &mut Report, tuned: f64) -> Remainder {
        report.step = self.link.settings().step.unwrap_or(tuned);
        Remainder::default()
    }

    /// Before the measurement has begun, the latest energy of an earlier stage.
    fn add_rough_energy(&self, report: &mut Report) {
        if let Some(last) = report.optimization.as_ref().and_then(|found| found.history.last()) {
            (report.energy, report.variance) = (last.energy, last.variance);
        } else if let Stage::Baseline(vmc) = &self.stage {
            report.energy = vmc.result().energy;
        }
    }

    fn add_diffusion(
        &self,
        report: &mut Report,
        result: DmcResult,
        experiment: Option<Reference>,
    ) -> Remainder {
        let mut vmc_densities = result.vmc.densities;
        vmc_densities.drop_maps();
        report.dmc = Some(Diffusion {
            trial_energy: result.trial_energy,
            trial_energy_trace: result.trial_energy_trace,
            population: result.population,
            target_population: self.link.settings().walkers,
            vmc_energy: result.vmc.energy,
            vmc_densities,
            extrapolated_densities: result.extrapolated,
            biases: (result.mixed.samples > 0).then_some(result.biases),
            experiment,
            unguided: false,
        });
        let mut remainder = add_measurement(report, result.mixed);
        let of_vmc = result.vmc.pinned_errors.iter().find(|(name, _)| *name == "energy");
        remainder.pinned_errors.extend(of_vmc.map(|&(_, error)| ("vmc_energy", error)));
        remainder.pinned_errors.insert("trial_energy", result.pinned_trial_error);
        remainder
    }
}

pub(super) fn all_densities(report: &mut Report) -> impl Iterator<Item = &mut Densities> {
    let of_dmc = report.dmc.iter_mut();
    let further = of_dmc.flat_map(|dmc| [&mut dmc.vmc_densities, &mut dmc.extrapolated_densities]);
    [&mut report.densities].into_iter().chain(further)
}

/// Moves the measurement into the report.
fn add_measurement(report: &mut Report, measurement: Measurement) -> Remainder {
    report.samples = measurement.samples;
    report.energy = measurement.energy;
    report.variance = measurement.variance;
    report.tau = measurement.tau;
    report.acceptance = measurement.acceptance;
    report.step = measurement.step;
    report.exact = measurement.exact;
    report.observables =
        measurement.observables.into_iter().map(|(name, value)| (name.into(), value)).collect();
    report.analysis = Analysis {
        naive_error: measurement.naive_error,
        blocking: measurement.blocking,
        walker_error: measurement.walker_error,
        r_hat: measurement.r_hat,
        relaxation: (measurement.relaxation > 0.0).then_some(measurement.relaxation),
        drifting: measurement.drifting.map(String::from),
        kinetic_by_gradient: None,
    };
    report.trace = measurement.trace;
    report.densities = measurement.densities;
    Remainder {
        doubts: measurement.doubts,
        pinned_errors: measurement.pinned_errors.into_iter().collect(),
        audit: measurement.audit,
    }
}

fn add_path(report: &mut Report, result: PimcResult) -> Remainder {
    let PimcResult { measurement, time, coordinates, kinetic, potential, velocity_term, .. } =
        result;
    report.path = Some(Path { time, coordinates, kinetic, potential, velocity_term });
    add_measurement(report, measurement)
}

fn flex_gain(pade_energy: Estimate, report: &Report) -> FlexGain {
    // DMC would close the gap with any Jastrow factor, so the gain is that of its VMC stage.
    let flexible = report.dmc.as_ref().map_or(report.energy, |dmc| dmc.vmc_energy);
    let reference = report.reference.as_ref().filter(|_| report.samples > 0);
    let gap_closed = reference.and_then(|known| gap_closed(pade_energy, flexible, known));
    FlexGain { pade_energy, gap_closed }
}

fn ladder(free_energy: f64, hartree_fock: Option<Reference>, report: &Report) -> Option<Ladder> {
    let reference = report.reference.as_ref()?;
    let start = hartree_fock.as_ref().filter(|_| report.samples > 0);
    let start = start.map(|known| Estimate { mean: known.energy, error: known.error });
    let correlation_recovered = start.and_then(|start| gap_closed(start, report.energy, reference));
    Some(Ladder { free_energy, hartree_fock, correlation_recovered })
}

/// (start − reached)/(start − reference), unless the gap is itself lost in the noise.
fn gap_closed(start: Estimate, reached: Estimate, reference: &Reference) -> Option<Estimate> {
    let gap = start.mean - reference.energy;
    let mean = (start.mean - reached.mean) / gap;
    let of_the_ends = libm::hypot((1.0 - mean) * start.error, mean * reference.error);
    let error = libm::hypot(reached.error, of_the_ends) / gap;
    (gap > 2.0 * start.error + 1e-9).then_some(Estimate { mean, error })
}
