//! Turns the state of a run into its report.

use super::run::{Method, Run, history};
use super::{cross_section, diffusion, fingerprint, paths};
use crate::keys::Key;
use crate::plan;
use crate::report::{
    Analysis, Estimate, FlexGain, Ladder, Optimization, Reference, Report, Stage, Units,
};
use crate::systems::Physics;
use crate::typed::Audit;
use crate::warnings;
use qmc_core::{Length, Measurement, Model, WarningKind};

/// The most walkers whose positions go into an audit.
const AUDITED_WALKERS: usize = 512;

/// What a scan asks to be left out of a point's report.
pub(super) struct Detail {
    pub exact_curves: bool,
    pub cross_section: bool,
    /// A warning that is not held against the run.
    pub excused: Option<WarningKind>,
}

impl Run {
    /// Everything but the time and the threads.
    pub fn report(&self) -> Report {
        self.report_with(Detail { exact_curves: true, cross_section: true, excused: None })
    }

    pub fn report_with(&self, detail: Detail) -> Report {
        let (link, values, known) = (&self.link, self.link.values(), self.link.known());
        let physics = match &self.method {
            Method::Optimizer(optimizer) => Physics::Wavefunction(optimizer.model()),
            _ => self.physics.clone(),
        };
        let mut report = Report {
            link: link.to_string(),
            engine: self.engine,
            problem: link.problem(&physics, &known),
            method: link.method().name().into(),
            finished: self.is_finished(),
            has_coefficients: values.has(Key::COEFFICIENTS),
            moves: self.moves(),
            units: Units::of(link.system().about().units),
            reference: known.reference,
            window: self.stage.settings.window,
            ..Report::default()
        };
        if let Physics::Wavefunction(model) = &physics {
            report.parameters =
                model.parameters().into_iter().map(|it| (it.name, it.value)).collect();
            report.optimization = self.optimization(model);
        }
        let (mut found, audit) = self.add_stage(&mut report, known.experiment);

        let baseline = self.done.iter().find(|finding| finding.stage == plan::BASELINE);
        report.flex = baseline.map(|pade| flex_gain(pade.energy, &report));
        report.ladder =
            known.without_repulsion.and_then(|free| ladder(free, known.hartree_fock, &report));
        if let Some(add_curves) = known.add_curves.filter(|_| detail.exact_curves) {
            // Walkers without a guide sample ψ₀ itself, which is not to be held against its square.
            let is_flat = report.dmc.as_ref().is_some_and(|dmc| dmc.flat);
            let count = if is_flat { usize::from(!report.is_mixed()) } else { usize::MAX };
            report.all_densities().take(count).for_each(add_curves);
        }
        found.retain(|&kind| Some(kind) != detail.excused);
        let divergence =
            plan::optimum(&self.done).and_then(|optimum| optimum.divergence.as_deref());
        let mut settings = self.stage.settings.clone();
        if let Some(length) = self.method.length() {
            Length { warmup: settings.warmup, steps: settings.steps, .. } = length;
        }
        warnings::judge_run(&mut report, link, &settings, &found, divergence, &audit);
        if report.finished {
            report.fingerprint = fingerprint::of_run(&report);
            if let Physics::Wavefunction(model) = &physics
                && detail.cross_section
                && values.has_backflow()
            {
                report.slice = cross_section::of(model, &report);
            }
        }
        report
    }

