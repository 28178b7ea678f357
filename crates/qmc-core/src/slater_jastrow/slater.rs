//! The factor det↑ det↓ of a dot, without the Gaussian that all orbitals share.
//!
//! With the inverse matrix at hand, the determinant as a function of one particle's position is
//! Σ_j orbital_j(r) inverse_ij, relative to its present value. We keep each such row as the
//! coefficients of monomials. An update only adds rows to each other, so they stay sums of the
//! occupied orbitals: once it is loaded, an open shell runs on the code of the full one.
//!
//! A determinant's Laplacians sum to zero over its particles. For the shells are filled by rising
//! degree, so no antisymmetric polynomial has a lower degree than the determinant; yet that sum is
//! antisymmetric, and two degrees lower. Other orbitals would need the Laplacian computed.

use super::{OpenShell, inverse, large, orbitals};
use crate::Spins;
use crate::lanes::{Backend, Lanes, Mask, Vector, outlined};
use crate::wavefunction::Amplitude;
use alloc::{vec, vec::Vec};

/// Runs `$body` with the constant `$N` set to the number of monomials, so that its loops can
/// unroll. A lone electron's determinant is the constant 1, and gives `$alone`.
macro_rules! with_fixed_size {
    ($size:expr, $N:ident => $body:expr, alone => $alone:expr, large => $large:expr) => {
        with_fixed_size!($size, $N => $body, $alone, $large, (2, 3), (2, 6), (2, 10), (2, 15), (2, 21), (2, 28), (3, 4), (3, 10), (3, 20))
    };
    ($size:expr, $N:ident => $body:expr, $alone:expr, $large:expr, $(($dim:literal, $orbitals:literal)),*) => {
        match $size {
            $($orbitals if const { D == $dim } => {
                const $N: usize = $orbitals;
                // The smallest take hardly longer than a call.
                if const { $N <= 4 } { $body } else { outlined!(B, $body) }
            })*
            1 => $alone,
            _ => $large,
        }
    };
}

/// The orbitals of a wavefunction's determinants.
#[derive(Clone)]
pub(crate) struct Determinants {
    /// They are polynomials in k r, for this k.
    pub wave_number: f64,
    /// Spin up's, then spin down's.
    pub shells: [OpenShell; 2],
}

pub(super) struct Slater<B> {
    wave_number: f64,
    /// Spin up's, then spin down's.
    matrices: [Matrix<B>; 2],
    /// The monomials at the position that was last tried.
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
    /// The number of monomials.
    width: usize,
    /// A row of that width for each electron, and rows of zeros up to a whole block.
    inverse: Vec<Lanes<B>>,
    /// As of the last [`Slater::load`].
    determinant: Lanes<B>,
}

impl<B> Matrix<B> {
    #[inline(always)]
    fn row(&self, particle: usize) -> &[Lanes<B>] {
        &self.inverse[(particle - self.first) * self.width..][..self.width]
    }
}

