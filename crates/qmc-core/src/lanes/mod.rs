//! Walkers ride in SIMD lanes: one [`Lanes`] holds the same quantity for several walkers.
//! Lanes never mix, so no result depends on how many of them a backend has.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod backend;
mod choice;
#[cfg(target_arch = "x86_64")]
mod doubled;
mod large;
mod math;
mod number;
mod portable;
mod vector;

pub use backend::Backend;
pub(crate) use backend::outlined;
pub(crate) use choice::*;
pub use number::Lanes;
pub(crate) use number::Mask;
pub(crate) use portable::Portable;
pub use vector::Vector;
pub(crate) use vector::squared_distance;
