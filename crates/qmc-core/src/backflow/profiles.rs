//! The functions of a distance that the vectors and scalars are made of.

use crate::lanes::{Backend, Lanes, Vector};
use core::ops::{Add, Mul};

/// A function of r, with its first two derivatives.
#[derive(Clone, Copy)]
pub(super) struct Jet<B> {
    pub value: Lanes<B>,
    pub slope: Lanes<B>,
    pub curvature: Lanes<B>,
}

impl<B: Backend> Jet<B> {
    #[inline(always)]
    pub fn zero() -> Self {
        Self { value: Lanes::zero(), slope: Lanes::zero(), curvature: Lanes::zero() }
    }
}

impl<B: Backend> Add for Jet<B> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let (value, slope) = (self.value + other.value, self.slope + other.slope);
        Self { value, slope, curvature: self.curvature + other.curvature }
    }
}

impl<B: Backend> Mul<f64> for Jet<B> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, factor: f64) -> Self {
        let factor = Lanes::splat(factor);
        Self {
            value: self.value * factor,
            slope: self.slope * factor,
            curvature: self.curvature * factor,
        }
    }
}

impl<B: Backend> Mul for Jet<B> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let cross = self.slope * other.slope;
        Self {
            value: self.value * other.value,
            slope: self.slope * other.value + self.value * other.slope,
            curvature: self.curvature * other.value + self.value * other.curvature + cross + cross,
        }
    }
}

/// For a pair: with u = 1/(1 + 0.4 r) and s = 1 − u, these are u³, u³s, u³s², u³s³ and s⁴.
pub(super) struct PairProfiles<B>([Jet<B>; 5]);

impl<B: Backend> PairProfiles<B> {
    #[inline(always)]
    pub fn at(distance: Lanes<B>) -> Self {
        let u = 1.0 / (1.0 + 0.4 * distance);
        let (s, rate) = (1.0 - u, 0.4 * u);
        let rise = Jet { value: s, slope: rate * u, curvature: -2.0 * rate * rate * u };
        let cube = u * u * u;
        let first =
            Jet { value: cube, slope: -3.0 * rate * cube, curvature: 12.0 * rate * rate * cube };
        let (second, square) = (first * rise, rise * rise);
        Self([first, second, first * square, second * square, square * square])
    }

    /// u³(1 + 3s), which has no slope at r = 0 and so leaves a cusp alone.
    #[inline(always)]
    fn level(&self) -> Jet<B> {
        self.0[0] + self.0[1] * 3.0
    }

    /// The η(r) of the vectors Σ_j η (y_i − y_j). Equal spins have three, and a zero.
    #[inline(always)]
    pub fn of_vectors(&self, spins_are_equal: bool) -> [Jet<B>; 4] {
        match spins_are_equal {
            true => [self.level(), self.0[2], self.0[3], Jet::zero()],
            false => [self.0[0], self.0[1], self.0[2], self.0[3]],
        }
    }

    /// The f(r) of the scalars Σ_j f.
    #[inline(always)]
    pub fn of_scalars(&self) -> [Jet<B>; 4] {
        [self.level(), self.0[2] * 4.0, self.0[3] * 8.0, self.0[4]]
    }
}

/// For one electron: t = q/(1 + q), with q = 0.15 y².
#[derive(Clone, Copy)]
pub(super) struct Remoteness<B, const D: usize> {
    pub value: Lanes<B>,
    pub gradient: Vector<B, D>,
    pub laplacian: Lanes<B>,
}

/// The electron's own vector is this times (1 − t) y.
pub(super) const OWN_SCALE: f64 = 0.3;

impl<B: Backend, const D: usize> Remoteness<B, D> {
    #[inline(always)]
    pub fn at(position: Vector<B, D>) -> Self {
        let nearness = 1.0 / (1.0 + 0.15 * position.norm_squared());
        let (value, rate) = (1.0 - nearness, 0.3 * nearness * nearness);
        Self { value, gradient: position * rate, laplacian: rate * (D as f64 - 4.0 * value) }
    }
}
