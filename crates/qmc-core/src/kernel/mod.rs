//! The boundary between the methods, which are compiled once, and the SIMD code, which is compiled
//! for each wavefunction. It is crossed once for a job, never inside a sweep.

mod interface;
mod particles;
mod recorder;
mod start;

pub(crate) use interface::{JobInput, Kernel};
pub(crate) use particles::Particles;
pub(crate) use recorder::Recorder;
