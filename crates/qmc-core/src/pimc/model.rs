use super::axes::Subspace;
use super::{Axis, Mirror};
use crate::error::{check_positive, check_range};
use crate::kernel::Kernel;
use crate::{Derivative, Error, Moves, Problem, Quantity, Sampler, Settings};
use alloc::{sync::Arc, vec::Vec};
use core::ops::Range;

/// How a path ends, and with that how V counts along it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ends {
    /// It is a ring that may lie anywhere, and V counts at its points. That is the trapezoid rule,
    /// whose error goes as dt².
    Joined,
    /// Both stay where it starts, and V counts at the middle of each link. In a harmonic well the
    /// positions are then right for any dt, but the energy errs as dt.
    Fixed,
}

/// The shape of the paths, and where they are expected.
#[derive(Clone, Debug)]
pub struct Paths {
    /// Their length in imaginary time.
    pub tau: f64,
    /// The number of links in each.
    pub slices: usize,
    /// How they end.
    pub ends: Ends,
    /// The paths take these in turn, as the place where all their points begin.
    pub starts: Vec<[f64; 3]>,
    /// One for each dimension.
    pub axes: Vec<Axis>,
    /// Rings are reflected in each of these in turn.
    pub mirrors: Vec<Mirror>,
    /// The middle of the histograms.
    pub centre: [f64; 3],
    /// The standard deviations that the histograms are to suit.
    pub widths: [f64; 3],
    /// V counts as no lower than this. A path would else collapse into a Coulomb well.
    pub floor: f64,
}

impl Paths {
    /// The lowest and the highest.
    pub fn frequencies(&self) -> [f64; 2] {
        let all = self.axes.iter().map(|axis| axis.frequency);
        [all.clone().fold(f64::INFINITY, f64::min), all.fold(0.0, f64::max)]
    }
}

/// A problem of one particle with the shape of its paths, ready for [`Pimc`](super::Pimc).
#[derive(Clone)]
pub struct PathModel {
    pub(super) problem: Problem,
    pub(super) paths: Arc<Paths>,
}

impl PathModel {
    /// Checks the values.
    pub fn new(problem: Problem, paths: Paths) -> Result<Self, Error> {
        check_range("n", problem.particles as f64, 1.0..=1.0)?;
        check_positive("tau", paths.tau)?;
        check_range("slices", paths.slices as f64, 2.0..=1e6)?;
        check_range("axes", paths.axes.len() as f64, problem.dim as f64..=problem.dim as f64)?;
        check_positive("starts", paths.starts.len() as f64)?;
        Ok(Self { problem, paths: Arc::new(paths) })
    }

    /// What is solved.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// Their shape.
    pub fn paths(&self) -> &Paths {
        &self.paths
    }

    /// The points that move. A sweep offers each one move.
    pub fn points(&self) -> usize {
        self.free().len()
    }

    /// The observables that a run measures.
    pub fn quantities(&self) -> Vec<Quantity> {
        Kernel::quantities(self)
    }

    /// Roughly what one path's sweep takes, by a formula that is the same on every machine.
    pub fn sweep_nanoseconds(&self) -> f64 {
        let (dim, potential) = (self.problem.dim as f64, self.problem.potential.cost().0);
        let Paths { slices, ends, axes, mirrors, .. } = self.paths();
        // Beyond the first, each move or measurement goes along the path and finds V once more.
        let further = (Subspace::all(axes).len() - 1)
            + 2 * usize::from(*ends == Ends::Joined)
            + 2 * usize::from(!mirrors.is_empty());
        *slices as f64 * (15.0 * dim + 2.0 * potential + further as f64 * (2.0 * dim + potential))
    }

    /// Of the ways to sample in `settings`, only `step` and staging apply to paths.
    pub(crate) fn sampling(settings: &Settings) -> Settings {
        let (sampler, laplacian) = (Sampler::Metropolis, Derivative::Analytic);
        let moves = if settings.moves == Moves::Staging { Moves::Staging } else { Moves::One };
        Settings { sampler, moves, laplacian, ..settings.clone() }
    }

    /// The imaginary time of a link.
    pub(super) fn dt(&self) -> f64 {
        self.paths.tau / self.paths.slices as f64
    }

    /// The points that move, and so make up a walker.
    pub(super) fn free(&self) -> Range<usize> {
        usize::from(self.paths.ends == Ends::Fixed)..self.paths.slices
    }

    /// The numbers of at most `most` evenly spaced points of a path, with both its ends.
    #[doc(hidden)]
    pub fn spread(&self, most: usize) -> impl Iterator<Item = usize> {
        let slices = self.paths.slices;
        (0..slices).step_by(slices.div_ceil(most - 1)).chain([slices])
    }

    /// Where a point of a walker's path lies, be it a free one or a fixed end.
    #[doc(hidden)]
    pub fn point<'a>(&'a self, walker: &'a [f64], point: usize) -> &'a [f64] {
        let dim = self.problem.dim;
        let index = (point % self.paths.slices).checked_sub(self.free().start);
        let free = index.and_then(|index| walker.get(index * dim..(index + 1) * dim));
        free.unwrap_or(&self.paths.starts[0][..dim])
    }
}
