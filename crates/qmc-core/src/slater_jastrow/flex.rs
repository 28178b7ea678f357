//! The flexible Jastrow factor exp Σ_{i<j} Σ_k c_k ½ (t_i^m t_j^n + t_i^n t_j^m) s_ij^o, after
//! Boys and Handy, in the scaled distances s = b r_ij / (1 + b r_ij) and t = b′ r_i / (1 + b′ r_i).
//! No power is 1, so the cusps stay as they are. Where two electrons share a spin, a last
//! coefficient multiplies the term of [`triplets`].

use super::{LogTerms, triplets};
use crate::Spins;
use crate::error::{Error, check_range};
use crate::lanes::{Backend, Lanes, Vector, outlined};
use alloc::{format, vec::Vec};
use core::ops::RangeInclusive;

/// The powers (m, n, o) of each term. Links hold coefficients in this order, so it is fixed.
#[rustfmt::skip]
pub(crate) const TERMS: [[usize; 3]; 22] = [
    [0, 0, 2], [0, 0, 3], [0, 0, 4], [0, 0, 5],
    [2, 0, 0], [3, 0, 0], [4, 0, 0], [5, 0, 0],
    [2, 2, 0], [3, 2, 0], [4, 2, 0],
    [2, 0, 2], [3, 0, 2], [4, 0, 2], [2, 0, 3], [3, 0, 3], [2, 0, 4], [2, 2, 2],
    [0, 0, 2], [0, 0, 3], [0, 0, 4], [2, 0, 2],
];
/// The terms after these act between equal spins only.
const COMMON_TERMS: usize = 18;
const POWERS: usize = 6;

/// The inverse lengths b and b′.
#[derive(Clone, Copy)]
pub(crate) struct FlexScales {
    pub pair: f64,
    pub centre: f64,
}

#[derive(Clone)]
pub(crate) struct Flex {
    spins: Spins,
    scales: FlexScales,
    coefficients: Vec<f64>,
}

impl Flex {
    /// The range of each coefficient.
    pub const COEFFICIENT: RangeInclusive<f64> = -1e5..=1e5;

    pub fn new(spins: Spins, scales: FlexScales, given: &[f64]) -> Result<Self, Error> {
        let has_equal_spins = spins.up.max(spins.down) > 1;
        let count = if has_equal_spins { TERMS.len() + 1 } else { COMMON_TERMS };
        if ![0, count].contains(&given.len()) {
            let message =
                format!("`coefficients` must hold {count} numbers here, not {}.", given.len());
            return Err(Error::invalid("coefficients", message));
        }
        given.iter().try_for_each(|&c| check_range("coefficients", c, Self::COEFFICIENT))?;
        let mut coefficients = given.to_vec();
        coefficients.resize(count, 0.0);
        Ok(Self { spins, scales, coefficients })
    }

    pub fn coefficients(&self) -> &[f64] {
        &self.coefficients
    }

    pub fn set_coefficients(&mut self, values: &[f64]) {
        self.coefficients.copy_from_slice(values);
    }

    /// The terms that involve `particle`, were it at `position`. The Laplacian is right only
    /// if asked for.
    pub(super) fn terms<B: Backend, const D: usize, const LAPLACIAN: bool>(
        &self,
        positions: &[Vector<B, D>],
        particle: usize,
        position: Vector<B, D>,
    ) -> LogTerms<B, D> {
        outlined!(B, {
            let own = Scaled::new(position, self.scales.centre);
            let mut total = LogTerms {
                value: Lanes::zero(),
                gradient: Vector::zero(),
                laplacian: Lanes::zero(),
            };
            for (j, &other) in positions.iter().enumerate().filter(|&(j, _)| j != particle) {
                let pair = Scaled::new(position - other, self.scales.pair);
                let theirs = powers(Scaled::new(other, self.scales.centre).value);
                let table = self.table(self.terms_between(particle, j), &theirs);
                // U(t, s) and its partial derivatives.
                let (mut by_power, mut slopes, mut curvatures) = (table[0], table[0], table[0]);
                for o in 0..POWERS {
                    [by_power[o], slopes[o], curvatures[o]] = horner(&table[o], own.value);
                }
                let [u, u_s, u_ss] = horner(&by_power, pair.value);
                let [u_t, u_ts, _] = horner(&slopes, pair.value);
                total.value += u;
                total.gradient += pair.gradient * u_s + own.gradient * u_t;
                if LAPLACIAN {
                    let [u_tt, ..] = horner(&curvatures, pair.value);
                    total.laplacian += u_s * pair.laplacian
                        + u_t * own.laplacian
                        + u_ss * pair.gradient.norm_squared()
                        + u_tt * own.gradient.norm_squared()
                        + 2.0 * u_ts * pair.gradient.dot(own.gradient);
                }
            }
            if let Some(&coefficient) = self.coefficients.get(TERMS.len()) {
                let terms =
                    triplets::terms(positions, self.spins, particle, position, self.scales.pair);
                total.value += coefficient * terms.value;
                total.gradient += terms.gradient * coefficient;
                total.laplacian += coefficient * terms.laplacian;
            }
            total
        })
    }

