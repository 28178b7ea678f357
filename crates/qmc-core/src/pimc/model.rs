use crate::kernel::Kernel;
use crate::{Derivative, Moves, Sampler, Settings};
use alloc::{sync::Arc, vec::Vec};
use core::ops::Range;

/// One particle's potential and the shape of its paths, ready for [`Pimc`](super::Pimc).
#[derive(Clone)]
pub struct PathModel {
    pub(crate) kernel: Arc<dyn Kernel>,
    /// Where every point begins.
    pub(super) start: Vec<f64>,
    /// The points that move, and so make up a walker.
    pub(super) free: Range<usize>,
    /// The imaginary time of a link.
    pub(super) dt: f64,
    pub(crate) slices: usize,
}

impl PathModel {
    /// Of the ways to sample in `settings`, only `step` and staging apply to paths.
    pub(crate) fn sampling(settings: &Settings) -> Settings {
        let (sampler, laplacian) = (Sampler::Metropolis, Derivative::Analytic);
        let moves = if settings.moves == Moves::Staging { Moves::Staging } else { Moves::One };
        Settings { sampler, moves, laplacian, ..settings.clone() }
    }

    /// The numbers of at most `most` evenly spaced points of a path, with both its ends.
    pub fn spread(&self, most: usize) -> impl Iterator<Item = usize> {
        (0..self.slices).step_by(self.slices.div_ceil(most - 1)).chain([self.slices])
    }

    /// Where a point of a walker's path lies, be it a free one or a fixed end.
    pub fn point<'a>(&'a self, walker: &'a [f64], point: usize) -> &'a [f64] {
        let dim = self.start.len();
        let index = (point % self.slices).checked_sub(self.free.start);
        index.and_then(|index| walker.get(index * dim..(index + 1) * dim)).unwrap_or(&self.start)
    }
}
