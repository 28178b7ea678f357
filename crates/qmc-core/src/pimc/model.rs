use crate::error::{check_positive, check_range};
use crate::kernel::Kernel;
use crate::{Derivative, Error, Moves, Problem, Quantity, Sampler, Settings};
use alloc::vec::Vec;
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
#[derive(Clone, Copy, Debug)]
pub struct Paths {
    /// Their length in imaginary time.
    pub tau: f64,
    /// The number of links in each.
    pub slices: usize,
    /// How they end.
    pub ends: Ends,
    /// Where every point begins.
    pub start: [f64; 3],
    /// The middle of the histograms.
    pub centre: [f64; 3],
    /// The standard deviations that the histograms are to suit.
    pub widths: [f64; 3],
    /// V counts as no lower than this. A path would else collapse into a Coulomb well.
    pub floor: f64,
}

/// A problem of one particle with the shape of its paths, ready for [`Pimc`](super::Pimc).
#[derive(Clone)]
pub struct PathModel {
    pub(super) problem: Problem,
    pub(super) paths: Paths,
}

impl PathModel {
    /// Checks the values.
    pub fn new(problem: Problem, paths: Paths) -> Result<Self, Error> {
        check_range("n", problem.particles as f64, 1.0..=1.0)?;
        check_positive("tau", paths.tau)?;
        check_range("slices", paths.slices as f64, 2.0..=1e6)?;
        Ok(Self { problem, paths })
    }

    /// What is solved.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// How the paths end.
    pub fn ends(&self) -> Ends {
        self.paths.ends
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
        Self::cost_of(&self.problem, self.paths.slices)
    }

    /// The same for any paths with so many slices.
    #[doc(hidden)]
    pub fn cost_of(problem: &Problem, slices: usize) -> f64 {
        slices as f64 * (15.0 * problem.dim as f64 + 2.0 * problem.potential.cost().0)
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
        free.unwrap_or(&self.paths.start[..dim])
    }
}
