//! The factor det↑ det↓ of a closed-shell dot, without the Gaussian that all orbitals share.
//!
//! With the inverse matrix at hand, the determinant as a function of one particle's position is
//! Σ_j orbital_j(r) inverse_ij, relative to its present value. Its Laplacians sum to zero over
//! the particles: that sum is antisymmetric and of lower degree than any such polynomial can be.

use super::{Amplitude, inverse, orbitals};
use crate::lanes::{Backend, Lanes, Mask, Vector, outlined};
use alloc::{vec, vec::Vec};

/// Runs `$body` with the constant `$N` set to the number of orbitals, so that its loops can unroll.
macro_rules! with_fixed_size {
    ($size:expr, $N:ident => $body:expr) => {
        with_fixed_size!($size, $N => $body, (2, 3), (2, 6), (2, 10), (2, 15), (2, 21), (2, 28), (3, 4), (3, 10), (3, 20))
    };
    ($size:expr, $N:ident => $body:expr, $(($dim:literal, $orbitals:literal)),*) => {
        match $size {
            $($orbitals if const { D == $dim } => {
                const $N: usize = $orbitals;
                outlined!(B, $body)
            })*
            _ => unreachable!("not a closed shell"),
        }
    };
}

pub(super) struct Slater<B> {
    /// The orbitals are polynomials in k r.
    wave_number: f64,

    /// A row of orbitals for each particle: spin up's matrix, then spin down's.
    inverse: Vec<Lanes<B>>,
    /// The orbitals at the position that was last tried.
    values: Vec<Lanes<B>>,
    /// One over the ratio of determinants for that position.
    inverse_ratio: Lanes<B>,
    /// The two determinants at the last [`Self::load`].
    determinants: [Lanes<B>; 2],
    work: Vec<Lanes<B>>,
}

impl<B: Backend> Slater<B> {
    /// Without a wave number there are no determinants, and nothing is allocated.
    pub fn new(particles: usize, wave_number: Option<f64>) -> Self {
        let size = if wave_number.is_some() { particles / 2 } else { 0 };
        Self {
            wave_number: wave_number.unwrap_or_default(),

            inverse: vec![Lanes::zero(); 2 * size * size],
            values: vec![Lanes::zero(); size],
            inverse_ratio: Lanes::zero(),
            determinants: [Lanes::zero(); 2],
            work: vec![Lanes::zero(); size * size],
        }
    }

    /// Inverts both matrices from scratch, which also clears the rounding errors of updates.
    pub fn load<const D: usize>(&mut self, positions: &[Vector<B, D>]) {
        let size = self.values.len();
        outlined!(B, {
            for (spin, matrix) in self.inverse.chunks_exact_mut(size * size).enumerate() {
                for (column, &position) in positions[spin * size..][..size].iter().enumerate() {
                    Self::evaluate(position * self.wave_number, &mut self.values);
                    for (row, &value) in self.values.iter().enumerate() {
                        matrix[row * size + column] = value;
                    }
                }
                self.determinants[spin] = inverse::invert(size, matrix, &mut self.work);
            }
        });
    }

    #[inline(always)]
    fn evaluate<const D: usize>(point: Vector<B, D>, values: &mut [Lanes<B>]) {
        with_fixed_size!(values.len(), N => values.copy_from_slice(&orbitals::evaluate::<B, D, N>(point)));
    }

    /// ∇ ln det for a particle at its present position.
    #[inline(always)]
    pub fn gradient<const D: usize>(&self, particle: usize, at: Vector<B, D>) -> Vector<B, D> {
        with_fixed_size!(self.values.len(), N => {
            let values = orbitals::evaluate::<B, D, N>(at * self.wave_number);
            orbitals::gradient(&values, &self.inverse.as_chunks().0[particle]) * self.wave_number
        })
    }

    /// The ratio of determinants for a new position, and ∇ ln det there. Keeps what
    /// [`Self::accept`] needs.
    #[inline(always)]
    pub fn propose<const D: usize>(
        &mut self,
        particle: usize,
        to: Vector<B, D>,
    ) -> (Lanes<B>, Vector<B, D>) {
        with_fixed_size!(self.values.len(), N => {
            let values = orbitals::evaluate::<B, D, N>(to * self.wave_number);
            let row = &self.inverse.as_chunks().0[particle];
            let ratio = inverse::dot(&values, row);
            let gradient = orbitals::gradient(&values, row);
            self.values[..N].copy_from_slice(&values);
            self.inverse_ratio = 1.0 / ratio;
            (ratio, gradient * (self.wave_number * self.inverse_ratio))
        })
    }

    #[inline(always)]
    pub fn accept<const D: usize>(&mut self, particle: usize, accepted: Mask<B>) {
        with_fixed_size!(self.values.len(), N => {
            let first = if particle < N { 0 } else { N };
            let matrix = &mut self.inverse.as_chunks_mut::<N>().0[first..][..N];
            let values = &self.values.as_chunks().0[0];
            const ROWS: usize = inverse::rows_at_once(N);
            let (row, scale) = (particle - first, self.inverse_ratio);
            inverse::replace_particle::<B, N, ROWS>(matrix, row, values, scale, accepted);
        });
    }

    /// Multiplies in both determinants as of the last [`Self::load`], scaled as for Hermite
    /// polynomials. Swapping orbitals turns both signs, so their order does not matter.
    pub fn amplitude<const D: usize>(&self, psi: &mut Amplitude<B>) {
        let scale = orbitals::log_hermite_ratio::<D>(self.values.len());
        outlined!(B, {
            for determinant in self.determinants {
                psi.log += determinant.abs().ln() + scale;
                psi.sign *= determinant.sign();
                psi.allowed = psi.allowed & determinant.abs().is_positive();
            }
        });
    }
}
