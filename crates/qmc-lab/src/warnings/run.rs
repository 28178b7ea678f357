//! All the warnings of one run, and whether it is reliable.

use super::{diffusion, optimizer, paths, statistics};
use crate::keys::number::rounded;
use crate::link::Link;
use crate::report::{Report, Warning};
use crate::systems::RunFacts;
use crate::typed::Audit;
use qmc_core::{Settings, WarningKind};

/// Sets the report's `warnings` and `reliable`. The serious ones come first, and among them a
/// cause comes before the statistics that it upsets. `settings` are those of the present stage.
pub(crate) fn judge_run(
    report: &mut Report,
    link: &Link,
    settings: &Settings,
    found: &[WarningKind],
    divergence: Option<&str>,
    audit: &Audit,
) {
    let mut of_statistics =
        Vec::from_iter(found.iter().map(|&it| statistics::word(it, report, link, settings)));
    of_statistics.extend(paths::coarse_slices(report));
    report.reliable = of_statistics.is_empty();
    let mut warnings = Vec::from_iter(optimizer::judge(report, link, divergence));
    let mut facts = RunFacts { values: link.values(), report, audit, chosen: &link.chosen };
    warnings.extend(link.system().warnings(&mut facts));
    // A constant local energy proves nothing if part of the energy is missing from it.
    report.exact &= warnings.iter().all(|warning| !warning.serious);
    // A system words a warning better than the statistics can.
    of_statistics.retain(|warning| warnings.iter().all(|cause| cause.code != warning.code));
    warnings.extend(of_statistics);
    warnings.sort_by_key(|warning| !warning.serious);
    report.reliable = warnings.iter().all(|warning| !warning.serious);
    warnings.extend(diffusion::judge(report, link, settings));
    warnings.extend(missed_target(report, link));
    warnings.extend(unused_keys(link));
    report.warnings = warnings;
}

fn missed_target(report: &Report, link: &Link) -> Option<Warning> {
    let target = link.target_error().filter(|&it| report.finished && report.energy.error > it)?;
    let message = format!(
        "The error is {}, and not the {} that was asked for. The run has reached its greatest \
         length, or has an error that more steps do not lower.",
        rounded(report.energy.error),
        rounded(target)
    );
    Some(Warning::new("missed_target", message))
}

pub(super) fn unused_keys(link: &Link) -> impl Iterator<Item = Warning> {
    link.notices().iter().map(|notice| Warning::new("unused_key", notice.as_str()))
}
