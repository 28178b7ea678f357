//! Words for what the statistics of a run cast doubt on.

use super::rounded;
use crate::link::{Link, Method};
use crate::report::{Report, Warning};
use qmc_core::{Doubt, Sampler};

const POPULATION_BOUND: &str = "population_bound";
const POPULATION_DIED_OUT: &str = "population_died_out";

/// Whether a DMC energy is not just imprecise, but meaningless.
pub(crate) fn lost_its_population(report: &Report) -> bool {
    let mut codes = report.warnings.iter().map(|warning| warning.code.as_str());
    codes.any(|code| matches!(code, POPULATION_BOUND | POPULATION_DIED_OUT))
}

pub(super) fn word(doubt: &Doubt, report: &Report, link: &Link) -> Warning {
    let settings = link.settings();
    // A bad step is the usual cause of all these doubts, and then a longer run is poor advice.
    let remedy = |otherwise: String| step_advice(report, link).unwrap_or(otherwise);
    let more_steps = || {
        let steps = rounded((10.0 * settings.steps as f64).max(1000.0));
        format!("Raise steps to {steps} or more.")
    };
    let more_warmup = || {
        let warmup = rounded((4 * settings.warmup).max(settings.steps / 2).max(500) as f64);
        format!("Raise warmup to {warmup} or more.")
    };
    let tame_population = "Lower dt, or improve the trial function with optimize=sr.";

    let (code, finding, advice) = match doubt {
        Doubt::TooShort => (
            "too_short",
            "The run is too short for its autocorrelation time, so the error bar may be too small.",
            remedy(more_steps()),
        ),
        Doubt::NotEquilibrated => (
            "not_equilibrated",
            "The energy was still drifting after the warm-up, so its mean may be biased.",
            remedy(more_warmup()),
        ),
        Doubt::Stuck => (
            "stuck",
            "The walkers are stuck: they hardly move, so the energy and its error bar mean little.",
            remedy(more_steps()),
        ),
        Doubt::WalkersDisagree => (
            "walkers_disagree",
            "The walkers disagree about the energy, so not all of them have explored the density.",
            remedy(more_steps()),
        ),
        Doubt::PopulationBound => (
            POPULATION_BOUND,
            "The population grew to its bound and births were refused, so the energy is unreliable.",
            tame_population.into(),
        ),
        Doubt::PopulationDiedOut => (
            POPULATION_DIED_OUT,
            "The population died out, so the energy is unreliable.",
            format!("{tame_population} More walkers also help."),
        ),
        _ => ("doubtful", "The error bar is in doubt.", remedy(more_steps())),
    };
    Warning::new(code, format!("{finding} {advice}"))
}

/// What to do about a given `step` or `dt` whose acceptance shows it to be far off.
fn step_advice(report: &Report, link: &Link) -> Option<String> {
    let settings = link.settings();
    let is_drift = settings.sampler == Sampler::Drift && link.method() != Method::Pimc;
    let (key, too_often) = if is_drift { ("dt", 0.997) } else { ("step", 0.95) };
    settings.step?;
    let is_dmc = link.method() == Method::Dmc;
    if report.acceptance < 0.1 {
        let percent = rounded(100.0 * report.acceptance);
        let or_auto = if is_dmc { String::new() } else { format!(", or use {key}=auto") };
        Some(format!("Only {percent}% of the moves are accepted: lower {key}{or_auto}."))
    } else if report.acceptance > too_often && !is_dmc {
        Some(format!("The moves are tiny: raise {key}, or use {key}=auto."))
    } else {
        None
    }
}
