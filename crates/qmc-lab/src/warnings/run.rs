//! All the warnings of one run, and whether it is reliable.

use super::{diffusion, doubts, optimizer};
use crate::link::Link;
use crate::report::{Report, Warning};
use crate::systems::{Concern, RunFacts};
use qmc_core::Doubt;

/// Sets the report's `warnings` and `reliable`. The doubts come first: each says that a number may
/// lie outside its error bar. The caveats after them leave the run reliable.
pub(crate) fn judge_run(
    report: &mut Report,
    link: &Link,
    doubts: &[Doubt],
    divergence: Option<&str>,
) {
    let mut warnings = Vec::from_iter(doubts.iter().map(|doubt| doubts::word(doubt, report, link)));
    let mut caveats = Vec::from_iter(optimizer::judge(report, link, divergence));
    let facts = RunFacts { values: link.values(), report, chosen: &link.chosen };
    for concern in link.system().concerns(&facts) {
        match concern {
            Concern::Doubt(warning) => warnings.push(warning),
            Concern::Caveat(warning) => caveats.push(warning),
        }
    }
    report.reliable = warnings.is_empty();
    warnings.extend(caveats);
    warnings.extend(diffusion::caveats(report, link));
    warnings.extend(unused_keys(link));
    report.warnings = warnings;
}

pub(super) fn unused_keys(link: &Link) -> impl Iterator<Item = Warning> {
    link.notices().iter().map(|notice| Warning::new("unused_key", notice.as_str()))
}
