//! A table of configurations, with what is known at each.
//!
//! A kernel writes a row after each sweep. The potential and the estimators then go down the
//! columns, many sweeps at a time. So they are compiled once for all wavefunctions, and calling
//! them through a list costs next to nothing.

use crate::lanes::{Backend, LARGE_PACK, Lanes, Vector};
use alloc::{vec, vec::Vec};
use bytemuck::{Pod, Zeroable, cast_slice, cast_slice_mut};
use core::ops::Range;

/// A table of so many numbers stays in the processor's fastest cache.
const CACHED_NUMBERS: usize = 1024;

/// The coordinates follow these, particle by particle.
#[derive(Clone, Copy)]
pub(crate) enum Column {
    /// −½ Σ ∇²ψ/ψ
    Kinetic,
    /// Σ |∇ ln ψ|², if the wavefunction [is audited](crate::wavefunction::Wavefunction::IS_AUDITED).
    SquaredGradient,
    /// Σ r_ij
    PairDistances,
    /// Σ 1/r_ij
    InverseDistances,
    /// Σ r_i, if the potential is about the origin.
    Radii,
    External,
    Interaction,
    /// The local energy.
    Energy,
}

impl Column {
    /// A path has no ψ, and keeps in this place how much its slices lower the energy.
    pub const SLICE_BIAS: Self = Self::SquaredGradient;
}

const FIRST_COORDINATE: usize = Column::Energy as usize + 1;

/// Keeps the columns aligned for any backend.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C, align(64))]
struct CacheLine([f64; 8]);

pub(crate) struct Samples {
    pub particles: usize,
    pub dim: usize,
    /// Whether the two sums over pairs came with the positions.
    pub has_pair_sums: bool,
    /// The configurations that it holds, and that it has room for.
    len: usize,
    capacity: usize,
    /// Column after column.
    numbers: Vec<CacheLine>,
}

impl Samples {
    /// Its capacity is a multiple of `unit`, which is itself a multiple of 8.
    pub fn new(particles: usize, dim: usize, unit: usize) -> Self {
        let columns = FIRST_COORDINATE + particles * dim;
        let capacity = unit * (CACHED_NUMBERS / (columns * unit)).max(1);
        let numbers = vec![CacheLine::zeroed(); columns * capacity / 8];
        Self { particles, dim, has_pair_sums: false, len: 0, capacity, numbers }
    }

    /// With room for the packs of any wavefunction or potential.
    pub fn for_any_pack(particles: usize, dim: usize) -> Self {
        Self::new(particles, dim, LARGE_PACK)
    }

    /// The most bytes that [`Self::new`] takes.
    pub fn bytes(coordinates: usize, unit: usize) -> u64 {
        8 * CACHED_NUMBERS.max((FIRST_COORDINATE + coordinates) * unit) as u64
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub fn capacity(&self) -> usize {
        self.capacity
    }

    pub fn clear(&mut self) {
        self.len = 0;
    }

    /// Adds the configurations of a pack, and returns their index in units of its width.
    #[inline(always)]
    pub fn push<B: Backend, const D: usize>(&mut self, positions: &[Vector<B, D>]) -> usize {
        let (index, stride) = (self.len / Lanes::<B>::WIDTH, self.capacity / Lanes::<B>::WIDTH);
        let lanes: &mut [B] = cast_slice_mut(&mut self.numbers);
        let mut place = FIRST_COORDINATE * stride + index;
        for position in positions {
            for component in &position.0 {
                lanes[place] = component.0;
                place += stride;
            }
        }
        self.len += Lanes::<B>::WIDTH;
        index
    }

    #[inline(always)]
    pub fn get<B: Backend>(&self, column: Column, index: usize) -> Lanes<B> {
        self.at::<B, 1>(index).get(column)
    }

    #[inline(always)]
    pub fn set<B: Backend>(&mut self, column: Column, index: usize, value: Lanes<B>) {
        let stride = self.capacity / Lanes::<B>::WIDTH;
        cast_slice_mut(&mut self.numbers)[column as usize * stride + index] = value.0;
    }

    /// The configurations from `index` times the backend's width on, one in each lane.
    #[inline(always)]
    pub fn at<B: Backend, const D: usize>(&self, index: usize) -> Sample<'_, B, D> {
        let stride = self.capacity / Lanes::<B>::WIDTH;
        Sample { lanes: &cast_slice(&self.numbers)[index..], stride, particles: self.particles }
    }