    /// Adds what the present stage has found. Returns what is left for the warnings.
    fn add_stage(
        &self,
        report: &mut Report,
        experiment: Option<Reference>,
    ) -> (Vec<WarningKind>, Audit<'_>) {
        let (mut audit, is_measuring) = (Audit::default(), self.stage.name == plan::MEASURE);
        let audited = if report.finished { AUDITED_WALKERS } else { 0 };
        let measurement = match &self.method {
            Method::Vmc(vmc) if is_measuring => {
                audit.positions.extend(vmc.positions().take(audited));
                vmc.result()
            }
            Method::Dmc(dmc) => {
                let (settings, larger) = (&self.stage.settings, plan::larger_step(&self.done));
                let stride = dmc.positions().len().div_ceil(AUDITED_WALKERS).max(1);
                audit.positions.extend(dmc.positions().step_by(stride).take(audited));
                let (best, dmc) = diffusion::describe(dmc.result(), settings, larger, experiment);
                report.dmc = Some(dmc);
                best
            }
            Method::Pimc(pimc) => {
                audit.positions.extend(pimc.paths().take(audited));
                audit.starts = pimc.model().paths().starts.len();
                let (best, path) = paths::describe(pimc, plan::larger_step(&self.done));
                report.path = Some(path);
                best
            }
            Method::Vmc(vmc) => self.before_measuring(vmc.step()),
            Method::Optimizer(optimizer) => self.before_measuring(optimizer.sampling_step()),
        };
        audit.kinetic_by_gradient = measurement.observable("kinetic_by_gradient");
        audit.kinetic_gap = measurement.observable("kinetic_gap");
        // The plan answers for what goes wrong in an earlier stage.
        let found = if is_measuring { measurement.warnings.clone() } else { Vec::new() };
        add_measurement(report, measurement);

        let is_shown = is_measuring || report.dmc.is_some() || report.path.is_some();
        let energy = if is_shown { report.energy } else { self.method.energy() };
        let present =
            Stage { name: self.stage.name.into(), energy, moves: self.method.simulation().moves() };
        let done = self.done.iter().map(|it| Stage {
            name: it.stage.clone(),
            energy: it.energy,
            moves: it.moves,
        });
        report.stages = done.chain([present]).collect();
        // Until the measurement has an energy of its own, an earlier stage lends it one.
        let trial =
            self.done.last().filter(|it| [plan::PILOT, plan::LARGE_STEP].contains(&&*it.stage));
        if let Some(trial) = trial.filter(|_| report.samples == 0) {
            report.energy = trial.energy;
        } else if report.trace.value.is_empty() && report.samples == 0 {
            match report.optimization.as_ref().and_then(|found| found.history.last()) {
                Some(last) => (report.energy, report.variance) = (last.energy, last.variance),
                None => report.energy = energy,
            }
        }
        (found, audit)
    }

    fn optimization(&self, model: &Model) -> Option<Optimization> {
        let first = self.link.optimizer()?.iterations;
        if let Method::Optimizer(optimizer) = &self.method {
            return Some(Optimization {
                history: history(optimizer),
                iterations: optimizer.iterations(),
                ..Optimization::default()
            });
        }
        let link_to = |model: &Model| Some(self.link.with_parameters(model).ok()?.to_string());
        let rounded = model.with_parameters(&self.link.rounded_parameters(model)).ok();
        let history = plan::optimum(&self.done)?.history.clone();
        Some(Optimization {
            iterations: first.max(history.len() as u64),
            history,
            optimum_link: link_to(model),
            short_link: rounded.as_ref().and_then(link_to),
        })
    }

    /// The page's walkers need a step before the measurement has tuned its own.
    fn before_measuring(&self, tuned_step: f64) -> Measurement {
        let mut nothing = Measurement::default();
        nothing.step = self.link.settings().step.unwrap_or(tuned_step);
        nothing
    }
}

fn add_measurement(report: &mut Report, measurement: Measurement) {
    report.samples = measurement.samples;
    report.energy = measurement.energy;
    report.variance = measurement.variance;
    report.tau = measurement.tau;
    report.acceptance = measurement.acceptance;
    report.step = measurement.step;
    report.exact = measurement.exact;
    for (quantity, estimate) in measurement.observables {
        report.observables.insert(quantity.name.to_string(), estimate);
        report.quantities.push(quantity);
    }
    let has_drift = measurement.warnings.contains(&WarningKind::NotEquilibrated);
    let drifting = measurement.drifting.map_or("energy".into(), |quantity| quantity.name.into());
    report.analysis = Analysis {
        naive_error: measurement.naive_error,
        blocking: measurement.blocking,
        walker_error: measurement.walker_error,
        r_hat: measurement.r_hat,
        relaxation: (measurement.relaxation > 0.0).then_some(measurement.relaxation),
        drifting: has_drift.then_some(drifting),
        kinetic_by_gradient: None,
    };
    report.trace = measurement.trace;
    report.densities = measurement.densities;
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
