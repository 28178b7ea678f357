//! The determinant of one spin's polynomials, and its first two derivatives by the positions.
//!
//! With the inverse matrix, P_j(x) = Σ_p inverse_jp φ_p(x) is the determinant as a function of
//! electron j's position, relative to its present value. Then
//!
//! ∂ ln det/∂x_i = ∇P_i(x_i), and ∂² ln det/∂x_i ∂x_j = δ_ij ∇∇P_i(x_i) − ∇P_j(x_i) ∇P_i(x_j).

use crate::lanes::{Backend, Lanes, Vector, outlined};
use crate::shells::{Occupied, Terms};
use crate::slater_jastrow::invert;
use alloc::{vec, vec::Vec};

/// Some polynomials: for each term, which one it belongs to, its monomial, and its factor.
type Sparse = Vec<(usize, usize, f64)>;

/// The terms of highest degree of each orbital. The others drop out of the determinant.
#[derive(Clone)]
pub(super) struct Polynomials<const D: usize> {
    pub count: usize,
    /// Each monomial after the 1 is an earlier one times the coordinate along an axis.
    recipes: Vec<(usize, usize)>,
    values: Sparse,
    slopes: [Sparse; D],
    curvatures: [[Sparse; D]; D],
}

impl<const D: usize> Polynomials<D> {
    pub fn new(occupied: Occupied) -> Self {
        let of_degree = |degree: u8| {
            let pairs =
                (0..=degree).rev().flat_map(move |x| (0..=degree - x).rev().map(move |y| (x, y)));
            pairs
                .map(move |(x, y)| [x, y, degree - x - y])
                .filter(|powers| D == 3 || powers[2] == 0)
        };
        let monomials =
            Vec::from_iter((0..).flat_map(of_degree).take(occupied.with_empty().max(1)));
        let index =
            |powers| monomials.iter().position(|&it| it == powers).expect("shells are whole");
        let lowered = |mut powers: [u8; 3], axis: usize| {
            powers[axis] = powers[axis].checked_sub(1)?;
            Some(powers)
        };
        let full = monomials[..occupied.inner()].iter().map(|&powers| vec![(powers, 1.0)]);
        let open = occupied.open_shell().map(|orbital| orbital.leading_terms(D));
        let orbitals: Vec<Terms> = full.chain(open).collect();
        let derivative = |axes: &[usize]| -> Sparse {
            let terms = orbitals
                .iter()
                .enumerate()
                .flat_map(|(p, terms)| terms.iter().map(move |term| (p, *term)));
            let along = |(powers, factor): ([u8; 3], f64), &axis: &usize| {
                Some((lowered(powers, axis)?, factor * f64::from(powers[axis])))
            };
            let left = terms.filter_map(|(p, term)| Some((p, axes.iter().try_fold(term, along)?)));
            left.map(|(p, (powers, factor))| (p, index(powers), factor)).collect()
        };
        let recipe =
            |&powers: &[u8; 3]| (0..D).find_map(|axis| Some((index(lowered(powers, axis)?), axis)));
        Self {
            count: occupied.count,
            recipes: monomials.iter().filter_map(recipe).collect(),
            values: derivative(&[]),
            slopes: core::array::from_fn(|a| derivative(&[a])),
            curvatures: core::array::from_fn(|a| core::array::from_fn(|b| derivative(&[a, b]))),
        }
    }
}

pub(super) struct Determinant<'a, B, const D: usize> {
    polynomials: &'a Polynomials<D>,
    /// Their values at each electron.
    monomials: Vec<Lanes<B>>,
    /// A row for each electron.
    inverse: Vec<Lanes<B>>,
    work: Vec<Lanes<B>>,
    /// ∇P_j(x_i), in row i.
    cross_slopes: Vec<Vector<B, D>>,
}

impl<'a, B: Backend, const D: usize> Determinant<'a, B, D> {
    pub fn new(polynomials: &'a Polynomials<D>) -> Self {
        let size = polynomials.count;
        Self {
            polynomials,
            monomials: vec![Lanes::zero(); size * (polynomials.recipes.len() + 1)],
            inverse: vec![Lanes::zero(); size * size],
            work: vec![Lanes::zero(); size * size],
            cross_slopes: vec![Vector::zero(); size * size],
        }
    }

