//! Warnings about the systematic errors of DMC, which the error bar does not include.

use crate::keys::{Key, Method, limits::MAX_WALKERS, number::rounded};
use crate::link::Link;
use crate::report::{Report, Warning};
use qmc_core::Settings;

pub(super) const LARGE_TIME_STEP: &str = "large_time_step";

pub(super) fn judge(report: &Report, link: &Link, settings: &Settings) -> Vec<Warning> {
    if link.method() != Method::Dmc || report.exact {
        return Vec::new();
    }
    large_time_step(link).into_iter().chain(small_population(report, link, settings)).collect()
}

fn large_time_step(link: &Link) -> Option<Warning> {
    let (dt, limit) =
        (link.values().number(Key::DT)?, link.system().pace(link.values()).longest_dmc_step);
    (dt > limit).then(|| {
        let message = format!(
            "The time step is large for this system, and its bias is not in the error bar. Keep \
             `dt` below {}, or use `dt=auto` to extrapolate to zero.",
            rounded(limit)
        );
        Warning::new(LARGE_TIME_STEP, message).with_remedy(format!("dt={}", rounded(limit / 2.0)))
    })
}

/// A bias above the error bar, but not yet so far above it that the run is unreliable.
fn small_population(report: &Report, link: &Link, settings: &Settings) -> Option<Warning> {
    let dmc = report.dmc.as_ref().filter(|dmc| !dmc.flat || dmc.fit.is_none())?;
    let (bias, error) = (dmc.biases?.population, report.energy.error);
    let unit = link.system().about().units.energy;
    (report.finished && report.reliable && bias > error).then(|| {
        let message = format!(
            "The population is small for so long a run: steering it may raise the energy by up to \
             {bias:.0e} {unit}, which is more than the error bar. Raise `walkers` rather than `steps`."
        );
        Warning::new("small_population", message).with_remedy(more_walkers(settings))
    })
}

/// The bias of a population falls as one over its size.
pub(super) fn more_walkers(settings: &Settings) -> String {
    format!("walkers={}", (4 * settings.walkers as u64).min(MAX_WALKERS))
}

pub(super) fn shorter_time_step(report: &Report) -> String {
    format!("dt={}", rounded(report.step / 4.0))
}
