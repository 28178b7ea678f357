//! The steps of a move in plain loops, for determinants that are too large to be worth unrolling.
//! Only strongly polarised dots, and the largest spherical ones, have such.

use super::orbitals::table;
use crate::lanes::{Backend, Lanes, Mask, Vector, outlined};

/// The first monomials at a point.
pub(super) fn evaluate<B: Backend, const D: usize>(point: Vector<B, D>, values: &mut [Lanes<B>]) {
    outlined!(B, {
        values[0] = Lanes::splat(1.0);
        for index in 1..values.len() {
            values[index] = table::<D>()[index].value(values, point);
        }
    });
}

/// Σ coefficient_j monomial_j, and its gradient.
pub(super) fn value_and_gradient<B: Backend, const D: usize>(
    values: &[Lanes<B>],
    coefficients: &[Lanes<B>],
) -> (Lanes<B>, Vector<B, D>) {
    outlined!(B, {
        let (mut sum, mut gradient) = (Lanes::zero(), Vector::zero());
        for ((&value, &coefficient), monomial) in values.iter().zip(coefficients).zip(table::<D>())
        {
            sum += value * coefficient;
            for (slope, integral) in gradient.0.iter_mut().zip(monomial.integrals) {
                if let Some(&coefficient) = coefficients.get(usize::from(integral)) {
                    *slope += value * coefficient;
                }
            }
        }
        (sum, gradient)
    })
}

/// The rows that [`replace_particle`] takes at a time.
pub(super) const ROWS: usize = 4;

/// As [`super::inverse::replace_particle`]. `moved` is scratch space for a row.
pub(super) fn replace_particle<B: Backend>(
    inverse: &mut [Lanes<B>],
    particle: usize,
    [values, moved]: [&mut [Lanes<B>]; 2],
    inverse_ratio: Lanes<B>,
    accepted: Mask<B>,
) {
    let width = values.len();
    outlined!(B, {
        moved.copy_from_slice(&inverse[particle * width..][..width]);
        for block in inverse.chunks_exact_mut(ROWS * width) {
            let mut rows = block.chunks_exact_mut(width);
            let mut rows: [_; ROWS] = core::array::from_fn(|_| rows.next().expect("a whole block"));
            let mut overlaps = [Lanes::zero(); ROWS];
            for (j, &value) in values.iter().enumerate() {
                for r in 0..ROWS {
                    overlaps[r] += value * rows[r][j];
                }
            }
            for overlap in &mut overlaps {
                *overlap = accepted.keep(*overlap * inverse_ratio);
            }
            for (j, &entry) in moved.iter().enumerate() {
                for (row, overlap) in rows.iter_mut().zip(overlaps) {
                    row[j] -= overlap * entry;
                }
            }
        }
        let scale = accepted.select(inverse_ratio, Lanes::splat(1.0));
        for (entry, &old) in inverse[particle * width..].iter_mut().zip(&*moved) {
            *entry = old * scale;
        }
    });
}
