//! DMC's stages: pilots that size the run, a run at a large time step, and one at a small step.

use super::sizes::{Size, Sizer};
use super::{Finding, LARGE_STEP, MEASURE, PILOT, STEP_RATIO, WORK_RATIO, apart, sweeps};
use crate::keys::Key;
use crate::link::Link;
use qmc_core::{AtTimeStep, DmcResult, Measurement, Model, Settings, WarningKind};
use serde::{Deserialize, Serialize};

/// After so many, the plan makes do with what it knows.
const MOST_TRIALS: usize = 6;

/// What is kept of a DMC run that comes before the last.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Trial {
    pub found: AtTimeStep,
    /// The squared error times the imaginary time of all walkers. It hardly depends on either.
    pub(super) noise: f64,
    /// The radius of the cloud over that with which it began.
    pub(super) growth: f64,
    pub(super) radius: f64,
    pub(super) projection_time: f64,
    pub(super) is_exact: bool,
    pub(super) is_flat: bool,
    /// Whether the population neither died out nor reached its bound.
    pub(super) is_sound: bool,
}

impl Trial {
    pub fn of(result: &DmcResult, settings: &Settings) -> Self {
        let (found, DmcResult { mixed, vmc, is_flat, .. }) = (result.in_brief(), result);
        let radius = |of: &Measurement| of.observable("radius").map_or(0.0, |it| it.mean);
        let pure_radius = found.observables.get("radius").map_or(0.0, |it| it.mean);
        let is_lost = |kind: &WarningKind| {
            matches!(kind, WarningKind::PopulationBound | WarningKind::PopulationDiedOut)
        };
        Self {
            noise: mixed.energy.error * mixed.energy.error * mixed.samples as f64 * found.dt,
            growth: (radius(mixed).max(pure_radius) / radius(vmc)).min(100.0),
            radius: radius(mixed),
            projection_time: settings.projection_time.unwrap_or_default(),
            is_exact: mixed.exact,
            is_flat: *is_flat,
            is_sound: !mixed.warnings.iter().any(is_lost),
            found,
        }
    }

    /// 0 if it was too small for pure means.
    pub(super) fn kinetic_energy(&self) -> f64 {
        self.found.observables.get("kinetic").map_or(0.0, |it| it.mean)
    }
}

/// The stage's name and settings, and the sweeps of all walkers that are expected after it.
pub(super) fn next_stage(
    link: &Link,
    model: &Model,
    done: &[Finding],
) -> (&'static str, Settings, f64) {
    let trials = Vec::from_iter(done.iter().filter_map(|finding| finding.trial.as_ref()));
    let pilots = done.iter().filter(|finding| finding.stage == PILOT);
    let pilots = Vec::from_iter(pilots.filter_map(|finding| finding.trial.as_ref()));
    let after_large_step = done.last().is_some_and(|finding| finding.stage == LARGE_STEP);
    let apart = |settings| apart(settings, trials.len());

    let sizer = Sizer::new(link, model, &trials);
    let settings = match link.is_auto(Key::STEPS) {
        true => {
            let size = sizer.size(&pilots);
            let is_known = trials.last().is_some_and(|last| last.is_sound)
                && pilots.last().is_some_and(|last| size.is_borne_out_by(last));
            if !is_known && trials.len() < MOST_TRIALS {
                return (PILOT, apart(sizer.pilot(size)), sizer.budget);
            }
            sizer.settings(size)
        }
        false => sizer.stated(),
    };
    let is_exact = pilots.last().is_some_and(|pilot| pilot.is_exact);
    if !link.is_auto(Key::DT) || is_exact || after_large_step {
        return (MEASURE, settings, 0.0);
    }
    let mut large = settings.clone();
    large.step = settings.step.map(|dt| STEP_RATIO * dt);
    large.warmup = settings.warmup.div_ceil(STEP_RATIO as u64);
    // An error bar needs some hundreds of steps.
    large.steps = (settings.steps / WORK_RATIO).max(settings.steps.min(200));
    (LARGE_STEP, apart(large), sweeps(&settings))
}

/// Settings that take at least as much memory as those of any stage.
pub(crate) fn largest_run(link: &Link, model: &Model) -> Settings {
    let sizer = Sizer::new(link, model, &[]);
    match link.is_auto(Key::STEPS) {
        true => sizer.settings(Size::largest(&sizer)),
        false => sizer.stated(),
    }
}
