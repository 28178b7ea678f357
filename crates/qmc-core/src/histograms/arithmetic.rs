//! Small sums on the points of one configuration.

/// Dividing is slow, and two particles need no more than a mask.
#[inline]
pub(super) fn remainder(turn: u64, divisor: usize) -> usize {
    match divisor {
        1 | 2 => turn as usize & (divisor - 1),
        _ => (turn % divisor as u64) as usize,
    }
}

#[inline]
pub(super) fn dot<const D: usize>(a: &[f64; D], b: &[f64; D]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
