//! Sums over all pairs of particles. Both H and ψ need them, and square roots are slow, so a wave
//! that has worked them out hands them on.

use crate::lanes::{Backend, Lanes, Vector, outlined};

#[derive(Clone, Copy)]
pub(crate) struct PairSums<B> {
    /// Σ r_ij
    pub distance: Lanes<B>,
    /// Σ 1/r_ij
    pub inverse_distance: Lanes<B>,
}

impl<B: Backend> PairSums<B> {
    /// From the positions alone. The sum of inverses stays zero unless it is asked for.
    pub fn of<const D: usize>(positions: &[Vector<B, D>], with_inverses: bool) -> Self {
        outlined!(B, {
            let [mut distance, mut inverse_distance] = [Lanes::zero(); 2];
            for (i, &position) in positions.iter().enumerate() {
                for &other in &positions[..i] {
                    let length = (position - other).norm();
                    distance += length;
                    if with_inverses {
                        inverse_distance += 1.0 / length;
                    }
                }
            }
            Self { distance, inverse_distance }
        })
    }
}

/// For two points of a single walker.
pub(crate) fn squared_distance(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum()
}
