//! A pack of paths x_0, x_1, …, x_M = x_0 with the weight exp(−S), where
//! S = dt Σ_j [ ((x_j − x_{j−1}) / dt)² / 2 + V_j ], and V_j stands for V on the link that ends at x_j.

use super::PathModel;
use super::potential::LinkPotential;
use crate::lanes::{Backend, Lanes, Vector};
use crate::sampling::{MoveCounts, Noise};
use alloc::{vec, vec::Vec};

pub(super) struct Path<B, const D: usize, V> {
    pub points: Vec<Vector<B, D>>,
    pub potential: V,
    pub dt: f64,
}

impl<B: Backend, const D: usize, V: LinkPotential<B, D>> Path<B, D, V> {
    pub fn new(model: &PathModel, potential: V) -> Self {
        let points = vec![Vector::splat(model.paths.starts[0]); model.paths.slices + 1];
        Self { points, potential, dt: model.dt() }
    }

    /// Makes this point of a ring the first and the last.
    pub fn turn(&mut self, point: usize) {
        let links = self.points.len() - 1;
        self.points[..links].rotate_left(point);
        self.points[links] = self.points[0];
        self.potential.turn(point);
    }

    /// Offers each point but the ends a Metropolis jump within a cube of side `step`.
    #[inline(always)]
    pub fn move_points(&mut self, step: f64, noise: &Noise<B>, counts: &mut MoveCounts<B>) {
        let Self { points, potential, dt } = self;
        // Odd points, then even ones: no two of a kind share a link, so V is found for all at once.
        for first in [1, 2] {
            potential.propose(
                1..points.len(),
                #[inline(always)]
                |j| match j % 2 == first % 2 && (1..points.len() - 1).contains(&j) {
                    true => points[j] + noise.kick(j - 1) * step,
                    false => points[j],
                },
            );
            for j in (first..points.len() - 1).step_by(2) {
                let [before, old, after] = [points[j - 1], points[j], points[j + 1]];
                let jump = noise.kick(j - 1) * step;
                let new = old + jump;
                // The two links' (x_j − x_{j∓1})² / 2 grow by this much together.
                let stretch = jump.dot(old + new - before - after);
                let rise = potential.rise(j, [before, old], [before, new])
                    + potential.rise(j + 1, [old, after], [new, after]);
                let accepted =
                    noise.thresholds[j - 1].less_than((stretch * (-1.0 / *dt) - *dt * rise).exp());
                points[j] = Vector::select(accepted, new, old);
                potential.accept(j..j + 2, accepted);
                counts.add(accepted, jump);
            }
        }
    }

    /// Offers a ring one jump as a whole, which a short one needs to cross its thermal cloud.
    #[inline(always)]
    pub fn shift(&mut self, jump: Vector<B, D>, threshold: Lanes<B>, counts: &mut MoveCounts<B>) {
        let (Self { points, potential, dt }, mut rise) = (self, Lanes::zero());
        potential.propose(1..points.len(), |j| points[j] + jump);
        for (j, &point) in points.iter().enumerate().skip(1) {
            rise += potential.rise(j, [point; 2], [point + jump; 2]);
        }
        let accepted = threshold.less_than((rise * -*dt).exp());
        points.iter_mut().for_each(|at| *at = Vector::select(accepted, *at + jump, *at));
        potential.accept(1..points.len(), accepted);
        counts.add_diffusion(accepted, jump * (points.len() - 1) as f64);
    }
}
