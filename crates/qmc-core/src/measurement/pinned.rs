//! The error bars that a fingerprint hashes.
//!
//! A link keeps its fingerprint for good, so these formulas never change, and neither does
//! [`BlockingCurve::error`]. The error bars that a result reports are free to improve on them.

use super::WalkerTotals;
use crate::round::Observable;
use crate::statistics::MANY_WALKERS;
use crate::statistics::{Blocking, BlockingCurve, Window};

pub(super) fn error(
    blocking: &BlockingCurve,
    walker_error: Option<f64>,
    walkers: &WalkerTotals,
) -> f64 {
    match walker_error {
        Some(error) if walkers.len() >= MANY_WALKERS => error,
        Some(error) if !blocking.plateau => error.max(blocking.error()),
        _ => blocking.error(),
    }
}

/// `rounds` holds the observable's mean over all walkers, against time.
pub(super) fn observable_error(
    observable: &Observable,
    rounds: &[Window],
    walkers: &WalkerTotals,
) -> f64 {
    let mut blocking = Blocking::default();
    // The last window may be short, and so noisier than the rest.
    let whole = if rounds.len() > 2 { &rounds[..rounds.len() - 1] } else { rounds };
    whole.iter().for_each(|window| blocking.push(window.mean));
    error(&blocking.curve(), walkers.error(observable), walkers)
}
