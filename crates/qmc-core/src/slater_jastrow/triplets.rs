//! The flexible factor's three-electron term, U = Σ_i A_i · B_i.
//!
//! A_i = Σ_j e(r_i − r_j) runs over the electrons of equal spin, B_i over those of opposite spin,
//! and e(d) = b d / (1 + b |d|)⁴. The local energy holds such a product: the determinant's push
//! away from equal spins times the Jastrow factor's away from opposite ones. No function of two
//! electrons can cancel it.

use super::LogTerms;
use crate::Spins;
use crate::lanes::{Backend, Lanes, Vector, outlined};

/// e(d) = w d, with what its derivatives need.
struct Push<B, const D: usize> {
    offset: Vector<B, D>,
    weight: Lanes<B>,
    /// w′(r) / r
    slope_over_distance: Lanes<B>,
    /// ∇²e is this times d.
    curvature: Lanes<B>,
}

impl<B: Backend, const D: usize> Push<B, D> {
    #[inline(always)]
    fn new(offset: Vector<B, D>, scale: f64) -> Self {
        let distance = offset.norm();
        let q = 1.0 / (1.0 + scale * distance);
        let weight = scale * (q * q) * (q * q);
        let slope = -4.0 * scale * q * weight;
        let slope_over_distance = slope / distance;
        let curvature = -5.0 * scale * q * slope + (D + 1) as f64 * slope_over_distance;
        Self { offset, weight, slope_over_distance, curvature }
    }

    /// ∇ (e · c) for a constant vector c.
    #[inline(always)]
    fn gradient(&self, c: Vector<B, D>) -> Vector<B, D> {
        c * self.weight + self.offset * (self.slope_over_distance * self.offset.dot(c))
    }
}

/// Σ e(`at` − r_j) over `others`. An electron at `at` itself adds nothing.
#[inline(always)]
fn field<B: Backend, const D: usize>(
    at: Vector<B, D>,
    others: &[Vector<B, D>],
    scale: f64,
) -> Vector<B, D> {
    let mut sum = Vector::zero();
    for &other in others {
        let push = Push::new(at - other, scale);
        sum += push.offset * push.weight;
    }
    sum
}

/// U
pub(super) fn total<B: Backend, const D: usize>(
    positions: &[Vector<B, D>],
    spins: Spins,
    scale: f64,
) -> Lanes<B> {
    outlined!(B, {
        let mut sum = Lanes::zero();
        for (particle, &at) in positions.iter().enumerate() {
            let [same, opposite] = spins.equal_and_opposite(particle);
            sum += field(at, &positions[same], scale).dot(field(at, &positions[opposite], scale));
        }
        sum
    })
}

/// The part of U that involves `particle`, were it at `at`: its own A · B, and its share in the
/// A of each equal spin and the B of each opposite one.
pub(super) fn terms<B: Backend, const D: usize>(
    positions: &[Vector<B, D>],
    spins: Spins,
    particle: usize,
    at: Vector<B, D>,
    scale: f64,
) -> LogTerms<B, D> {
    let [same, opposite] = spins.equal_and_opposite(particle);
    outlined!(B, {
        // Its own A and B, and the gradient of each of their components.
        let (mut own, mut jacobians) = ([Vector::zero(); 2], [[Vector::zero(); D]; 2]);
        for j in (0..positions.len()).filter(|&j| j != particle) {
            let (push, kind) =
                (Push::new(at - positions[j], scale), usize::from(opposite.contains(&j)));
            own[kind] += push.offset * push.weight;
            for (axis, row) in jacobians[kind].iter_mut().enumerate() {
                *row += push.offset * (push.slope_over_distance * push.offset[axis]);
                row.0[axis] += push.weight;
            }
        }
        let mut sum = LogTerms {
            value: own[0].dot(own[1]),
            gradient: Vector::zero(),
            laplacian: Lanes::zero(),
        };
        for (a, b) in jacobians[0].iter().zip(&jacobians[1]) {
            sum.laplacian += 2.0 * a.dot(*b);
        }
        for j in (0..positions.len()).filter(|&j| j != particle) {
            // B_j for an equal spin and A_j for an opposite one: neither involves `particle`.
            let theirs = field(positions[j], &positions[opposite.clone()], scale);
            let push = Push::new(at - positions[j], scale);
            let partner = own[usize::from(same.contains(&j))] - theirs;
            sum.value -= push.weight * push.offset.dot(theirs);
            sum.gradient += push.gradient(partner);
            sum.laplacian += push.curvature * push.offset.dot(partner);
        }
        sum
    })
}
