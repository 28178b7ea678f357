//! Traces, with a measured error for each of their windows.

use crate::statistics::{BlockingCurve, Chains, Window};
use alloc::vec::Vec;

/// From this many teams on, their scatter within a window gives its error.
const FEWEST_TEAMS: usize = 4;

/// Each window's mean over the chains, and its error. With too few chains for that, the error is
/// the scatter of such windows along the run, which `blocking` the mean series has measured.
pub(super) fn banded(chains: &Chains, blocking: &BlockingCurve, count: u64) -> Vec<(Window, f64)> {
    let error = |(window, across): (Window, f64)| match chains.0.len() {
        FEWEST_TEAMS.. => (window, across),
        _ => (window, scatter_of_windows(blocking, count, window.count)),
    };
    chains.across().map(error).collect()
}

/// The standard deviation of the means of `size` values, in a series of `count`.
fn scatter_of_windows(blocking: &BlockingCurve, count: u64, size: u64) -> f64 {
    let levels = &blocking.levels;
    let Some(last) = levels.len().checked_sub(1) else { return 0.0 };
    // Level k has blocks of 2^k values. Past the last, the error is taken to stay level.
    let place = libm::log2(size as f64);
    let [below, above] = [place as usize, place as usize + 1].map(|k| levels[k.min(last)].error);
    let error_of_mean = below + (above - below) * (place - libm::floor(place));
    error_of_mean * libm::sqrt(count as f64 / size as f64)
}
