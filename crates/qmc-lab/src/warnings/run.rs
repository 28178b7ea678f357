//! All the warnings of one run, and whether it is reliable.

use super::{diffusion, doubts, optimizer};
use crate::link::Link;
use crate::report::{Report, Warning};
use crate::systems::{Concern, RunFacts};
use qmc_core::{Audit, Doubt};

/// Sets the report's `warnings` and `reliable`. The doubts come first: each says that a number may
/// lie outside its error bar. The caveats after them leave the run reliable.
pub(crate) fn judge_run(
    report: &mut Report,
    link: &Link,
    doubts: &[Doubt],
    divergence: Option<&str>,
    audit: Option<&Audit>,
) {
    let mut warnings = Vec::from_iter(doubts.iter().map(|doubt| doubts::word(doubt, report, link)));
    let mut caveats = Vec::from_iter(optimizer::judge(report, link, divergence));
    report.reliable = warnings.is_empty();
    let mut facts = RunFacts { values: link.values(), report, audit, chosen: &link.chosen };
    let mut causes = Vec::new();
    for concern in link.system().concerns(&mut facts) {
        match concern {
            Concern::Doubt(warning) => {
                // A constant local energy proves nothing if part of the energy is missing from it.
                report.exact = false;
                causes.push(warning);
            }
            Concern::Caveat(warning) => caveats.push(warning),
        }
    }
    // A system words a doubt better than the statistics can.
    warnings.retain(|warning| causes.iter().all(|cause| cause.code != warning.code));
    // What is wrong with a typed function also upsets its statistics, so it is told first.
    let place = if audit.is_some() { 0 } else { warnings.len() };
    warnings.splice(place..place, causes);
    report.reliable = warnings.is_empty();
    warnings.extend(caveats);
    warnings.extend(diffusion::caveats(report, link));
    warnings.extend(unused_keys(link));
    report.warnings = warnings;
}

pub(super) fn unused_keys(link: &Link) -> impl Iterator<Item = Warning> {
    link.notices().iter().map(|notice| Warning::new("unused_key", notice.as_str()))
}
