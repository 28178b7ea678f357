//! Words for what the statistics of a run cast doubt on.

use super::diffusion::{more_walkers, shorter_time_step};
use crate::keys::Key;
use crate::keys::limits::MAX_EXTENSIONS;
use crate::keys::number::{round, rounded};
use crate::link::{Link, Method};
use crate::report::{Report, Warning};
use qmc_core::{Moves, Sampler, Settings, WarningKind};

const POPULATION_BOUND: &str = "population_bound";
const POPULATION_DIED_OUT: &str = "population_died_out";

const UNDEFINED_ENERGY: &str = "Walkers reached places where the local energy has no value, or an \
    absurd one. It was counted as zero there, so the energy is wrong. Check the potential and ψ \
    for roots, logarithms and quotients.";
const UNDEFINED_PSI: &str = "ψ has no value in places that walkers tried to reach, as a root or a \
    logarithm of a negative number has none. It was taken to be zero there, and unless it falls \
    smoothly to zero at that edge, the energy is wrong. To say that it ends there, write \
    max(0, …) inside the root or the power.";

/// Whether a DMC energy is not just imprecise, but meaningless.
pub(crate) fn lost_its_population(report: &Report) -> bool {
    let mut codes = report.warnings.iter().map(|warning| warning.code.as_str());
    codes.any(|code| matches!(code, POPULATION_BOUND | POPULATION_DIED_OUT))
}

/// Sentences that say what to change, and the first such change as `key=value`.
struct Advice(String, Option<String>);

impl Advice {
    fn new(sentences: impl Into<String>, remedy: String) -> Self {
        Self(sentences.into(), Some(remedy))
    }

    fn raise(key: &str, least: f64) -> Self {
        let least = rounded(least.min(1e9));
        Self::new(format!("Raise `{key}` to {least} or more."), format!("{key}={least}"))
    }
}

