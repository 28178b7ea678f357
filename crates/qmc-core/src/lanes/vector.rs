use super::{Backend, Lanes, Mask};
use alloc::{vec, vec::Vec};
use core::ops::{Add, AddAssign, Index, Mul, Sub, SubAssign};

/// A point or direction in `D` dimensions, for each of several walkers.
#[derive(Clone, Copy)]
pub struct Vector<B, const D: usize>(pub [Lanes<B>; D]);

/// `array::from_fn` with a closure that is certain to be inlined.
macro_rules! by_axis {
    ($axis:ident => $component:expr) => {{
        let mut vector = Vector::zero();
        for $axis in 0..D {
            vector.0[$axis] = $component;
        }
        vector
    }};
}

impl<B: Backend, const D: usize> Vector<B, D> {
    /// The scalar product.
    #[inline(always)]
    pub fn dot(self, other: Self) -> Lanes<B> {
        let mut sum = self[0] * other[0];
        for axis in 1..D {
            sum += self[axis] * other[axis];
        }
        sum
    }

    /// The square of the length.
    #[inline(always)]
    pub fn norm_squared(self) -> Lanes<B> {
        self.dot(self)
    }

    /// The length.
    #[inline(always)]
    pub fn norm(self) -> Lanes<B> {
        self.norm_squared().sqrt()
    }

    #[inline(always)]
    pub(crate) fn zero() -> Self {
        Self([Lanes::zero(); D])
    }

    /// The same point for every walker, from its first `D` coordinates.
    #[inline(always)]
    pub(crate) fn splat(point: [f64; 3]) -> Self {
        by_axis!(axis => Lanes::splat(point[axis]))
    }

    /// Each component times a factor of its own.
    #[inline(always)]
    pub(crate) fn stretched(self, factors: [f64; D]) -> Self {
        by_axis!(axis => self[axis] * factors[axis])
    }

    #[inline(always)]
    pub(crate) fn select(mask: Mask<B>, if_yes: Self, if_no: Self) -> Self {
        by_axis!(axis => mask.select(if_yes[axis], if_no[axis]))
    }

    /// The components of one walker's vectors, particle by particle.
    pub(crate) fn coordinates(vectors: &[Self], lane: usize) -> Vec<f64> {
        let mut coordinates = vec![0.0; vectors.len() * D];
        Self::get_coordinates(vectors, lane, &mut coordinates);
        coordinates
    }

    /// [`Self::coordinates`] without allocating.
    pub(crate) fn get_coordinates(vectors: &[Self], lane: usize, coordinates: &mut [f64]) {
        for (vector, point) in vectors.iter().zip(coordinates.as_chunks_mut::<D>().0) {
            *point = vector.0.each_ref().map(|lanes| lanes.values()[lane]);
        }
    }

    /// Puts one configuration into every lane.
    pub(crate) fn splat_coordinates(vectors: &mut [Self], coordinates: &[f64]) {
        for (vector, point) in vectors.iter_mut().zip(coordinates.as_chunks::<D>().0) {
            *vector = Self(point.map(Lanes::splat));
        }
    }

    /// One point in each lane, with its first `D` coordinates. Spare lanes repeat the last point.
    pub(crate) fn of_points(points: &[[f64; 3]]) -> Self {
        let mut vector = Self::zero();
        for (axis, lanes) in vector.0.iter_mut().enumerate() {
            for (lane, value) in lanes.values_mut().iter_mut().enumerate() {
                *value = points[lane.min(points.len() - 1)][axis];
            }
        }
        vector
    }

    /// The inverse of [`Self::get_coordinates`].
    pub(crate) fn set_coordinates(vectors: &mut [Self], lane: usize, coordinates: &[f64]) {
        for (vector, point) in vectors.iter_mut().zip(coordinates.as_chunks::<D>().0) {
            for (lanes, value) in vector.0.iter_mut().zip(point) {
                lanes.values_mut()[lane] = *value;
            }
        }
    }
}

impl<B, const D: usize> Index<usize> for Vector<B, D> {
    type Output = Lanes<B>;
    #[inline(always)]
    fn index(&self, axis: usize) -> &Lanes<B> {
        &self.0[axis]
    }
}

impl<B: Backend, const D: usize> Add for Vector<B, D> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        by_axis!(axis => self[axis] + other[axis])
    }
}

impl<B: Backend, const D: usize> Sub for Vector<B, D> {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        by_axis!(axis => self[axis] - other[axis])
    }
}

impl<B: Backend, const D: usize> Mul<Lanes<B>> for Vector<B, D> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, factor: Lanes<B>) -> Self {
        by_axis!(axis => self[axis] * factor)
    }
}

impl<B: Backend, const D: usize> Mul<f64> for Vector<B, D> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, factor: f64) -> Self {
        self * Lanes::splat(factor)
    }
}

impl<B: Backend, const D: usize> AddAssign for Vector<B, D> {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl<B: Backend, const D: usize> SubAssign for Vector<B, D> {
    #[inline(always)]
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}

/// For two points of a single walker.
pub(crate) fn squared_distance(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum()
}
