//! The systems that a link can name.
//!
//! Each is a data file, or a file or folder here that implements [`SystemDefinition`] and has an
//! entry in `registry`. Nothing else in the lab, the charts, the command line or the page knows
//! which systems there are.

mod bosons;
mod compiled;
mod custom;
mod data_file;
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
mod ready_made;
mod registry;
mod run_facts;
#[cfg(test)]
mod tests;
mod twin;

pub(crate) use compiled::DMC_STEP;
pub(crate) use custom::{parameter_rows, texts};
pub use data_file::Shelf;
pub use definition::{About, Bond, Pace, Physics, Picture, SystemDefinition, WalkerKind};
pub use formula::{Formula, Term};
pub use known::Known;
pub use levels::LevelDiagram;
pub use registry::register;
pub(crate) use registry::{all, of};
pub use run_facts::RunFacts;