pub(super) fn word(
    kind: WarningKind,
    report: &Report,
    link: &Link,
    settings: &Settings,
) -> Warning {
    let (warmup, steps) = (settings.warmup as f64, settings.steps as f64);
    let relaxation = report.analysis.relaxation.unwrap_or(0.0);
    let drifting =
        report.quantities.iter().find(|it| Some(&*it.name) == report.analysis.drifting.as_deref());
    let biases = report.dmc.as_ref().and_then(|dmc| dmc.biases).unwrap_or_default();
    let is_fitted = report.dmc.as_ref().is_some_and(|dmc| dmc.fit.is_some());
    let of_time_step = if is_fitted { biases.left_by_a_line() } else { biases.time_step };
    // Bad moves are the usual cause of these warnings, and then a longer run is poor advice.
    let longer = || match link.is_auto(Key::STEPS) && link.extensions() < MAX_EXTENSIONS {
        true => {
            let extend = format!("extend={}", link.extensions() + 1);
            Advice::new(format!("Continue the run with `{extend}`."), extend)
        }
        false => Advice::raise("steps", (10.0 * steps).max(1000.0)),
    };
    let more_steps = || better_moves(report, link).unwrap_or_else(longer);
    let more_warmup = || {
        let least = (4.0 * warmup).max(steps / 2.0).max(8.0 * relaxation).max(500.0);
        better_moves(report, link).unwrap_or(Advice::raise("warmup", least))
    };
    let tame_population = |also: &str| {
        let advice = format!(
            "Lower `dt`. It also helps to improve the trial function with `optimize=sr`.{also}"
        );
        match settings.feedback {
            Some(_) => {
                Advice::new(format!("Use `feedback=auto`. {advice}"), "feedback=auto".into())
            }
            None => Advice::new(advice, shorter_time_step(report)),
        }
    };
    let better_trial = || {
        let advice = "More walkers hardly help: improve the trial function with `optimize=sr`.";
        Advice(advice.into(), report.optimization.is_none().then(|| "optimize=sr".into()))
    };
    let exceeds = |bias: f64| {
        let error = rounded(report.energy.error);
        let (bias, unit) = (round(bias, 1), link.system().about().units.energy);
        format!("by about {bias} {unit}, which is not in the error bar of {error} {unit}.")
    };

    let (code, finding, Advice(advice, remedy)) = match kind {
        WarningKind::UndefinedEnergy => return Warning::serious("undefined_energy", UNDEFINED_ENERGY),
        WarningKind::UndefinedPsi => return Warning::serious("undefined_psi", UNDEFINED_PSI),
        WarningKind::TooShort => (
            "too_short",
            "The run is too short for its autocorrelation time, so the error bars may be too small."
                .into(),
            more_steps(),
        ),
        WarningKind::NotEquilibrated => (
            "not_equilibrated",
            format!(
                "The {} was still drifting after the warm-up, so the means may be biased.",
                drifting.map_or("energy", |quantity| &quantity.label)
            ),
            more_warmup(),
        ),
        WarningKind::ShortWarmup => (
            "short_warmup",
            format!(
                "The warm-up is too short for the {} to forget their start, so the means may be \
                 biased: they relax only over about {} sweeps.",
                if link.method() == Method::Pimc { "paths' slow modes" } else { "walkers" },
                rounded(relaxation.clamp(1.0, 1e15))
            ),
            more_warmup(),
        ),
        WarningKind::Stuck => (
            "stuck",
            "The walkers are stuck: they hardly move, so the energy and its error bar mean little."
                .into(),
            more_steps(),
        ),
        WarningKind::WalkersDisagree => (
            "walkers_disagree",
            "The walkers disagree about the energy, so not all of them have explored the density."
                .into(),
            more_steps(),
        ),
        WarningKind::PopulationBound => (
            POPULATION_BOUND,
            "The population grew to its bound and births were refused, so the energy is unreliable."
                .into(),
            tame_population(""),
        ),
        WarningKind::PopulationDiedOut => (
            POPULATION_DIED_OUT,
            "The population died out, so the energy is unreliable.".into(),
            tame_population(" So does raising `walkers`."),
        ),
        WarningKind::TimeStepBias => (
            "time_step_bias",
            format!("The time step may shift the energy {}", exceeds(of_time_step)),
            match [Key::DT, Key::STEPS].map(|key| link.is_auto(key)) {
                [false, true] => Advice::new("Use `dt=auto`, which extrapolates to zero.", "dt=auto".into()),
                [true, false] => Advice::new(
                    "Use `steps=auto`, with which a pilot finds a time step that is small enough.",
                    "steps=auto".into(),
                ),
                _ => Advice::new("Lower `dt`. A better trial function helps too.", shorter_time_step(report)),
            },
        ),
        WarningKind::PopulationBias => (
            "population_bias",
            format!("Steering so small a population may raise the energy {}", exceeds(biases.population)),
            Advice::new("Raise `walkers` rather than `steps`. A better trial function helps too.", more_walkers(settings)),
        ),
        WarningKind::CutoffBias => (
            "cutoff_bias",
            format!(
                "The trial function is so poor in places that DMC's cutoff keeps clipping the \
                 local energy. That shifts the energy {}",
                exceeds(biases.cutoff)
            ),
            better_trial(),
        ),
        WarningKind::NarrowTrial => (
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
    Warning::serious(code, format!("{preface}{finding} {advice}")).with_remedy(remedy)
}

/// What to do about moves that are far from the best ones.
fn better_moves(report: &Report, link: &Link) -> Option<Advice> {
    /// Tuned moves relax a cloud in a few sweeps, and staging does so for a path.
    const SLOW_RELAXATION: f64 = 50.0;

    let (settings, method) = (link.settings(), link.method());
    let is_slow = report.analysis.relaxation.is_some_and(|sweeps| sweeps > SLOW_RELAXATION);
    let change = |cause: &str, change: &str| {
        Some(Advice::new(format!("{cause} `{change}`."), change.into()))
    };
    if method == Method::Pimc && settings.moves != Moves::Staging && is_slow {
        return change("Moves of one slice hardly stir a fine path. Use", "moves=staging");
    }
    let key = if settings.sampler == Sampler::Drift { "dt" } else { "step" };
    let (auto, is_given) = (format!("{key}=auto"), settings.step.is_some());
    let rarely = format!("Only {}% of the moves are accepted", rounded(100.0 * report.acceptance));
    match report.acceptance {
        ..0.1 if method == Method::Dmc => {
            Some(Advice::new(format!("{rarely}. Lower `dt`."), shorter_time_step(report)))
        }
        _ if method == Method::Dmc => None,
        ..0.1 if is_given => change(&format!("{rarely}. Lower `{key}`, or use"), &auto),
        0.9.. if is_given && is_slow => {
            change(&format!("The moves are tiny. Raise `{key}`, or use"), &auto)
        }
        _ if is_slow && settings.moves == Moves::All => {
            change("Moving all particles at once is slow. Use", "moves=one")
        }
        _ => None,
    }
}
