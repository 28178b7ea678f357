//! The polynomials in a dot's determinants.
//!
//! Full shells span all polynomials up to their degree, so any basis of them gives the same
//! determinant up to a constant. The monomials x^a y^b z^c / (a! b! c!) are the cheapest: each is
//! a lower one times a coordinate, and its derivatives are lower ones too.

use crate::lanes::{Backend, Lanes, Vector};

/// The monomials that the largest determinant is made of: that of 56 parallel spins in a plane.
const MOST_ORBITALS: usize = 66;

/// The most monomials for which `unrolled!` writes a loop out.
pub(super) const MOST_UNROLLED: usize = 28;

/// A `for` loop over orbitals, written out in full. The compiler stops short of doing so, and
/// browsers then spend more time on counting and addressing than on arithmetic.
macro_rules! unrolled {
    (for $index:ident in $first:literal.. $end:tt $body:block) => {
        unrolled!($index, $first, $end, $body, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27)
    };
    ($index:ident, $first:literal, $end:tt, $body:block, $($value:literal)*) => {{$(
        if const { $crate::slater_jastrow::orbitals::within($value, $first, $end) } {
            let $index: usize = $value;
            $body
        }
    )*}};
}
pub(super) use unrolled;

pub(super) const fn within(index: usize, first: usize, end: usize) -> bool {
    first <= index && index < end
}

#[derive(Clone, Copy)]
pub(super) struct Monomial {
    powers: [u8; 3],
    /// It is monomial number `parent`, times the coordinate `axis`, times `scale`.
    parent: u8,
    axis: u8,
    scale: f64,
    /// For each axis, the monomial whose derivative this one is. It may lie past the table's end.
    pub integrals: [u8; 3],
}

impl Monomial {
    const fn degree(&self) -> usize {
        (self.powers[0] + self.powers[1] + self.powers[2]) as usize
    }

    /// `lower` holds the values of the monomials before it.
    #[inline(always)]
    pub fn value<B: Backend, const D: usize>(
        self,
        lower: &[Lanes<B>],
        point: Vector<B, D>,
    ) -> Lanes<B> {
        lower[usize::from(self.parent)] * (point[usize::from(self.axis)] * self.scale)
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

/// The compiler works this out once for each `D`. Other constants must go through it: building the
/// table anew in each line of an unrolled loop adds minutes to a build.
#[inline(always)]
pub(super) const fn table<const D: usize>() -> &'static [Monomial; MOST_ORBITALS] {
    &const { monomials(D) }
}

pub(super) fn index_of<const D: usize>(powers: [u8; 3]) -> usize {
    let found = table::<D>().iter().position(|monomial| monomial.powers == powers);
    found.expect("the table reaches the highest shell")
}

/// How many of a closed shell's orbitals lie below its top degree.
const fn inner_orbitals<const D: usize>(orbitals: usize) -> usize {
    let (list, mut inner) = (table::<D>(), 0);
    while list[inner].degree() < list[orbitals - 1].degree() {
        inner += 1;
    }
    inner
}

/// The leading term 2^(a+b+c) x^a y^b z^c of a Hermite product H_a H_b H_c, over our monomial.
pub(super) fn hermite_ratio(powers: impl IntoIterator<Item = u8>) -> f64 {
    powers.into_iter().flat_map(|power| 1..=power).map(|k| 2.0 * f64::from(k)).product()
}

/// ln of the determinant of Hermite products over ours, for full shells.
pub(super) fn log_hermite_ratio<const D: usize>(orbitals: usize) -> f64 {
    libm::log(hermite_ratio(table::<D>()[..orbitals].iter().flat_map(|monomial| monomial.powers)))
}

/// The first `N` monomials at a point.
#[inline(always)]
pub(super) fn evaluate<B: Backend, const D: usize, const N: usize>(
    point: Vector<B, D>,
) -> [Lanes<B>; N] {
    let mut values = [Lanes::splat(1.0); N];
    unrolled!(for index in 1..N {
        values[index] = table::<D>()[index].value(&values, point);
    });
    values
}

/// The gradient of Σ coefficient_j monomial_j over a closed shell.
#[inline(always)]
pub(super) fn gradient<B: Backend, const D: usize, const N: usize>(
    values: &[Lanes<B>; N],
    coefficients: &[Lanes<B>; N],
) -> Vector<B, D> {
    let mut gradient = Vector::zero();
    gradient.0.copy_from_slice(&coefficients[1..=D]);
    unrolled!(for index in 1..(inner_orbitals::<D>(N)) {
        for (sum, integral) in gradient.0.iter_mut().zip(table::<D>()[index].integrals) {
            *sum += values[index] * coefficients[usize::from(integral)];
        }
    });
    gradient
}
