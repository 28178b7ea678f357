//! Runs that go on: until their error is small enough, or because they were asked to.
//!
//! A pilot fixes the length, since a run that stopped whenever its error looked small would be biased.

use super::{Finding, MEASURE, PILOT, apart};
use crate::keys::limits::MAX_STEPS;
use crate::keys::number::round;
use crate::link::Link;
use qmc_core::{Length, Settings};

/// A pilot's own error bar is uncertain, so the run is longer than it says by this factor.
pub(super) const MARGIN: f64 = 1.3;
/// If that was not enough, the run is prolonged up to so many times.
const TOP_UPS: u64 = 3;
const EXTENSION: u64 = 4;

pub(super) fn next_of_vmc(link: &Link, done: &[Finding]) -> (&'static str, Settings) {
    let mut settings = link.settings();
    let Some(target) = link.target_error() else { return (MEASURE, settings) };
    settings.steps = (settings.steps / 8).max(400);
    let Some(pilot) = done.iter().find(|finding| finding.stage == PILOT) else {
        return (PILOT, apart(settings, 0));
    };
    let factor = (MARGIN * libm::pow(pilot.energy.error / target, 2.0)).max(1.0);
    settings.steps = (round(factor * settings.steps as f64, 2) as u64).min(MAX_STEPS);
    settings.window = settings.window.map(|window| window.max(settings.shortest_window()));
    (MEASURE, settings)
}

/// The steps to which a measurement goes on once it has ended, with this `error`. None if it is final.
pub(crate) fn prolonged(link: &Link, length: Length, error: impl FnOnce() -> f64) -> Option<u64> {
    let (Length { steps, prolonged, .. }, target) = (length, link.target_error());
    let top_ups = target.map_or(0, |_| TOP_UPS);
    match target.filter(|_| u64::from(prolonged) < top_ups) {
        Some(target) => {
            let excess = libm::pow(error() / target, 2.0);
            let factor = if excess > 1.0 { (MARGIN * excess).min(EXTENSION as f64) } else { 1.0 };
            Some(((factor * steps as f64) as u64).min(MAX_STEPS))
        }
        None => (u64::from(prolonged) < top_ups + link.extensions()).then_some(EXTENSION * steps),
    }
}

/// The factor by which the extensions that are still to come will lengthen the measurement.
pub(crate) fn growth_to_come(link: &Link, length: Option<Length>) -> f64 {
    let top_ups = link.target_error().map_or(0, |_| TOP_UPS);
    let made = length.map_or(0, |length| u64::from(length.prolonged).saturating_sub(top_ups));
    EXTENSION.pow(link.extensions().saturating_sub(made) as u32) as f64
}
