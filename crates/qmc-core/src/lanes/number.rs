//! Numbers and truth values, one for each walker.

use super::Backend;
use core::ops::{Add, AddAssign, BitAnd, Div, Mul, MulAssign, Neg, Sub, SubAssign};
use core::slice;

/// One real number for each of several walkers. It computes like an `f64`, and mixes with one.
#[derive(Clone, Copy)]
pub struct Lanes<B>(pub(crate) B);

/// One yes or no for each of several walkers.
#[derive(Clone, Copy)]
pub(crate) struct Mask<B>(B);

impl<B: Backend> Lanes<B> {
    /// The number of walkers.
    pub(crate) const WIDTH: usize = size_of::<B>() / size_of::<f64>();

    pub(crate) const PARTS: usize = size_of::<B>() / size_of::<B::Part>();

    /// The same value for every walker.
    #[inline(always)]
    pub fn splat(value: f64) -> Self {
        Self(B::splat(value))
    }

    /// The square root.
    #[inline(always)]
    pub fn sqrt(self) -> Self {
        Self(self.0.sqrt())
    }

    #[inline(always)]
    pub(crate) fn zero() -> Self {
        Self::splat(0.0)
    }

    /// From as many numbers as it has lanes.
    #[inline(always)]
    pub(crate) fn from_slice(values: &[f64]) -> Self {
        Self(bytemuck::pod_read_unaligned(bytemuck::cast_slice(values)))
    }

    #[inline(always)]
    pub(crate) fn from_bits(bits: u64) -> Self {
        Self::splat(f64::from_bits(bits))
    }

    #[inline(always)]
    pub(crate) fn abs(self) -> Self {
        Self(self.0.and(Self::from_bits(u64::MAX >> 1).0))
    }

    /// ±1, by the sign bit.
    #[inline(always)]
    pub(crate) fn sign(self) -> Self {
        Self(self.0.and(B::splat(-0.0)).or(B::splat(1.0)))
    }

    /// False where either side is NaN, so that a move with an undefined ratio is rejected.
    #[inline(always)]
    pub(crate) fn less_than(self, other: Self) -> Mask<B> {
        Mask(self.0.less_than(other.0))
    }

    #[inline(always)]
    pub(crate) fn max(self, other: Self) -> Self {
        self.less_than(other).select(other, self)
    }

    /// NaN counts as more than `other`.
    #[inline(always)]
    pub(crate) fn min(self, other: Self) -> Self {
        self.less_than(other).select(self, other)
    }

    #[inline(always)]
    pub(crate) fn is_positive(self) -> Mask<B> {
        Self::zero().less_than(self)
    }

    #[inline(always)]
    pub(crate) fn part(&self, index: usize) -> Lanes<B::Part> {
        Lanes(bytemuck::cast_slice(slice::from_ref(&self.0))[index])
    }

    #[inline(always)]
    pub(crate) fn set_part(&mut self, index: usize, part: Lanes<B::Part>) {
        bytemuck::cast_slice_mut(slice::from_mut(&mut self.0))[index] = part.0;
    }

    #[inline(always)]
    pub(crate) fn values(&self) -> &[f64] {
        bytemuck::cast_slice(slice::from_ref(&self.0))
    }

    #[inline(always)]
    pub(crate) fn values_mut(&mut self) -> &mut [f64] {
        bytemuck::cast_slice_mut(slice::from_mut(&mut self.0))
    }
}

impl<B: Backend> Mask<B> {
    #[inline(always)]
    pub fn all() -> Self {
        Self(Lanes::<B>::from_bits(u64::MAX).0)
    }

    #[inline(always)]
    pub fn select(self, if_yes: Lanes<B>, if_no: Lanes<B>) -> Lanes<B> {
        Lanes(self.0.select(if_yes.0, if_no.0))
    }

    #[inline(always)]
    pub fn select_mask(self, if_yes: Self, if_no: Self) -> Self {
        Self(self.0.select(if_yes.0, if_no.0))
    }

    /// `value` where the answer is yes, and zero elsewhere.
    #[inline(always)]
    pub fn keep(self, value: Lanes<B>) -> Lanes<B> {
        Lanes(self.0.and(value.0))
    }

    #[inline(always)]
    pub fn is_all(self) -> bool {
        !self.0.xor(Self::all().0).any()
    }

    #[inline(always)]
    pub fn any(self) -> bool {
        self.0.any()
    }

    #[inline(always)]
    pub fn part(&self, index: usize) -> Mask<B::Part> {
        Mask(bytemuck::cast_slice(slice::from_ref(&self.0))[index])
    }

    /// Lane by lane, 1 for yes and 0 for no.
    #[inline(always)]
    pub fn ones(self) -> impl Iterator<Item = u64> {
        (0..Lanes::<B>::WIDTH).map(move |lane| Lanes(self.0).values()[lane].to_bits() & 1)
    }

    /// The first walker's answer.
    pub fn first(self) -> bool {
        Lanes(self.0).values()[0].to_bits() != 0
    }
}

impl<B: Backend> BitAnd for Mask<B> {
    type Output = Self;
    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(self.0.and(other.0))
    }
}

impl<B: Backend> Neg for Lanes<B> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self(self.0.xor(B::splat(-0.0)))
    }
}

macro_rules! arithmetic {
    ($trait:ident::$name:ident $(, $assign_trait:ident::$assign:ident)?) => {
        impl<B: Backend> $trait for Lanes<B> {
            type Output = Self;
            #[inline(always)]
            fn $name(self, other: Self) -> Self {
                Self(B::$name(self.0, other.0))
            }
        }

        impl<B: Backend> $trait<f64> for Lanes<B> {
            type Output = Self;
            #[inline(always)]
            fn $name(self, other: f64) -> Self {
                self.$name(Self::splat(other))
            }
        }

        impl<B: Backend> $trait<Lanes<B>> for f64 {
            type Output = Lanes<B>;
            #[inline(always)]
            fn $name(self, other: Lanes<B>) -> Lanes<B> {
                Lanes::splat(self).$name(other)
            }
        }

        $(impl<B: Backend> $assign_trait for Lanes<B> {
            #[inline(always)]
            fn $assign(&mut self, other: Self) {
                *self = self.$name(other);
            }
        })?
    };
}

arithmetic!(Add::add, AddAssign::add_assign);
arithmetic!(Sub::sub, SubAssign::sub_assign);
arithmetic!(Mul::mul, MulAssign::mul_assign);
arithmetic!(Div::div);
