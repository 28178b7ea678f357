//! A partly filled shell of one spin, in terms of the monomials of that shell.

use super::orbitals;
use crate::lanes::{Backend, Lanes};
use crate::shells::Occupied;
use alloc::vec::Vec;

/// The orbitals beyond the full shells; there may be none.
#[derive(Clone, Default)]
pub(crate) struct OpenShell {
    /// The orbitals in the full shells, which are the first monomials themselves.
    pub(super) inner: usize,
    /// The monomials that all the orbitals are made of. They fill whole shells.
    pub(super) width: usize,
    /// The index of an orbital, that of a monomial, and how much of the one is in the other.
    weights: Vec<(usize, usize, f64)>,
}

impl OpenShell {
    /// The orbitals are polynomials in 2 k r, so that they are scaled like Hermite's.
    pub fn new<const D: usize>(occupied: Occupied) -> Self {
        let (inner, mut weights) = (occupied.inner(), Vec::new());
        for (index, orbital) in (inner..).zip(occupied.open_shell()) {
            for (powers, coefficient) in orbital.leading_terms(D) {
                let scale = orbitals::hermite_ratio(powers);
                weights.push((index, orbitals::index_of::<D>(powers), coefficient * scale));
            }
        }
        Self { inner, width: occupied.with_empty(), weights }
    }

    /// From the values of the monomials at a point, fills in that point's column of a matrix whose
    /// rows are the orbitals.
    #[inline(always)]
    pub(super) fn fill_column<B: Backend>(
        &self,
        monomials: &[Lanes<B>],
        matrix: &mut [Lanes<B>],
        [size, column]: [usize; 2],
    ) {
        for row in 0..size {
            let value = if row < self.inner { monomials[row] } else { Lanes::zero() };
            matrix[row * size + column] = value;
        }
        for &(orbital, monomial, weight) in &self.weights {
            matrix[orbital * size + column] += weight * monomials[monomial];
        }
    }

    /// Rewrites a sum of orbitals as one of monomials, into coefficients that are still zero.
    #[inline(always)]
    pub(super) fn expand<B: Backend>(
        &self,
        of_orbitals: &[Lanes<B>],
        of_monomials: &mut [Lanes<B>],
    ) {
        of_monomials[..self.inner].copy_from_slice(&of_orbitals[..self.inner]);
        for &(orbital, monomial, weight) in &self.weights {
            of_monomials[monomial] += weight * of_orbitals[orbital];
        }
    }
}
