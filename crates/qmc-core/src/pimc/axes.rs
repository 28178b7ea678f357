//! The principal axes of a well. A path relaxes along each at a pace of its own.

use crate::lanes::{Backend, Vector};
use alloc::vec::Vec;

/// Axes whose frequencies differ by less than this factor move together.
const ALIKE: f64 = 3.0;

/// A direction, and the frequency of the motion along it.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Axis {
    /// A unit vector.
    pub direction: [f64; 3],
    /// That of the harmonic well with a ground state of the same width.
    pub frequency: f64,
}

impl Axis {
    /// Along x, y and z, for as many as there are frequencies.
    pub fn of_trap(frequencies: &[f64]) -> Vec<Self> {
        let along = |(axis, &frequency)| Self {
            direction: core::array::from_fn(|index| f64::from(index == axis)),
            frequency,
        };
        frequencies.iter().enumerate().map(along).collect()
    }
}

/// The axes that one move changes.
pub(super) struct Subspace {
    /// Empty if it is the whole space.
    directions: Vec<[f64; 3]>,
    /// The highest of their frequencies.
    pub frequency: f64,
}

impl Subspace {
    /// The stiffest first.
    pub fn all(axes: &[Axis]) -> Vec<Self> {
        let (mut axes, mut all) = (axes.to_vec(), Vec::<Self>::new());
        axes.sort_by(|a, b| b.frequency.total_cmp(&a.frequency));
        for Axis { direction, frequency } in axes {
            match all.last_mut().filter(|last| last.frequency < ALIKE * frequency) {
                Some(last) => last.directions.push(direction),
                None => all.push(Self { directions: [direction].into(), frequency }),
            }
        }
        if let [whole] = &mut all[..] {
            whole.directions.clear();
        }
        all
    }

    /// `from`, moved towards `to` within these axes.
    #[inline(always)]
    pub fn moved<B: Backend, const D: usize>(
        &self,
        from: Vector<B, D>,
        to: Vector<B, D>,
    ) -> Vector<B, D> {
        let mut moved = if self.directions.is_empty() { to } else { from };
        for &direction in &self.directions {
            let direction = Vector::splat(direction);
            moved += direction * direction.dot(to - from);
        }
        moved
    }
}
