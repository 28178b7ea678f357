//! The factor det↑ det↓ of a dot, without the Gaussian that all orbitals share. The electrons of
//! each spin fill whole shells.
//!
//! With the inverse matrix at hand, the determinant as a function of one particle's position is
//! Σ_j orbital_j(r) inverse_ij, relative to its present value.
//!
//! A determinant's Laplacians sum to zero over its particles. For the shells are filled by rising
//! degree, so no antisymmetric polynomial has a lower degree than the determinant; yet that sum is
//! antisymmetric, and two degrees lower. Other orbitals would need the Laplacian computed.

use super::{inverse, orbitals};
use crate::Spins;
use crate::lanes::{Backend, Lanes, Mask, Vector, outlined};
use crate::wave::Amplitude;
use alloc::{vec, vec::Vec};

/// Runs `$body` with the constant `$N` set to the number of orbitals, so that its loops can unroll.
/// A lone electron's determinant is the constant 1, and gives `$alone`.
macro_rules! with_fixed_size {
    ($size:expr, $N:ident => $body:expr, alone => $alone:expr) => {
        with_fixed_size!($size, $N => $body, $alone, (2, 3), (2, 6), (2, 10), (2, 15), (2, 21), (2, 28), (3, 4), (3, 10), (3, 20))
    };
    ($size:expr, $N:ident => $body:expr, $alone:expr, $(($dim:literal, $orbitals:literal)),*) => {
        match $size {
            $($orbitals if const { D == $dim } => {
                const $N: usize = $orbitals;
                // The smallest take hardly longer than a call.
                if const { $N <= 4 } { $body } else { outlined!(B, $body) }
            })*
            1 => $alone,
            _ => unreachable!("not a closed shell"),
        }
    };
}

pub(super) struct Slater<B> {
    /// The orbitals are polynomials in k r.
    wave_number: f64,
    /// Spin up's, then spin down's.
    matrices: [Matrix<B>; 2],
    /// The orbitals at the position that was last tried.
    values: Vec<Lanes<B>>,
    /// One over the ratio of determinants for that position.
    inverse_ratio: Lanes<B>,
    work: Vec<Lanes<B>>,
}

/// The orbitals of the electrons of one spin.
struct Matrix<B> {
    /// The first of those electrons, and their number.
    first: usize,
    size: usize,
    /// A row for each electron.
    inverse: Vec<Lanes<B>>,
    /// As of the last [`Slater::load`].
    determinant: Lanes<B>,
}

impl<B: Backend> Slater<B> {
    /// Without a wave number there are no determinants, and nothing is allocated.
    pub fn new(spins: Spins, wave_number: Option<f64>) -> Self {
        let Spins { up, down } = if wave_number.is_some() { spins } else { Spins::balanced(0) };
        let matrix = |first, size| Matrix {
            first,
            size,
            inverse: vec![Lanes::zero(); size * size],
            determinant: Lanes::zero(),
        };
        let largest = up.max(down);
        Self {
            wave_number: wave_number.unwrap_or_default(),
            matrices: [matrix(0, up), matrix(up, down)],
            values: vec![Lanes::zero(); largest],
            inverse_ratio: Lanes::zero(),
            work: vec![Lanes::zero(); largest * largest],
        }
    }

    /// The index of a particle's matrix.
    #[inline(always)]
    fn spin_of(&self, particle: usize) -> usize {
        usize::from(particle >= self.matrices[1].first)
    }

    /// Inverts both matrices from scratch, which also clears the rounding errors of updates.
    pub fn load<const D: usize>(&mut self, positions: &[Vector<B, D>]) {
        outlined!(B, {
            for &mut Matrix { first, size, inverse: ref mut matrix, ref mut determinant } in
                &mut self.matrices
            {
                let values = &mut self.values[..size];
                for (column, &position) in positions[first..][..size].iter().enumerate() {
                    Self::evaluate(position * self.wave_number, values);
                    for (row, &value) in values.iter().enumerate() {
                        matrix[row * size + column] = value;
                    }
                }
                *determinant = inverse::invert(size, matrix, &mut self.work[..size * size]);
            }
        });
    }

    #[inline(always)]
    fn evaluate<const D: usize>(point: Vector<B, D>, values: &mut [Lanes<B>]) {
        with_fixed_size!(
            values.len(),
            N => values.copy_from_slice(&orbitals::evaluate::<B, D, N>(point)),
            alone => values[0] = Lanes::splat(1.0)
        );
    }

    /// ∇ ln det for a particle at its present position.
    #[inline(always)]
    pub fn gradient<const D: usize>(&self, particle: usize, at: Vector<B, D>) -> Vector<B, D> {
        let matrix = &self.matrices[self.spin_of(particle)];
        with_fixed_size!(matrix.size, N => {
            let values = orbitals::evaluate::<B, D, N>(at * self.wave_number);
            let row = &matrix.inverse.as_chunks().0[particle - matrix.first];
            orbitals::gradient(&values, row) * self.wave_number
        }, alone => Vector::zero())
    }

    /// The ratio of determinants for a new position, and ∇ ln det there. Keeps what
    /// [`Self::accept`] needs.
    #[inline(always)]
    pub fn propose<const D: usize>(
        &mut self,
        particle: usize,
        to: Vector<B, D>,
    ) -> (Lanes<B>, Vector<B, D>) {
        let matrix = &self.matrices[self.spin_of(particle)];
        with_fixed_size!(matrix.size, N => {
            let values = orbitals::evaluate::<B, D, N>(to * self.wave_number);
            let row = &matrix.inverse.as_chunks().0[particle - matrix.first];
            let ratio = inverse::dot(&values, row);
            let gradient = orbitals::gradient(&values, row);
            self.values[..N].copy_from_slice(&values);
            self.inverse_ratio = 1.0 / ratio;
            (ratio, gradient * (self.wave_number * self.inverse_ratio))
        }, alone => (Lanes::splat(1.0), Vector::zero()))
    }

    #[inline(always)]
    pub fn accept<const D: usize>(&mut self, particle: usize, accepted: Mask<B>) {
        let matrix = &mut self.matrices[self.spin_of(particle)];
        with_fixed_size!(matrix.size, N => {
            let rows = &mut matrix.inverse.as_chunks_mut::<N>().0[..N];
            let values = &self.values.as_chunks().0[0];
            const ROWS: usize = inverse::rows_at_once(N);
            let (row, scale) = (particle - matrix.first, self.inverse_ratio);
            inverse::replace_particle::<B, N, ROWS>(rows, row, values, scale, accepted);
        }, alone => ());
    }

    /// Multiplies in both determinants as of the last [`Self::load`], scaled as for Hermite
    /// polynomials.
    pub fn amplitude<const D: usize>(&self, psi: &mut Amplitude<B>) {
        for &Matrix { size, determinant, .. } in &self.matrices {
            let scale = orbitals::log_hermite_ratio::<D>(size);
            outlined!(B, {
                psi.log += determinant.abs().ln() + scale;
                psi.sign *= determinant.sign();
                psi.allowed = psi.allowed & determinant.abs().is_positive();
            });
        }
    }
}
