//! The potential and the wavefunction of typed formulas. `qmc-formula` compiles them to tapes, which are
//! interpreted here, for 32 walkers at a time.

mod cost;
mod evaluator;
mod machine;
mod model;
mod pack;
mod potential;
mod typed;
mod wavefunction;

pub use cost::sweep_nanoseconds;
pub use evaluator::Evaluator;
pub use typed::{Soundness, Typed};