    /// Different columns, each as far as it is filled.
    #[inline(always)]
    pub fn columns<B: Backend, const N: usize>(&mut self, columns: [Column; N]) -> [&mut [B]; N] {
        let (stride, len) =
            (self.capacity / Lanes::<B>::WIDTH, self.len.div_ceil(Lanes::<B>::WIDTH));
        let ranges = columns.map(|column| column as usize * stride..column as usize * stride + len);
        cast_slice_mut(&mut self.numbers).get_disjoint_mut(ranges).expect("they differ")
    }

    pub fn numbers(&self, column: Column) -> &[f64] {
        &cast_slice(&self.numbers)[column as usize * self.capacity..][..self.len]
    }

    pub fn numbers_mut(&mut self, column: Column) -> &mut [f64] {
        &mut cast_slice_mut(&mut self.numbers)[column as usize * self.capacity..][..self.len]
    }

    /// Holds these configurations, each given particle by particle.
    pub fn set_places(&mut self, places: &[&[f64]]) {
        let columns = cast_slice_mut(&mut self.numbers).chunks_mut(self.capacity);
        for (index, column) in columns.skip(FIRST_COORDINATE).enumerate() {
            column.iter_mut().zip(places).for_each(|(value, place)| *value = place[index]);
        }
        self.len = places.len();
    }

    /// Holds one configuration for each of `points`, at which this particle then stands.
    pub fn set_tour(&mut self, coordinates: &[f64], particle: usize, points: &[[f64; 3]]) {
        let columns = cast_slice_mut(&mut self.numbers).chunks_mut(self.capacity);
        for (index, column) in columns.skip(FIRST_COORDINATE).enumerate() {
            for (value, point) in column.iter_mut().zip(points) {
                let is_moved = index / self.dim == particle;
                *value = if is_moved { point[index % self.dim] } else { coordinates[index] };
            }
        }
        self.len = points.len();
    }
}

/// Rows that follow each other, and hold the sweeps of one pack.
#[derive(Clone)]
pub(crate) struct PackRows {
    /// Among the job's walkers.
    pub first_walker: usize,
    pub rows: Range<usize>,
}

/// A configuration of each of several walkers.
#[derive(Clone, Copy)]
pub(crate) struct Sample<'a, B, const D: usize> {
    lanes: &'a [B],
    stride: usize,
    particles: usize,
}

impl<B: Backend, const D: usize> Sample<'_, B, D> {
    #[inline(always)]
    pub fn particles(&self) -> usize {
        self.particles
    }

    #[inline(always)]
    pub fn get(&self, column: Column) -> Lanes<B> {
        Lanes(self.lanes[column as usize * self.stride])
    }

    #[inline(always)]
    pub fn coordinate(&self, particle: usize, axis: usize) -> Lanes<B> {
        Lanes(self.lanes[(FIRST_COORDINATE + particle * D + axis) * self.stride])
    }

    #[inline(always)]
    pub fn position(&self, particle: usize) -> Vector<B, D> {
        let mut position = Vector::zero();
        for axis in 0..D {
            position.0[axis] = self.coordinate(particle, axis);
        }
        position
    }
}

/// Calls a function that is generic over the backend and the dimension, and then any other types.
macro_rules! with_backend_and_dim {
    ($dim:expr, $function:ident$(::<$($generic:tt),+>)?($($argument:expr),*)) => {
        match $dim {
            1 => $crate::lanes::with_best_backend!(false, $function::<1 $($(, $generic)+)?>($($argument),*)),
            2 => $crate::lanes::with_best_backend!(false, $function::<2 $($(, $generic)+)?>($($argument),*)),
            _ => $crate::lanes::with_best_backend!(false, $function::<3 $($(, $generic)+)?>($($argument),*)),
        }
    };
}
pub(crate) use with_backend_and_dim;
