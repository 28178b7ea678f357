//! V on the links of a path. Link j joins the points j − 1 and j.

use super::{Ends, PathModel};
use crate::lanes::{Backend, Lanes, Mask, Vector, outlined};
use crate::problem::Evaluate;
use crate::samples::{Column, Samples};
use alloc::{boxed::Box, vec, vec::Vec};
use core::ops::Range;

/// Where V is undefined or above this, it is a wall of this height.
const WALL: f64 = 1e30;

/// The two points that it joins.
type Link<B, const D: usize> = [Vector<B, D>; 2];

pub(super) trait LinkPotential<B: Backend, const D: usize> {
    /// V on a link of the present path.
    fn on_link(&self, j: usize, link: Link<B, D>) -> Lanes<B>;

    /// Announces where a move would put the points of these links.
    #[inline(always)]
    fn propose(&mut self, _links: Range<usize>, _point: impl Fn(usize) -> Vector<B, D>) {}

    /// By how much V grows on one of those links.
    fn rise(&self, j: usize, present: Link<B, D>, proposed: Link<B, D>) -> Lanes<B>;

    /// Where the move is `accepted`, the proposed links become the present ones.
    #[inline(always)]
    fn accept(&mut self, _links: Range<usize>, _accepted: Mask<B>) {}

    /// Follows [`Path::turn`](super::path::Path::turn).
    fn turn(&mut self, _point: usize) {}
}

/// Where V counts on a link.
#[inline(always)]
fn place<B: Backend, const D: usize>(ends: Ends, [from, to]: Link<B, D>) -> Vector<B, D> {
    if ends == Ends::Fixed { (from + to) * 0.5 } else { to }
}

/// A harmonic well is quicker to work out than to look up.
pub(super) struct Harmonic<const D: usize> {
    pub frequencies: [f64; D],
    pub ends: Ends,
}

impl<B: Backend, const D: usize> LinkPotential<B, D> for Harmonic<D> {
    #[inline(always)]
    fn on_link(&self, _: usize, link: Link<B, D>) -> Lanes<B> {
        0.5 * place(self.ends, link).stretched(self.frequencies).norm_squared()
    }

    #[inline(always)]
    fn rise(&self, j: usize, present: Link<B, D>, proposed: Link<B, D>) -> Lanes<B> {
        self.on_link(j, proposed) - self.on_link(j, present)
    }
}

/// Any other V is evaluated for many links at once, and remembered.
pub(super) struct Remembered<'a, B> {
    model: &'a PathModel,
    evaluate: Evaluate<'a>,
    samples: Samples,
    present: Vec<Lanes<B>>,
    proposed: Vec<Lanes<B>>,
}

impl<'a, B: Backend> Remembered<'a, B> {
    pub fn new(model: &'a PathModel) -> Self {
        let present = vec![Lanes::zero(); model.paths.slices + 1];
        let evaluate = Box::new(model.problem.potential.evaluator());
        let samples = Samples::for_any_pack(1, model.problem.dim);
        Self { model, evaluate, samples, proposed: present.clone(), present }
    }
}

impl<B: Backend, const D: usize> LinkPotential<B, D> for Remembered<'_, B> {
    #[inline(always)]
    fn on_link(&self, j: usize, _: Link<B, D>) -> Lanes<B> {
        self.present[j]
    }

    fn propose(&mut self, links: Range<usize>, point: impl Fn(usize) -> Vector<B, D>) {
        let at_once = self.samples.capacity() / Lanes::<B>::WIDTH;
        let (floor, wall) = (Lanes::splat(self.model.paths.floor), Lanes::splat(WALL));
        outlined!(B, {
            for first in links.clone().step_by(at_once) {
                let links = first..links.end.min(first + at_once);
                self.samples.clear();
                for j in links.clone() {
                    self.samples.push(&[place(self.model.paths.ends, [point(j - 1), point(j)])]);
                }
                (self.evaluate)(&mut self.samples);
                for (row, proposed) in self.proposed[links].iter_mut().enumerate() {
                    *proposed = self.samples.get(Column::External, row).min(wall).max(floor);
                }
            }
        });
    }

    #[inline(always)]
    fn rise(&self, j: usize, _: Link<B, D>, _: Link<B, D>) -> Lanes<B> {
        self.proposed[j] - self.present[j]
    }

    #[inline(always)]
    fn accept(&mut self, links: Range<usize>, accepted: Mask<B>) {
        for j in links {
            self.present[j] = accepted.select(self.proposed[j], self.present[j]);
        }
    }

    fn turn(&mut self, point: usize) {
        self.present[1..].rotate_left(point);
    }
}
