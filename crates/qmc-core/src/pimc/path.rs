//! A pack of paths x_0, x_1, …, x_M = x_0 with the weight exp(−S), where
//! S = dt Σ_j [ ((x_j − x_{j−1}) / dt)² / 2 + V_j ], and V_j stands for V on the link that ends at x_j.

use super::{Ends, PathModel};
use crate::lanes::{Backend, Lanes, Vector, outlined};
use crate::problem::Evaluate;
use crate::samples::{Column, Samples};
use crate::sampling::{MoveCounts, Noise};
use alloc::{boxed::Box, vec, vec::Vec};
use core::ops::Range;

/// Where V is undefined or above this, it is a wall of this height.
const WALL: f64 = 1e30;

/// The points, and V_j for each but the first.
#[derive(Clone)]
pub(super) struct Path<B, const D: usize> {
    pub points: Vec<Vector<B, D>>,
    pub potentials: Vec<Lanes<B>>,
}

impl<B: Backend, const D: usize> Path<B, D> {
    pub fn new(model: &PathModel) -> Self {
        let count = model.paths.slices + 1;
        Self {
            points: vec![Vector::splat(model.paths.start); count],
            potentials: vec![Lanes::zero(); count],
        }
    }

    /// Makes this point of a ring the first and the last.
    pub fn turn(&mut self, point: usize) {
        let links = self.points.len() - 1;
        self.points[..links].rotate_left(point);
        self.points[links] = self.points[0];
        self.potentials[1..].rotate_left(point);
    }

    /// The sum of |x_j − x_{j−1}|² over the two links that meet at a point.
    #[inline(always)]
    fn stretch_at(&self, j: usize) -> Lanes<B> {
        let [before, here, after] = [self.points[j - 1], self.points[j], self.points[j + 1]];
        (here - before).norm_squared() + (after - here).norm_squared()
    }

    /// The kinetic and the potential energy. ⟨v²/2⟩ diverges for thin slices; the kinetic energy
    /// is D/(2 dt) minus it.
    #[inline(always)]
    pub fn energies(&self, dt: f64) -> [Lanes<B>; 2] {
        let [mut squares, mut potential] = [Lanes::zero(); 2];
        for (link, &on_link) in self.points.windows(2).zip(&self.potentials[1..]) {
            squares += (link[1] - link[0]).norm_squared();
            potential += on_link;
        }
        let links = (self.points.len() - 1) as f64;
        [0.5 * D as f64 / dt - squares * (0.5 / (dt * dt * links)), potential / links]
    }
}

/// Paths on the move, with room for a proposal.
pub(super) struct MovingPath<'a, B, const D: usize> {
    pub present: Path<B, D>,
    pub proposed: Path<B, D>,
    pub potential: LinkPotential<'a>,
    pub dt: f64,
}

impl<'a, B: Backend, const D: usize> MovingPath<'a, B, D> {
    pub fn new(model: &'a PathModel) -> Self {
        let (present, potential) = (Path::new(model), LinkPotential::new(model));
        Self { proposed: present.clone(), present, potential, dt: model.dt() }
    }

    /// Offers each point but the ends a Metropolis jump within a cube of side `step`.
    #[inline(always)]
    pub fn move_points(&mut self, step: f64, noise: &Noise<B>, counts: &mut MoveCounts<B>) {
        let Self { present, proposed, potential, dt } = self;
        let slices = present.points.len() - 1;
        // Odd points, then even ones: no two of a kind share a link.
        for first in [1, 2] {
            proposed.points.copy_from_slice(&present.points);
            for j in (first..slices).step_by(2) {
                proposed.points[j] += noise.kick(j - 1) * step;
            }
            potential.update(proposed, 1..slices + 1);
            for j in (first..slices).step_by(2) {
                let [old, new] = [&*present, &*proposed].map(
                    #[inline(always)]
                    |path| {
                        path.stretch_at(j) * (0.5 / *dt)
                            + *dt * (path.potentials[j] + path.potentials[j + 1])
                    },
                );
                let accepted = noise.thresholds[j - 1].less_than((old - new).exp());
                present.points[j] = Vector::select(accepted, proposed.points[j], present.points[j]);
                for link in [j, j + 1] {
                    present.potentials[link] =
                        accepted.select(proposed.potentials[link], present.potentials[link]);
                }
                counts.add(accepted, noise.kick::<D>(j - 1) * step);
            }
        }
    }
}

/// Finds what stands for V on the links of a path.
pub(super) struct LinkPotential<'a> {
    evaluate: Evaluate<'a>,
    samples: Samples,
    ends: Ends,
    floor: f64,
}

impl<'a> LinkPotential<'a> {
    fn new(PathModel { problem, paths }: &'a PathModel) -> Self {
        let (evaluate, samples) =
            (Box::new(problem.potential.evaluator()), Samples::for_any_pack(1, problem.dim));
        Self { evaluate, samples, ends: paths.ends, floor: paths.floor }
    }

    /// Brings V_j up to date for these j.
    pub fn update<B: Backend, const D: usize>(
        &mut self,
        path: &mut Path<B, D>,
        links: Range<usize>,
    ) {
        let at_once = self.samples.capacity() / Lanes::<B>::WIDTH;
        let (floor, wall) = (Lanes::splat(self.floor), Lanes::splat(WALL));
        outlined!(B, {
            for (first, potentials) in
                links.clone().step_by(at_once).zip(path.potentials[links].chunks_mut(at_once))
            {
                self.samples.clear();
                for link in path.points[first - 1..first + potentials.len()].windows(2) {
                    let at =
                        if self.ends == Ends::Fixed { (link[0] + link[1]) * 0.5 } else { link[1] };
                    self.samples.push(&[at]);
                }
                (self.evaluate)(&mut self.samples);
                for (row, potential) in potentials.iter_mut().enumerate() {
                    let value = self.samples.get(Column::External, row);
                    *potential = value
                        .less_than(floor)
                        .select(floor, value.less_than(wall).select(value, wall));
                }
            }
        });
    }
}
