//! Diagnostics as sentences that say what to change.

mod doubts;
mod model;
mod optimizer;
mod scan;

pub(crate) use doubts::lost_its_population;
pub(crate) use scan::judge_scan;

use crate::link::Link;
use crate::report::{Report, Warning};
use qmc_core::Doubt;

/// Sets the report's `warnings` and `reliable`.
///
/// Warnings that undermine the error bar come first. The others speak of a bias in the model or
/// the method, which a longer run would measure just as precisely.
pub(crate) fn judge_run(
    report: &mut Report,
    link: &Link,
    doubts: &[Doubt],
    divergence: Option<&str>,
) {
    let mut warnings: Vec<_> =
        doubts.iter().map(|doubt| doubts::word(doubt, report, link)).collect();
    warnings.extend(model::infinite_variance(link));
    report.reliable = warnings.is_empty();

    warnings.extend(optimizer::judge(report, link, divergence));
    warnings.extend(model::biases(report, link));
    warnings.extend(unused_keys(link));
    report.warnings = warnings;
}

fn unused_keys(link: &Link) -> impl Iterator<Item = Warning> {
    link.notices().iter().map(|notice| Warning::new("unused_key", notice.as_str()))
}

/// A number for a sentence: two significant digits, without trailing zeros.
fn rounded(value: f64) -> f64 {
    crate::link::round(value, 2)
}
