//! The built-in systems. Each checks its values, and makes a Hamiltonian and a wave of them.

mod atom;
mod bosons;
mod dot;
mod harmonic_trap;
mod jastrow;

pub use atom::{Helium, Hydrogen};
pub use bosons::Bosons;
pub use dot::Dot;
pub(crate) use harmonic_trap::HarmonicTrap;
pub use jastrow::Jastrow;
