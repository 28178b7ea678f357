//! Where walkers begin.

use crate::distances::squared_distance;
use crate::round::{Profile, Walker};
use alloc::vec::Vec;

/// `first` is the index of the first of these walkers among all. A walker that has its particles
/// keeps them.
pub(super) fn start(walkers: &mut [Walker], first: usize, starts: &[Vec<f64>], profile: &Profile) {
    for (index, walker) in (first..).zip(walkers) {
        match index.checked_rem(starts.len()) {
            Some(turn) if walker.coordinates.is_empty() => {
                walker.coordinates = starts[turn].clone()
            }
            _ => scatter(walker, profile),
        }
    }
}

/// Scatters the particles over a cube, trying again wherever hard cores overlap. They fill under
/// 7% of it, so most tries succeed.
fn scatter(walker: &mut Walker, &Profile { particles, dim, scales, cloud, .. }: &Profile) {
    let Walker { coordinates, stream, .. } = walker;
    coordinates.reserve_exact(particles * dim - coordinates.len());
    while coordinates.len() < particles * dim {
        let placed = coordinates.len();
        coordinates.extend((0..dim).map(|_| cloud.start_cube * (stream.uniform() - 0.5)));
        let (others, new) = coordinates.split_at(placed);
        let overlaps = |other| squared_distance(other, new) <= scales.hard_core * scales.hard_core;
        if scales.hard_core > 0.0 && others.chunks_exact(dim).any(overlaps) {
            coordinates.truncate(placed);
        }
    }
}
