//! Where walkers begin.

use crate::lanes::squared_distance;
use crate::problem::Problem;
use crate::round::Walker;
use alloc::vec::Vec;

/// They take the `starts` in turn, or are scattered over a `cube` of this side. `first` is the
/// index of the first of these walkers among all. A walker that has its particles keeps them.
pub(super) fn start(
    walkers: &mut [Walker],
    first: usize,
    starts: &[Vec<f64>],
    problem: &Problem,
    cube: f64,
) {
    for (index, walker) in (first..).zip(walkers) {
        match index.checked_rem(starts.len()) {
            Some(start) if walker.coordinates.is_empty() => {
                walker.coordinates = starts[start].clone()
            }
            _ => scatter(walker, problem, cube),
        }
    }
}

/// Tries again wherever hard cores overlap. They fill under 7% of the cube, so most tries succeed.
fn scatter(walker: &mut Walker, problem: &Problem, cube: f64) {
    let (&Problem { particles, dim, .. }, core) = (problem, problem.potential.hard_core());
    let Walker { coordinates, stream, .. } = walker;
    coordinates.reserve_exact(particles * dim - coordinates.len());
    while coordinates.len() < particles * dim {
        let placed = coordinates.len();
        coordinates.extend((0..dim).map(|_| cube * (stream.uniform() - 0.5)));
        let (others, new) = coordinates.split_at(placed);
        let overlaps = |other| squared_distance(other, new) <= core * core;
        if core > 0.0 && others.chunks_exact(dim).any(overlaps) {
            coordinates.truncate(placed);
        }
    }
}
