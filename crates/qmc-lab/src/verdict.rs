//! Whether a result reproduces what a shared link claims.

use crate::link::Link;
use crate::report::{ENGINE, Estimate, Outcome, format_estimate};
use qmc_core::{Comparison, Finding};
use serde::Serialize;

/// How a result compares with the one that its link was shared from.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Verdict {
    /// The finding.
    pub agreement: Agreement,
    /// The finding and its grounds, in sentences.
    pub message: String,
}

/// The finding of a [`Verdict`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Agreement {
    /// The fingerprints are the same.
    Exact,
    /// The bits cannot be compared, and the energies agree within their errors.
    Consistent,
    /// The claim is not confirmed.
    Different,
}

/// Judges a finished result against the `engine`, `check`, `energy` and `error` of its link.
///
/// There is no verdict on an unfinished result, or for a link that claims nothing.
pub fn verdict(link: &Link, outcome: &Outcome) -> Option<Verdict> {
    use Agreement::{Consistent, Different, Exact};

    let claim = link.claim();
    if !outcome.is_finished() || (claim.check.is_none() && claim.energy.is_none()) {
        return None;
    }
    let claimed = claim.energy.map(|mean| Estimate { mean, error: claim.error.unwrap_or(0.0) });
    let (energies_agree, energies) = match claimed.zip(outcome.headline_energy()) {
        Some((claimed, found)) => compare(claimed, found),
        None => (false, "There are no energies to compare.".into()),
    };
    let by_energy = if energies_agree { Consistent } else { Different };
    // The same bits give the same mean, which a link rounds to three digits of its error.
    let is_same = claimed.zip(outcome.headline_energy()).is_some_and(|(claimed, found)| {
        (claimed.mean - found.mean).abs() <= 0.01 * claimed.error + 1e-9 * found.mean.abs().max(1.0)
    });
    let (ours, engine) = (outcome.fingerprint(), outcome.engine());

    let (agreement, message) = match (&claim.check, claim.engine) {
        (Some(check), _) if check == ours && (energies_agree && is_same || claimed.is_none()) => {
            (Exact, format!("Reproduced exactly: both runs have the fingerprint {ours}."))
        }
        (Some(check), _) if check == ours => (
            Different,
            format!("The fingerprint matches, but the link's energy is not this run's. {energies}"),
        ),
        (_, Some(theirs)) if theirs != engine => (
            by_energy,
            format!(
                "The link was shared from engine {theirs} and this is engine {engine}, so the \
                 bits differ. {energies}"
            ),
        ),
        _ if engine != ENGINE => (
            by_energy,
            format!(
                "This run began in engine {engine}, so its bits cannot be compared. {energies}"
            ),
        ),
        (Some(check), _) => (
            Different,
            format!(
                "Not reproduced: the fingerprint is {ours}, and the link says {check}. One link \
                 always gives the same bits, so it was probably edited after sharing. {energies}"
            ),
        ),
        (None, _) => (by_energy, energies),
    };
    Some(Verdict { agreement, message })
}

fn compare(claimed: Estimate, found: Estimate) -> (bool, String) {
    let Comparison { sigmas, finding, .. } = Comparison::of(claimed, found);
    let agree = finding != Finding::Differ;
    let finding = match (finding, sigmas.map_or(f64::INFINITY, f64::abs)) {
        (Finding::Equal | Finding::Agree, _) => "agree within their error bars".into(),
        (Finding::Unclear, sigmas) => {
            format!("are {sigmas:.1} combined errors apart, which chance can still explain")
        }
        (_, sigmas @ ..100.0) => format!("differ by {sigmas:.1} combined errors"),
        _ => "differ by far more than their errors".into(),
    };
    let (found, claimed) = (format_estimate(found), format_estimate(claimed));
    (agree, format!("The energies {finding}: {found} here and {claimed} in the link."))
}
