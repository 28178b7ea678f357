//! All the tapes that a run needs.

mod compile;
mod hazards;
mod moves;
mod potential;
mod wavefunction;

pub use compile::{Compiled, Formulas};
pub use hazards::{Focus, HazardTapes, Offset};
pub use moves::{ConditionalTapes, MoveTapes};
pub use potential::PotentialTapes;
pub use wavefunction::PsiTapes;
