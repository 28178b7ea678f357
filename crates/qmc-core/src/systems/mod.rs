//! The built-in systems. Each checks its values, and makes a problem and a wavefunction of them.

mod atom;
mod bosons;
mod dot;
mod jastrow;
mod oscillator;

pub use atom::{Helium, Hydrogen};
pub use bosons::Bosons;
pub use dot::Dot;
pub use jastrow::Jastrow;
pub use oscillator::Oscillator;
