//! The Hamiltonian and the wave of typed formulas. `qmc-formula` compiles them to tapes, which are
//! interpreted here, for 32 walkers at a time.

mod cost;
mod gauge;
mod machine;
mod model;
mod pack;
mod potential;
mod typed;
mod wave;

pub use cost::{slice_nanoseconds, sweep_nanoseconds};
pub use gauge::Gauge;
pub(crate) use machine::Machine;
pub use typed::{Soundness, Typed};
