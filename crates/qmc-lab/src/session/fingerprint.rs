//! A short hash of the numbers in a result, and of nothing that depends on the machine.

use crate::report::Report;
use sha2::{Digest, Sha256};
use std::collections::BTreeMap;

/// The errors that a fingerprint hashes, by the name of their estimate. Their formulas never
/// change, so a link keeps its fingerprint when a release improves the errors that it reports.
pub(super) type PinnedErrors = BTreeMap<&'static str, f64>;

/// Hashes what was measured and with which parameters, but not how those were found: an optimised
/// run and its `optimum_link` have one fingerprint.
pub(super) fn of_run(report: &Report, errors: &PinnedErrors) -> String {
    let mut hash = Sha256::new();
    // Adding zero turns −0 into 0.
    let mut add = |value: f64| hash.update((value + 0.0).to_le_bytes());

    [report.samples as f64, report.variance, report.acceptance, report.step]
        .into_iter()
        .for_each(&mut add);
    report.parameters.values().copied().for_each(&mut add);
    let observables = report.observables.iter().map(|(name, &value)| (name.as_str(), value));
    let diffusion = (report.dmc.iter())
        .flat_map(|dmc| [("trial_energy", dmc.trial_energy), ("vmc_energy", dmc.vmc_energy)]);
    for (name, estimate) in
        [("energy", report.energy)].into_iter().chain(observables).chain(diffusion)
    {
        add(estimate.mean);
        // A population that died in the warm-up has measured no error.
        add(errors.get(name).copied().unwrap_or(0.0));
    }
    abbreviate(hash)
}

/// Hashes the fingerprints of a scan's runs in order; a failed one has none.
pub(super) fn of_scan<'a>(runs: impl Iterator<Item = Option<&'a Report>>) -> String {
    let mut hash = Sha256::new();
    runs.for_each(|run| hash.update(run.map_or("failed", |report| &report.fingerprint)));
    abbreviate(hash)
}

fn abbreviate(hash: Sha256) -> String {
    hash.finalize()[..6].iter().map(|byte| format!("{byte:02x}")).collect()
}
