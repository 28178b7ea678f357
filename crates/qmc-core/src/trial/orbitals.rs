//! The polynomials in a closed shell's determinant.
//!
//! A closed shell spans all polynomials up to its degree, so any basis of them gives the same
//! determinant up to a constant. The monomials x^a y^b z^c / (a! b! c!) are the cheapest: each is
//! a lower one times a coordinate, and its derivatives are lower ones too.

use crate::lanes::{Backend, Lanes, Vector};

/// The orbitals of each spin in the largest dot.
pub(super) const MOST_ORBITALS: usize = 28;

#[derive(Clone, Copy)]
struct Monomial {
    powers: [u8; 3],
    /// It is monomial number `parent`, times the coordinate `axis`, times `scale`.
    parent: u8,
    axis: u8,
    scale: f64,
    /// For each axis, the monomial whose derivative this one is.
    integrals: [u8; 3],
}

impl Monomial {
    const fn degree(&self) -> usize {
        (self.powers[0] + self.powers[1] + self.powers[2]) as usize
    }
}

/// The monomials in `dim` dimensions by rising degree: every closed shell is a prefix.
const fn monomials(dim: usize) -> [Monomial; MOST_ORBITALS] {
    let one = Monomial { powers: [0; 3], parent: 0, axis: 0, scale: 1.0, integrals: [0; 3] };
    let mut list = [one; MOST_ORBITALS];
    let (mut count, mut attempt) = (1, 0);
    while attempt < count * dim {
        let (parent, axis) = (attempt / dim, attempt % dim);
        let mut powers = list[parent].powers;
        powers[axis] += 1;
        let mut index = 0;
        while index < count && !same(list[index].powers, powers) {
            index += 1;
        }
        if index == count && count < MOST_ORBITALS {
            let scale = 1.0 / powers[axis] as f64;
            list[count] = Monomial { powers, parent: parent as u8, axis: axis as u8, scale, ..one };
            count += 1;
        }
        list[parent].integrals[axis] = index as u8;
        attempt += 1;
    }
    list
}

const fn same(a: [u8; 3], b: [u8; 3]) -> bool {
    a[0] == b[0] && a[1] == b[1] && a[2] == b[2]
}

#[inline(always)]
fn table<const D: usize>() -> &'static [Monomial; MOST_ORBITALS] {
    &const { monomials(D) }
}

/// The sum of the degrees of the first `orbitals` polynomials.
pub(crate) fn total_degree<const D: usize>(orbitals: usize) -> usize {
    table::<D>()[..orbitals].iter().map(Monomial::degree).sum()
}

/// How many of a closed shell's orbitals lie below its top degree.
pub(super) fn inner_orbitals<const D: usize>(orbitals: usize) -> usize {
    let shell = &table::<D>()[..orbitals];
    shell.iter().filter(|monomial| monomial.degree() < shell[orbitals - 1].degree()).count()
}

/// ln of the determinant of Hermite products H_a H_b H_c = 2^(a+b+c) x^a y^b z^c + … over ours.
pub(super) fn log_hermite_ratio<const D: usize>(orbitals: usize) -> f64 {
    let powers = table::<D>()[..orbitals].iter().flat_map(|monomial| monomial.powers);
    libm::log(powers.flat_map(|power| 1..=power).map(|k| 2.0 * f64::from(k)).product())
}

/// The first `values.len()` monomials at a point.
#[inline(always)]
pub(super) fn evaluate<B: Backend, const D: usize>(point: Vector<B, D>, values: &mut [Lanes<B>]) {
    values[0] = Lanes::splat(1.0);
    for index in 1..values.len() {
        let Monomial { parent, axis, scale, .. } = table::<D>()[index];
        values[index] = values[usize::from(parent)] * (point[usize::from(axis)] * scale);
    }
}

/// The gradient of Σ coefficient_j monomial_j, from the values of the inner monomials.
#[inline(always)]
pub(super) fn gradient<B: Backend, const D: usize>(
    inner_values: &[Lanes<B>],
    coefficients: &[Lanes<B>],
) -> Vector<B, D> {
    let mut gradient = Vector::zero();
    gradient.0.copy_from_slice(&coefficients[1..=D]);
    for (&value, monomial) in inner_values.iter().zip(table::<D>()).skip(1) {
        for (sum, &integral) in gradient.0.iter_mut().zip(&monomial.integrals) {
            *sum += value * coefficients[usize::from(integral)];
        }
    }
    gradient
}
