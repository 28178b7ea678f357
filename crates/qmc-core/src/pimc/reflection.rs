//! The move between two wells.
//!
//! Local moves seldom take a path over a barrier. But wherever it touches the plane between two
//! wells, it may as well go on in the other one. So the ring is cut at such places, and each piece
//! is reflected in the plane or not, as a cluster of spins would be flipped (Brower and Tamayo,
//! Phys. Rev. Lett. 62, 1087, 1989). A ring that is nowhere cut changes wells as a whole.

use super::path::Path;
use super::potential::LinkPotential;
use crate::lanes::{Backend, Lanes, Mask, Vector};
use crate::random::Streams;
use alloc::{vec, vec::Vec};

/// The plane halfway between two wells.
#[derive(Clone, Copy, Debug)]
pub struct Mirror {
    /// A point in it.
    pub point: [f64; 3],
    /// A unit vector across it.
    pub normal: [f64; 3],
}

#[derive(Clone, Copy)]
struct Site<B> {
    /// Whether the link that ends here is cut.
    is_cut: Mask<B>,
    /// Whether an earlier one is.
    follows_cut: Mask<B>,
    /// By how much the action grows if the points since the last cut are reflected.
    cost: Lanes<B>,
    threshold: Lanes<B>,
}

pub(super) struct Reflector<B>(Vec<Site<B>>);

impl<B: Backend> Reflector<B> {
    pub fn new(slices: usize) -> Self {
        let (is_cut, zero) = (Mask::all(), Lanes::zero());
        Self(vec![Site { is_cut, follows_cut: is_cut, cost: zero, threshold: zero }; slices + 1])
    }

    #[inline(always)]
    pub fn sweep<const D: usize>(
        &mut self,
        Path { points, potential, dt }: &mut Path<B, D, impl LinkPotential<B, D>>,
        mirror: &Mirror,
        streams: &mut Streams<B>,
    ) {
        let (middle, normal) = (Vector::splat(mirror.point), Vector::splat(mirror.normal));
        let height = |point: Vector<B, D>| (point - middle).dot(normal);
        let image = |point: Vector<B, D>| point - normal * (2.0 * height(point));
        let (sites, slices, zero) = (&mut self.0, points.len() - 1, Lanes::zero());
        potential.propose(1..slices + 1, |j| image(points[j]));

        // `head` is the cost of the points before the first cut, which belong to the last piece.
        let (mut cost, mut head, mut follows_cut) = (zero, zero, zero.is_positive());
        for j in 1..=slices {
            // The chance that a free particle touches the plane between these two points.
            let touch = (height(points[j - 1]) * height(points[j]) * (-2.0 / *dt)).exp();
            let is_cut = streams.uniform().less_than(touch);
            let rise = potential.rise(j, [points[j]; 2], [image(points[j]); 2]) * *dt;
            cost = is_cut.select(zero, cost) + rise;
            sites[j] = Site { is_cut, follows_cut, cost, threshold: streams.uniform() };
            follows_cut = is_cut.select_mask(is_cut, follows_cut);
            head += follows_cut.select(zero, rise);
        }

        let decide = |cost: Lanes<B>, threshold: Lanes<B>| {
            (threshold * (1.0 + cost.exp())).less_than(Lanes::splat(1.0))
        };
        let of_last_piece = decide(cost + follows_cut.keep(head), sites[slices].threshold);
        let mut is_reflected = of_last_piece;
        for j in (1..=slices).rev() {
            points[j] = Vector::select(is_reflected, image(points[j]), points[j]);
            potential.accept(j..j + 1, is_reflected);
            let Site { is_cut, follows_cut, .. } = sites[j];
            if is_cut.any() {
                let own = decide(sites[j - 1].cost, sites[j - 1].threshold);
                let next = follows_cut.select_mask(own, of_last_piece);
                is_reflected = is_cut.select_mask(next, is_reflected);
            }
        }
        points[0] = points[slices];
    }
}
