//! The Hamiltonian and the wave of typed formulas. `qmc-formula` compiles them to tapes, which are
//! interpreted here, for 32 walkers at a time.

mod machine;
mod pack;
mod potential;
mod typed;
mod wave;

pub use typed::Typed;
