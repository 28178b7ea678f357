//! Words for what the statistics of a run cast doubt on.

use crate::keys::number::{round, rounded};
use crate::link::{Link, Method};
use crate::report::{Report, Warning};
use qmc_core::{Doubt, Moves, Sampler};

const POPULATION_BOUND: &str = "population_bound";
const POPULATION_DIED_OUT: &str = "population_died_out";

/// Whether a DMC energy is not just imprecise, but meaningless.
pub(crate) fn lost_its_population(report: &Report) -> bool {
    let mut codes = report.warnings.iter().map(|warning| warning.code.as_str());
    codes.any(|code| matches!(code, POPULATION_BOUND | POPULATION_DIED_OUT))
}

/// A sentence that says what to change, and that change as `key=value` if it is a single one.
struct Advice(String, Option<String>);

impl Advice {
    fn words(sentence: impl Into<String>) -> Self {
        Self(sentence.into(), None)
    }

    fn raise(key: &str, least: f64) -> Self {
        let least = rounded(least.min(1e9));
        Self(format!("Raise {key} to {least} or more."), Some(format!("{key}={least}")))
    }
}

pub(super) fn word(doubt: &Doubt, report: &Report, link: &Link) -> Warning {
    let settings = link.settings();
    let (warmup, steps) = (settings.warmup as f64, settings.steps as f64);
    let relaxation = report.analysis.relaxation.unwrap_or(0.0);
    let biases = report.dmc.as_ref().and_then(|dmc| dmc.biases).unwrap_or_default();
    // Bad moves are the usual cause of these doubts, and then a longer run is poor advice.
    let more_steps =
        || better_moves(report, link).unwrap_or(Advice::raise("steps", (10.0 * steps).max(1000.0)));
    let more_warmup = || {
        let least = (4.0 * warmup).max(steps / 2.0).max(8.0 * relaxation).max(500.0);
        better_moves(report, link).unwrap_or(Advice::raise("warmup", least))
    };
    let tame_population = match settings.feedback {
        Some(_) => "Use feedback=auto, lower dt, or improve the trial function with optimize=sr.",
        None => "Lower dt, or improve the trial function with optimize=sr.",
    };
    let better_trial = || {
        let advice = "More walkers hardly help: improve the trial function with optimize=sr.";
        Advice(advice.into(), report.optimization.is_none().then(|| "optimize=sr".into()))
    };
    let exceeds = |bias: f64| {
        let error = rounded(report.energy.error);
        format!("by about {}, which is not in the error bar of {error}.", round(bias, 1))
    };

    let (code, finding, Advice(advice, remedy)) = match doubt {
        Doubt::TooShort => (
            "too_short",
            "The run is too short for its autocorrelation time, so the error bars may be too small."
                .into(),
            more_steps(),
        ),
        Doubt::NotEquilibrated => (
            "not_equilibrated",
            format!(
                "The {} was still drifting after the warm-up, so the means may be biased.",
                in_words(report.analysis.drifting.as_deref().unwrap_or("energy"))
            ),
            more_warmup(),
        ),
        Doubt::ShortWarmup => (
            "short_warmup",
            format!(
                "The warm-up is too short for the {} to forget their start, so the means may be \
                 biased: they relax only over about {} sweeps.",
                if link.method() == Method::Pimc { "paths' long waves" } else { "walkers" },
                rounded(relaxation.clamp(1.0, 1e15))
            ),
            more_warmup(),
        ),
        Doubt::Stuck => (
            "stuck",
            "The walkers are stuck: they hardly move, so the energy and its error bar mean little."
                .into(),
            more_steps(),
        ),
        Doubt::WalkersDisagree => (
            "walkers_disagree",
            "The walkers disagree about the energy, so not all of them have explored the density."
                .into(),
            more_steps(),
        ),
        Doubt::PopulationBound => (
            POPULATION_BOUND,
            "The population grew to its bound and births were refused, so the energy is unreliable."
                .into(),
            Advice::words(tame_population),
        ),
        Doubt::PopulationDiedOut => (
            POPULATION_DIED_OUT,
            "The population died out, so the energy is unreliable.".into(),
            Advice::words(format!("{tame_population} More walkers also help.")),
        ),
        Doubt::TimeStepBias => (
            "time_step_bias",
            format!("The time step may shift the energy {}", exceeds(biases.time_step)),
            Advice::words(
                "Lower dt, scan over dt to extrapolate to zero, or improve the trial function.",
            ),
        ),
        Doubt::PopulationBias => (
            "population_bias",
            format!("Steering so small a population may raise the energy {}", exceeds(biases.population)),
            Advice::words("Raise walkers rather than steps, or improve the trial function."),
        ),
        Doubt::CutoffBias => (
            "cutoff_bias",
            format!(
                "The trial function is so poor in places that DMC's cutoff keeps clipping the \
                 local energy. That shifts the energy {}",
                exceeds(biases.cutoff)
            ),
            better_trial(),
        ),
        Doubt::NarrowTrial => (
            "narrow_trial",
            "The trial function is far narrower than the ground state. Rare walkers in its tail \
             then carry huge weights, which DMC's cutoff clips, so the energy comes out too high."
                .into(),
            better_trial(),
        ),
        _ => ("doubtful", "The error bar is in doubt.".into(), more_steps()),
    };
    let preface =
        if report.exact { "The energy is exact, but the other means are in doubt. " } else { "" };
    Warning::new(code, format!("{preface}{finding} {advice}")).with_remedy(remedy)
}

fn in_words(observable: &str) -> &str {
    match observable {
        "kinetic" => "kinetic energy",
        "external" => "external potential energy",
        "interaction" => "interaction energy",
        "pair_distance" => "distance between the particles",
        "radius" => "size of the cloud",
        "kinetic_over_potential" => "ratio of kinetic to potential energy",
        "x2" => "mean of x²",
        "y2" => "mean of y²",
        energy_or_virial => energy_or_virial,
    }
}

/// What to do about moves that are far from the best ones.
fn better_moves(report: &Report, link: &Link) -> Option<Advice> {
    /// Tuned moves relax a cloud in a few sweeps, and staging does so for a path.
    const SLOW_RELAXATION: f64 = 50.0;

    let (settings, method) = (link.settings(), link.method());
    let is_slow = report.analysis.relaxation.is_some_and(|sweeps| sweeps > SLOW_RELAXATION);
    let change = |cause: &str, change: &str| {
        Some(Advice(format!("{cause} use {change}."), Some(change.into())))
    };
    if method == Method::Pimc && settings.moves != Moves::Staging && is_slow {
        return change("Moves of one slice hardly stir a fine path:", "moves=staging");
    }
    let key = if settings.sampler == Sampler::Drift { "dt" } else { "step" };
    let (auto, is_given) = (format!("{key}=auto"), settings.step.is_some());
    let rarely = format!("Only {}% of the moves are accepted", rounded(100.0 * report.acceptance));
    match report.acceptance {
        ..0.1 if method == Method::Dmc => Some(Advice::words(format!("{rarely}: lower dt."))),
        _ if method == Method::Dmc => None,
        ..0.1 if is_given => change(&format!("{rarely}: lower {key}, or"), &auto),
        0.9.. if is_given && is_slow => {
            change(&format!("The moves are tiny: raise {key}, or"), &auto)
        }
        _ if is_slow && settings.moves == Moves::All => {
            change("Moving all particles at once is slow:", "moves=one")
        }
        _ => None,
    }
}