    /// Its value with the electrons at `positions`. It sets each one's ∇ ln det.
    pub fn evaluate(
        &mut self,
        positions: &[Vector<B, D>],
        gradients: &mut [Vector<B, D>],
    ) -> Lanes<B> {
        outlined!(B, {
            let Polynomials { count: size, ref recipes, ref values, ref slopes, .. } =
                *self.polynomials;
            self.inverse.fill(Lanes::zero());
            for (i, monomials) in self.monomials.chunks_exact_mut(recipes.len() + 1).enumerate() {
                monomials[0] = Lanes::splat(1.0);
                for (m, &(earlier, axis)) in recipes.iter().enumerate() {
                    monomials[m + 1] = monomials[earlier] * positions[i][axis];
                }
                for &(p, m, factor) in values {
                    self.inverse[p * size + i] += factor * monomials[m];
                }
            }
            let value = invert(size, &mut self.inverse, &mut self.work);
            for (i, gradient) in gradients.iter_mut().enumerate() {
                for axis in 0..D {
                    gradient.0[axis] = self.sum(&slopes[axis], i, i);
                }
            }
            value
        })
    }

    /// What `derivatives` make of P_j, at electron i.
    #[inline(always)]
    fn sum(&self, derivatives: &Sparse, j: usize, i: usize) -> Lanes<B> {
        let (size, width) = (self.polynomials.count, self.polynomials.recipes.len() + 1);
        let (row, monomials) =
            (&self.inverse[j * size..][..size], &self.monomials[i * width..][..width]);
        let mut sum = Lanes::zero();
        for &(p, m, factor) in derivatives {
            sum += factor * monomials[m] * row[p];
        }
        sum
    }

    /// Σ (∂² ln det/∂x_a ∂x_b) ∇x_a · ∇x_b over its electrons' coordinates. Each of those has a row
    /// in `jacobian`, which holds its ∇x by the positions of all electrons.
    pub fn curvature(&mut self, jacobian: &[Vector<B, D>], electrons: usize) -> Lanes<B> {
        outlined!(B, {
            let Polynomials { count: size, ref slopes, ref curvatures, .. } = *self.polynomials;
            for (i, j) in (0..size).flat_map(|i| (0..size).map(move |j| (i, j))) {
                for axis in 0..D {
                    self.cross_slopes[i * size + j].0[axis] = self.sum(&slopes[axis], j, i);
                }
            }
            let mut total = Lanes::zero();
            for i in 0..size {
                let rows = &jacobian[i * D * electrons..][..D * electrons];
                for j in 0..i {
                    let others = &jacobian[j * D * electrons..][..D * electrons];
                    let overlaps = overlaps(rows, others);
                    let (of_i, of_j) =
                        (self.cross_slopes[i * size + j], self.cross_slopes[j * size + i]);
                    for a in 0..D {
                        total -= 2.0 * of_i[a] * overlaps[a].dot(of_j);
                    }
                }
                let (overlaps, slope) = (overlaps(rows, rows), self.cross_slopes[i * size + i]);
                for a in 0..D {
                    for b in 0..D {
                        total += (self.sum(&curvatures[a][b], i, i) - slope[a] * slope[b])
                            * overlaps[a][b];
                    }
                }
            }
            total
        })
    }
}

/// The scalar product of each of `D` rows with each of `D` others.
#[inline(always)]
fn overlaps<B: Backend, const D: usize>(
    rows: &[Vector<B, D>],
    others: &[Vector<B, D>],
) -> [Vector<B, D>; D] {
    let (length, mut overlaps) = (rows.len() / D, [Vector::zero(); D]);
    for column in 0..length {
        for a in 0..D {
            for b in 0..D {
                overlaps[a].0[b] += rows[a * length + column].dot(others[b * length + column]);
            }
        }
    }
    overlaps
}
