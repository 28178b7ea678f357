//! A short hash of the numbers in a result, and of nothing that depends on the machine.

use crate::report::Report;
use sha2::{Digest, Sha256};

/// Hashes what was measured and with which parameters, but not how those were found: an optimised
/// run and its `optimum_link` have one fingerprint.
pub(super) fn of_run(report: &Report) -> String {
    let of_dmc = report.dmc.iter().flat_map(|dmc| [&dmc.trial_energy, &dmc.vmc_energy]);
    let estimates = [&report.energy].into_iter().chain(report.observables.values()).chain(of_dmc);
    let numbers = [report.samples as f64, report.variance, report.acceptance, report.step]
        .into_iter()
        .chain(report.parameters.values().copied())
        .chain(estimates.flat_map(|estimate| [estimate.mean, estimate.error]));
    let mut hash = Sha256::new();
    // Adding zero turns −0 into 0.
    numbers.for_each(|number| hash.update((number + 0.0).to_le_bytes()));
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
