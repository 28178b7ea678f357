//! The systems that a link can name.
//!
//! Each has one file or folder, which implements [`SystemDefinition`], and one entry in `registry`. Nothing else in the
//! lab, the charts, the command line or the page knows which systems there are.

mod bosons;
mod concern;
mod custom;
mod definition;
mod dot;
mod formula;
mod helium;
mod hydrogen;
mod jastrow;
mod known;
mod levels;
mod optima;
mod oscillator;
mod registry;
#[cfg(test)]
mod tests;
mod twin;

pub use crate::report::Concern;
pub use concern::RunFacts;
pub(crate) use custom::{parameter_rows, texts};
pub use definition::{About, Pace, Physics, SystemDefinition, WalkerKind};
pub use formula::{Formula, Term};
pub use known::Known;
pub use levels::LevelDiagram;
pub use registry::register;
pub(crate) use registry::{all, of};
