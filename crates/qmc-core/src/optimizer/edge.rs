//! What the optimiser needs if ψ ends at an edge that its parameters move.

use crate::Model;
use crate::round::Walker;
use crate::statistics::Moments;
use alloc::vec::Vec;

/// That of the layer in which the edge is measured, over the cloud's along its narrowest axis.
const LAYER: f64 = 0.7;

pub(super) fn width(walkers: &[Walker], dim: usize) -> f64 {
    let variance = |axis: usize| {
        let along = walkers.iter().flat_map(|it| it.coordinates[axis..].iter().step_by(dim));
        Moments::of(along.copied()).variance()
    };
    LAYER * libm::sqrt((0..dim).map(variance).fold(f64::INFINITY, f64::min))
}

/// A walker that the edge has passed would never move again. It takes another's place.
pub(super) fn fetch_stranded(model: &Model, walkers: &mut [Walker]) {
    let is_inside = |&index: &usize| model.probe(&walkers[index].coordinates).is_ok();
    let (inside, stranded): (Vec<_>, Vec<_>) = (0..walkers.len()).partition(is_inside);
    for (stranded, &other) in stranded.into_iter().zip(inside.iter().cycle()) {
        walkers[stranded].coordinates = walkers[other].coordinates.clone();
    }
}
