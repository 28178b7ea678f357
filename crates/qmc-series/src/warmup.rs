//! Where a series seems to have forgotten its start.

use super::doubts::FEWEST_WINDOWS;
use qmc_core::{Series, SeriesAnalysis};

/// The start must stand this many errors from the rest before a cut is worth suggesting.
const SIGMAS: f64 = 5.0;

/// The marginal standard error rule: the cut that makes the naive error of the remaining window
/// means least. It cuts while a tail of the transient still hides in the noise, so half as much
/// again is suggested. None if the start is unremarkable or the series never settles.
pub(super) fn suggest_skip(whole: &SeriesAnalysis) -> Option<u64> {
    // The last window may be short, and so noisier than the rest.
    let (_, windows) = whole.windows.split_last().filter(|(_, all)| all.len() >= FEWEST_WINDOWS)?;
    let (mut mean, mut squares) = (0.0, 0.0);
    let (mut cut, mut least) = (0, f64::INFINITY);
    for (index, window) in windows.iter().enumerate().rev() {
        let (kept, deviation) = ((windows.len() - index) as f64, window.mean - mean);
        mean += deviation / kept;
        squares += deviation * (window.mean - mean);
        if index <= windows.len() / 2 && squares / (kept * kept) <= least {
            (cut, least) = (index, squares / (kept * kept));
        }
    }
    if cut == 0 || 3 * cut > windows.len() {
        return None;
    }

    let (early, late) = windows.split_at(cut);
    let mut settled = Series::default();
    late.iter().for_each(|window| settled.push(window.mean));
    let settled = settled.analysis().estimate;
    let gap = early.iter().map(|window| window.mean).sum::<f64>() / cut as f64 - settled.mean;
    let error = settled.error.max(1e-12 * settled.mean.abs());
    let error_of_gap = error * libm::sqrt(1.0 + late.len() as f64 / cut as f64);
    (whole.drifts || gap.abs() > SIGMAS * error_of_gap).then(|| round_up(late[0].start * 3 / 2))
}

/// To two significant digits: the rule is no sharper than that.
fn round_up(count: u64) -> u64 {
    count.next_multiple_of(10_u64.pow(count.max(1).ilog10().saturating_sub(1)))
}
