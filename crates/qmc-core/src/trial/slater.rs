//! The factor det↑ det↓ of a closed-shell dot, without the Gaussian that all orbitals share.
//!
//! With the inverse matrix at hand, the determinant as a function of one particle's position is
//! Σ_j orbital_j(r) inverse_ij, relative to its present value. Its Laplacians sum to zero over
//! the particles: that sum is antisymmetric and of lower degree than any such polynomial can be.

use super::{Amplitude, Site, inverse, orbitals};
use crate::lanes::{Backend, Lanes, Mask, Vector, outlined};
use alloc::{vec, vec::Vec};

pub(super) struct Slater<B> {
    /// The orbitals are polynomials in k r.
    wave_number: f64,
    /// The number of orbitals below the top shell.
    inner: usize,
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
    pub fn new<const D: usize>(particles: usize, wave_number: Option<f64>) -> Self {
        let size = if wave_number.is_some() { particles / 2 } else { 0 };
        Self {
            wave_number: wave_number.unwrap_or_default(),
            inner: orbitals::inner_orbitals::<D>(size),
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
                    orbitals::evaluate(position * self.wave_number, &mut self.values);
                    for (row, &value) in self.values.iter().enumerate() {
                        matrix[row * size + column] = value;
                    }
                }
                self.determinants[spin] = inverse::invert(size, matrix, &mut self.work);
            }
        });
    }

    /// ∇ ln det for a particle at its present position.
    #[inline(always)]
    pub fn gradient<const D: usize>(&mut self, particle: usize, at: Vector<B, D>) -> Vector<B, D> {
        let size = self.values.len();
        let inner = &mut self.values[..self.inner];
        orbitals::evaluate(at * self.wave_number, inner);
        orbitals::gradient(inner, &self.inverse[particle * size..][..size]) * self.wave_number
    }

    /// Multiplies in the determinant for a new position, and keeps what [`Self::accept`] needs.
    #[inline(always)]
    pub fn propose<const D: usize>(&mut self, site: &mut Site<B, D>) {
        let size = self.values.len();
        let row = &self.inverse[site.particle * size..][..size];
        orbitals::evaluate(site.position * self.wave_number, &mut self.values);
        let ratio = inverse::dot(&self.values, row);
        self.inverse_ratio = 1.0 / ratio;
        let gradient = orbitals::gradient(&self.values[..self.inner], row);
        site.factor *= ratio;
        site.gradient += gradient * (self.wave_number * self.inverse_ratio);
    }

    #[inline(always)]
    pub fn accept(&mut self, particle: usize, accepted: Mask<B>) {
        let size = self.values.len();
        let spin = usize::from(particle >= size);
        let matrix = &mut self.inverse[spin * size * size..][..size * size];
        let row = particle - spin * size;
        inverse::replace_particle(matrix, row, &self.values, self.inverse_ratio, accepted);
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
