//! All the tapes that a run needs.

mod compile;
mod hazards;
mod moves;
mod potential;
mod wave;

pub use compile::{Compiled, Formulas};
pub use hazards::{Focus, HazardTapes, Offset};
pub use moves::{MoveTapes, SiteTapes};
pub use potential::PotentialTapes;
pub use wave::WaveTapes;