impl<B: Backend> Slater<B> {
    /// Without determinants, nothing is allocated.
    pub fn new(spins: Spins, determinants: Option<&Determinants>) -> Self {
        let Spins { up, down } = if determinants.is_some() { spins } else { Spins::balanced(0) };
        let widths = determinants.map_or([0; 2], |it| [it.shells[0].width, it.shells[1].width]);
        let matrix = |first, size: usize, width| Matrix {
            first,
            size,
            width,
            inverse: vec![
                Lanes::zero();
                size.next_multiple_of(inverse::rows_at_once(width)) * width
            ],
            determinant: Lanes::zero(),
        };
        let largest = up.max(down);
        Self {
            wave_number: determinants.map_or(0.0, |it| it.wave_number),
            matrices: [matrix(0, up, widths[0]), matrix(up, down, widths[1])],
            values: vec![Lanes::zero(); widths[0].max(widths[1])],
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
    pub fn load<const D: usize>(&mut self, orbitals: &Determinants, positions: &[Vector<B, D>]) {
        outlined!(B, {
            for (matrix, shell) in self.matrices.iter_mut().zip(&orbitals.shells) {
                let &mut Matrix { first, size, width, .. } = matrix;
                let (values, work) = (&mut self.values[..width], &mut self.work[..size * size]);
                let square = &mut matrix.inverse[..size * size];
                for (column, &position) in positions[first..][..size].iter().enumerate() {
                    Self::evaluate(position * self.wave_number, values);
                    shell.fill_column(values, square, [size, column]);
                }
                matrix.determinant = inverse::invert(size, square, work);
                if size < width {
                    work.copy_from_slice(square);
                    matrix.inverse.fill(Lanes::zero());
                    for (row, expanded) in work.chunks(size).zip(matrix.inverse.chunks_mut(width)) {
                        shell.expand(row, expanded);
                    }
                }
            }
        });
    }

    #[inline(always)]
    fn evaluate<const D: usize>(point: Vector<B, D>, values: &mut [Lanes<B>]) {
        with_fixed_size!(
            values.len(),
            N => values.copy_from_slice(&orbitals::evaluate::<B, D, N>(point)),
            alone => values[0] = Lanes::splat(1.0),
            large => large::evaluate(point, values)
        );
    }

    /// ∇ ln det for a particle at its present position.
    #[inline(always)]
    pub fn gradient<const D: usize>(&mut self, particle: usize, at: Vector<B, D>) -> Vector<B, D> {
        let matrix = &self.matrices[self.spin_of(particle)];
        with_fixed_size!(matrix.width, N => {
            let values = orbitals::evaluate::<B, D, N>(at * self.wave_number);
            let row = &matrix.inverse.as_chunks().0[particle - matrix.first];
            orbitals::gradient(&values, row) * self.wave_number
        }, alone => Vector::zero(), large => {
            let values = &mut self.work[..matrix.width];
            large::evaluate(at * self.wave_number, values);
            large::value_and_gradient(values, matrix.row(particle)).1 * self.wave_number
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
        let matrix = &self.matrices[self.spin_of(particle)];
        with_fixed_size!(matrix.width, N => {
            let values = orbitals::evaluate::<B, D, N>(to * self.wave_number);
            let row = &matrix.inverse.as_chunks().0[particle - matrix.first];
            let ratio = inverse::dot(&values, row);
            let gradient = orbitals::gradient(&values, row);
            self.values[..N].copy_from_slice(&values);
            self.inverse_ratio = 1.0 / ratio;
            (ratio, gradient * (self.wave_number * self.inverse_ratio))
        }, alone => (Lanes::splat(1.0), Vector::zero()), large => {
            let values = &mut self.values[..matrix.width];
            large::evaluate(to * self.wave_number, values);
            let (ratio, gradient) = large::value_and_gradient(values, matrix.row(particle));
            self.inverse_ratio = 1.0 / ratio;
            (ratio, gradient * (self.wave_number * self.inverse_ratio))
        })
    }

    #[inline(always)]
    pub fn accept<const D: usize>(&mut self, particle: usize, accepted: Mask<B>) {
        let matrix = &mut self.matrices[self.spin_of(particle)];
        let (row, scale) = (particle - matrix.first, self.inverse_ratio);
        with_fixed_size!(matrix.width, N => {
            const ROWS: usize = inverse::rows_at_once(N);
            let rows = matrix.inverse.as_chunks_mut::<N>().0;
            // The compiler drops the loop over blocks where it knows that there is only one.
            let rows = if const { N == ROWS } { &mut rows[..N] } else { rows };
            let values = &self.values.as_chunks().0[0];
            inverse::replace_particle::<B, N, ROWS>(rows, row, values, scale, accepted);
        }, alone => (), large => {
            let rows = [&mut self.values[..matrix.width], &mut self.work[..matrix.width]];
            large::replace_particle(&mut matrix.inverse, row, rows, scale, accepted);
        });
    }

    /// Multiplies in both determinants as of the last [`Self::load`], scaled as for Hermite
    /// polynomials.
    pub fn amplitude<const D: usize>(&self, orbitals: &Determinants, psi: &mut Amplitude<B>) {
        for (&Matrix { determinant, .. }, shell) in self.matrices.iter().zip(&orbitals.shells) {
            let scale = orbitals::log_hermite_ratio::<D>(shell.inner);
            outlined!(B, {
                psi.log += determinant.abs().ln() + scale;
                psi.sign *= determinant.sign();
                psi.allowed = psi.allowed & determinant.abs().is_positive();
            });
        }
    }
}