    /// How many of the terms act between two electrons.
    #[inline(always)]
    fn terms_between(&self, i: usize, j: usize) -> usize {
        if self.spins.are_equal(i, j) { TERMS.len() } else { COMMON_TERMS }
    }

    /// The coefficients of s^o t^m, as `table[o][m]`, given the other particle's powers of t.
    #[inline(always)]
    fn table<B: Backend>(
        &self,
        terms: usize,
        theirs: &[Lanes<B>; POWERS],
    ) -> [[Lanes<B>; POWERS]; POWERS] {
        let mut table = [[Lanes::zero(); POWERS]; POWERS];
        for (&[m, n, o], coefficient) in TERMS[..terms].iter().zip(&self.coefficients) {
            table[o][m] += 0.5 * coefficient * theirs[n];
            table[o][n] += 0.5 * coefficient * theirs[m];
        }
        table
    }

    /// Adds what each coefficient multiplies, which is also ∂ ln ψ / ∂c_k.
    pub(super) fn add_derivatives<B: Backend, const D: usize>(
        &self,
        positions: &[Vector<B, D>],
        sums: &mut [Lanes<B>],
    ) {
        outlined!(B, {
            for (i, &position) in positions.iter().enumerate().skip(1) {
                let own = powers(Scaled::new(position, self.scales.centre).value);
                for (j, &other) in positions[..i].iter().enumerate() {
                    let theirs = powers(Scaled::new(other, self.scales.centre).value);
                    let pair = powers(Scaled::new(position - other, self.scales.pair).value);
                    let terms = &TERMS[..self.terms_between(i, j)];
                    for (sum, &[m, n, o]) in sums.iter_mut().zip(terms) {
                        *sum += 0.5 * (own[m] * theirs[n] + own[n] * theirs[m]) * pair[o];
                    }
                }
            }
            if let Some(sum) = sums.get_mut(TERMS.len()) {
                *sum += triplets::total(positions, self.spins, self.scales.pair);
            }
        });
    }

    /// The logarithm of the whole factor.
    #[inline(always)]
    pub(super) fn log<B: Backend, const D: usize>(&self, positions: &[Vector<B, D>]) -> Lanes<B> {
        let mut basis = [Lanes::zero(); TERMS.len() + 1];
        let basis = &mut basis[..self.coefficients.len()];
        self.add_derivatives(positions, basis);
        outlined!(B, {
            let mut sum = Lanes::zero();
            for (&term, &coefficient) in basis.iter().zip(&self.coefficients) {
                sum += coefficient * term;
            }
            sum
        })
    }
}

/// The scaled length b r / (1 + b r) of a vector, with its derivatives by that vector.
struct Scaled<B, const D: usize> {
    value: Lanes<B>,
    gradient: Vector<B, D>,
    laplacian: Lanes<B>,
}

impl<B: Backend, const D: usize> Scaled<B, D> {
    #[inline(always)]
    fn new(vector: Vector<B, D>, scale: f64) -> Self {
        // The offset keeps a particle at the very centre finite; no power is 1, so it adds nothing.
        let length = vector.norm() + 1e-100;
        let reciprocal = 1.0 / (length + scale * length * length);
        let q = length * reciprocal;
        let slope_over_length = scale * q * reciprocal;
        Self {
            value: scale * length * q,
            gradient: vector * slope_over_length,
            laplacian: slope_over_length * (q + q + (D as f64 - 3.0)),
        }
    }
}

#[inline(always)]
fn powers<B: Backend>(x: Lanes<B>) -> [Lanes<B>; POWERS] {
    let mut powers = [Lanes::splat(1.0); POWERS];
    for k in 1..POWERS {
        powers[k] = powers[k - 1] * x;
    }
    powers
}

/// A polynomial with its first and second derivative.
#[inline(always)]
fn horner<B: Backend>(coefficients: &[Lanes<B>; POWERS], x: Lanes<B>) -> [Lanes<B>; 3] {
    let mut slope = coefficients[POWERS - 1];
    let mut value = slope * x + coefficients[POWERS - 2];
    let mut half_curvature = Lanes::zero();
    for &coefficient in coefficients[..POWERS - 2].iter().rev() {
        half_curvature = half_curvature * x + slope;
        slope = slope * x + value;
        value = value * x + coefficient;
    }
    [value, slope, half_curvature + half_curvature]
}
