//! Caveats about the systematic errors of DMC, which the error bar does not include.

use crate::keys::{Method, number::rounded};
use crate::link::Link;
use crate::report::{Report, Warning};

pub(super) const LARGE_TIME_STEP: &str = "large_time_step";

pub(super) fn caveats(report: &Report, link: &Link) -> Vec<Warning> {
    if link.method() != Method::Dmc || report.exact {
        return Vec::new();
    }
    large_time_step(link).into_iter().chain(small_population(report)).collect()
}

fn large_time_step(link: &Link) -> Option<Warning> {
    let (dt, limit) = (link.settings().step?, link.system().pace(link.values()).longest_dmc_step);
    (dt > limit).then(|| {
        let message = format!(
            "The time step is large for this system, and its bias is not in the error bar. Use a \
             dt below {}, or scan over dt to extrapolate to zero.",
            rounded(limit)
        );
        Warning::new(LARGE_TIME_STEP, message)
    })
}

/// A bias above the error bar, but not yet so far above it that the run is unreliable.
fn small_population(report: &Report) -> Option<Warning> {
    let (bias, error) = (report.dmc.as_ref()?.biases?.population, report.energy.error);
    (report.finished && report.reliable && bias > error).then(|| {
        let message = format!(
            "The population is small for so long a run: steering it may raise the energy by up to \
             {bias:.0e}, which is more than the error bar. Raise walkers rather than steps."
        );
        Warning::new("small_population", message)
    })
}
