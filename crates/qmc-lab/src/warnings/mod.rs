//! Diagnostics as sentences that say what to change.

mod defaults;
mod doubts;
mod model;
mod optimizer;
mod scan;

pub(crate) use doubts::lost_its_population;
pub(crate) use scan::judge_scan;

use crate::link::Link;
use crate::report::{Report, Warning};
use qmc_core::Doubt;

/// These warnings leave a run reliable: its numbers are right for what was asked, which may not be
/// what was meant. Every other warning says that a number may lie outside its error bar.
const CAVEATS: [&str; 9] = [
    "optimizer_diverged",
    "optimizer_unconverged",
    "rough_default",
    "broken_cusp",
    "large_time_step",
    "small_population",
    "coarse_slices",
    "short_path",
    "unused_key",
];

/// Sets the report's `warnings` and `reliable`. Those that make it unreliable come first.
pub(crate) fn judge_run(
    report: &mut Report,
    link: &Link,
    doubts: &[Doubt],
    divergence: Option<&str>,
) {
    let mut warnings: Vec<_> =
        doubts.iter().map(|doubt| doubts::word(doubt, report, link)).collect();
    warnings.extend(model::infinite_variance(link));
    warnings.extend(model::compact_trial(report, link));
    report.reliable = warnings.is_empty();

    warnings.extend(optimizer::judge(report, link, divergence));
    warnings.extend(defaults::rough_default(report, link));
    warnings.extend(model::biases(report, link));
    warnings.extend(unused_keys(link));
    debug_assert_eq!(report.reliable, are_caveats(&warnings), "CAVEATS is out of date");
    report.warnings = warnings;
}

/// A point of the fit to dt = 0 is meant to have the bias of its time step.
pub(crate) fn excuse_time_step(point: &mut Report) {
    point.warnings.retain(|warning| warning.code != doubts::TIME_STEP_BIAS);
    point.reliable = are_caveats(&point.warnings);
}

fn are_caveats(warnings: &[Warning]) -> bool {
    warnings.iter().all(|warning| CAVEATS.contains(&warning.code.as_str()))
}

fn unused_keys(link: &Link) -> impl Iterator<Item = Warning> {
    link.notices().iter().map(|notice| Warning::new("unused_key", notice.as_str()))
}

/// A number for a sentence: two significant digits, without trailing zeros.
fn rounded(value: f64) -> f64 {
    crate::link::round(value, 2)
}
