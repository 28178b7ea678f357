//! What all systems that are given as formulas share, whether typed or ready-made.

use super::known::THERMAL;
use super::{Known, Pace, Physics, RunFacts};
use crate::keys::Domain::{NumberOrAuto, WholeOrAuto};
use crate::keys::Preset::Is;
use crate::keys::Span::Log;
use crate::keys::number::round;
use crate::keys::{Condition, Group, Key, Method, Row, Value, Values, row, unused_with};
use crate::plan::Ring;
use crate::report::{Reference, Warning};
use crate::typed::{Setup, misses_the_grid};
use qmc_core::{Error, Evaluator, Typed};

/// The default time step, as the manual gives it.
pub(crate) const DMC_STEP: &str = "0.01/ω, for the frequency ω of the well";

const NEEDS_PATHS: &[Condition] =
    &[unused_with(Key::METHOD, Value::Word("vmc")), unused_with(Key::METHOD, Value::Word("dmc"))];

pub(super) const TAU_ROW: Row = Row {
    symbol: "τ",
    label: "Imaginary time",
    help: "The length of the closed path, which is one over the temperature. With auto, it is long \
           enough for the ground state.",
    conditions: NEEDS_PATHS,
    slider: Some(Log(1.0, 1000.0)),
    ..row(Key::TAU, Group::Method, NumberOrAuto(1e-12..=1e14), Is("auto"))
};

pub(super) const SLICES_ROW: Row = Row {
    symbol: "M",
    label: "Slices",
    help: "The pieces of the path. The energy is exact only as they get thin, and auto extrapolates to that.",
    conditions: NEEDS_PATHS,
    slider: Some(Log(10.0, 4000.0)),
    ..row(Key::SLICES, Group::Method, WholeOrAuto(2..=10_000), Is("auto"))
};

/// `complete` may add what the system knows beyond its formulas.
pub(super) fn physics(
    setup: &Setup,
    values: &Values,
    complete: &dyn Fn(&mut Typed),
) -> Result<Physics, Error> {
    if values.method() == Method::Pimc {
        return setup.path(values).map(Physics::Path);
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
    if values.method() == Method::Pimc {
        let frequency = setup.landscape().map_or(1.0, |it| it.frequency());
        return Ring { frequency, gap: setup.gap().unwrap_or(frequency) }.pace();
    }
    // Finding the well takes time, which a large scan is spared where no default follows from it.
    let is_needed = values.method() == Method::Dmc || values.word(Key::OPTIMIZE) == "descent";
    let frequency = is_needed.then(|| setup.frequency()).flatten().unwrap_or(1.0);
    let compiled = &setup.program.compiled;
    let sweep_time = match values.method() {
        // Walkers are loaded, weighed and branched for each single sweep.
        Method::Dmc => 150.0 + 1.5 * qmc_core::sweep_nanoseconds(compiled),
        _ => qmc_core::sweep_nanoseconds(compiled),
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
pub(super) fn known(setup: Setup, values: &Values) -> Known {
    let reference = setup.reference();
    let thermal = values.number(Key::TAU).and_then(|tau| setup.thermal_energy(tau));
    // Where the temperature is too low to show, the ground state is the reference.
    let shows = |&(energy, error): &(f64, f64)| {
        reference
            .as_ref()
            .is_some_and(|ground| energy - ground.energy > 2.0 * ground.error.max(error))
    };
    match thermal.filter(shows) {
        Some((energy, error)) => Known {
            reference: Some(Reference::rounded(energy, error, THERMAL, "solved on a grid")),
            ..Known::default()
        },
        None => Known { reference, ..Known::default() }
            .with_curves(move |densities| setup.add_exact_curves(densities)),
    }
}

pub(super) fn warnings(setup: &Setup, run: &mut RunFacts) -> Vec<Warning> {
    if run.values.method() != Method::Pimc {
        return setup.judge(run);
    }
    let RunFacts { values, report, audit, .. } = run;
    let of_ground_state =
        report.path.as_ref().and_then(|it| it.tau).filter(|_| values.number(Key::TAU).is_none());
    let grid = || {
        let grid = report.reference.as_ref();
        let grid = grid.filter(|it| of_ground_state.is_some() || it.kind == THERMAL)?;
        let advice = ("The slices may be too thick.", "slices=auto");
        misses_the_grid(report, grid, values.number(Key::SLICES).map(|_| advice))
    };
    let warning = (setup.singular_potential())
        .or_else(|| setup.level_wells(of_ground_state?, 2.0, audit))
        .or_else(|| setup.unmixed_wells(audit))
        .or_else(grid);
    Vec::from_iter(warning)
}
