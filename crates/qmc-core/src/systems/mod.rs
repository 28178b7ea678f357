//! The built-in systems, one file each.

mod atom;
mod bosons;
mod dot;
mod jastrow;

pub use atom::{Helium, Hydrogen};
pub use bosons::Bosons;
pub use dot::Dot;
pub use jastrow::Jastrow;
