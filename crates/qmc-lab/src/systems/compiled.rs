//! What all systems that are given as formulas share, whether typed or ready-made.

use super::{Known, Pace, Physics, RunFacts};
use crate::keys::Domain::{Number, Whole};
use crate::keys::Preset::Follows;
use crate::keys::Span::Log;
use crate::keys::number::round;
use crate::keys::{Condition, Group, Key, Method, Row, Value, Values, row, unused_with};
use crate::report::Warning;
use crate::typed::Setup;
use qmc_core::{Error, Evaluator, PathModel, Typed};

pub(super) trait HasFormulas {
    /// None if the formulas do not compile, and then the link is refused.
    fn setup(values: &Values) -> Option<Setup>;
}

/// The default time step, as the manual gives it.
pub(crate) const DMC_STEP: &str = "0.01/ω, for the frequency ω of the well";

const NEEDS_PATHS: &[Condition] =
    &[unused_with(Key::METHOD, Value::Word("vmc")), unused_with(Key::METHOD, Value::Word("dmc"))];

pub(super) const fn tau_row<S: HasFormulas>() -> Row {
    Row {
        symbol: "τ",
        label: "Imaginary time",
        help: "The length of the closed path, which is one over the temperature.",
        conditions: NEEDS_PATHS,
        slider: Some(Log(1.0, 1000.0)),
        ..row(
            Key::TAU,
            Group::Method,
            Number(1e-12..=1e14),
            Follows("100/ω, for the frequency ω of the well", default_tau::<S>),
        )
    }
}

pub(super) const fn slices_row<S: HasFormulas>() -> Row {
    Row {
        symbol: "M",
        label: "Slices",
        help: "The pieces of the path. The energy errs as the square of τ/M.",
        conditions: NEEDS_PATHS,
        slider: Some(Log(10.0, 4000.0)),
        ..row(
            Key::SLICES,
            Group::Method,
            Whole(2..=10_000),
            Follows("by the steepness of the well", default_slices::<S>),
        )
    }
}

fn path_setup<S: HasFormulas>(values: &Values) -> Option<Setup> {
    (values.method() == Method::Pimc).then(|| S::setup(values)).flatten()
}

fn default_tau<S: HasFormulas>(values: &Values) -> Value {
    Value::Number(
        path_setup::<S>(values).map_or(100.0, |setup| setup.default_tau().clamp(1e-12, 1e14)),
    )
}

fn default_slices<S: HasFormulas>(values: &Values) -> Value {
    let tau = values.number_or_one(Key::TAU);
    Value::Whole(path_setup::<S>(values).map_or(1000.0, |setup| setup.default_slices(tau)) as u64)
}

fn tau_and_slices(values: &Values) -> (f64, usize) {
    (values.number_or_one(Key::TAU), values.whole(Key::SLICES) as usize)
}

/// `complete` may add what the system knows beyond its formulas.
pub(super) fn physics(
    setup: &Setup,
    values: &Values,
    complete: &dyn Fn(&mut Typed),
) -> Result<Physics, Error> {
    if values.method() == Method::Pimc {
        let (tau, slices) = tau_and_slices(values);
        return setup.path(tau, slices).map(Physics::Path);
    }
    let samples_psi = values.method() == Method::Vmc || values.word(Key::OPTIMIZE) != "none";
    let mut typed = setup.surveyed(samples_psi)?;
    complete(&mut typed);
    typed.model().map(Physics::Wavefunction)
}

pub(super) fn pace(setup: Option<Setup>, values: &Values) -> Pace {
    let Some(setup) = setup else {
        return Pace { sweep_nanoseconds: Some(1000.0), ..Pace::in_well(1, 1.0) };
    };
    // Finding the well takes time, which a large scan is spared where no default follows from it.
    let is_needed = values.method() == Method::Dmc || values.word(Key::OPTIMIZE) == "descent";
    let frequency = is_needed.then(|| setup.well()).flatten().map_or(1.0, |well| well.frequency());
    let compiled = &setup.program.compiled;
    let sweep_time = match values.method() {
        Method::Pimc => {
            PathModel::cost_of(&setup.problem(frequency), values.whole(Key::SLICES) as usize)
        }
        // Walkers are loaded, weighed and branched for each single sweep.
        Method::Dmc => 150.0 + 1.5 * qmc_core::sweep_nanoseconds(compiled),
        Method::Vmc => qmc_core::sweep_nanoseconds(compiled),
    };
    Pace {
        // As in an atom, whose gap is small beside the frequency of its inner motion.
        decay_time: 10.0,
        dmc_step: round(0.01 / frequency, 1).clamp(1e-9, 1e6),
        sweep_nanoseconds: Some(sweep_time),
        fewest_walkers: 2 * Evaluator::BATCH as u64,
        ..Pace::in_well(compiled.particles.count, frequency)
    }
}

/// What a grid gives.
pub(super) fn known(setup: Setup) -> Known {
    let known = Known { reference: setup.reference(), ..Known::default() };
    known.with_curves(move |densities| setup.add_exact_curves(densities))
}

pub(super) fn warnings(setup: &Setup, run: &mut RunFacts) -> Vec<Warning> {
    if run.values.method() != Method::Pimc {
        return setup.judge(run);
    }
    let (tau, slices) = tau_and_slices(run.values);
    let warnings =
        [setup.coarse_slices(tau, slices, run.report), setup.short_path(tau, run.report)];
    warnings.into_iter().flatten().collect()
}
