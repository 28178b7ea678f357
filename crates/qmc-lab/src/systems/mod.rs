//! The systems that a link can name.
//!
//! Each has one file, which implements [`System`], and one entry in `registry`. Nothing else in the
//! lab, the charts, the command line or the page knows which systems there are.

mod bosons;
mod concern;
mod dot;
mod formula;
mod helium;
mod hydrogen;
mod jastrow;
mod known;
mod optima;
mod oscillator;
mod registry;
mod system;
#[cfg(test)]
mod tests;

pub use concern::{Concern, Evidence};
pub use formula::{Formula, Term};
pub use known::Known;
pub use registry::register;
pub(crate) use registry::{all, of};
pub use system::{About, Kind, Pace, Physics, System};
