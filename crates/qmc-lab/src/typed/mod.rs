//! Typed formulas as physics: compiled, surveyed, solved where possible, and judged.

mod ground_state;
mod paths;
mod program;
mod setup;
mod warnings;
mod wells;

pub(crate) use program::{Program, RESERVED_NAMES, Texts};
pub(crate) use setup::Setup;
pub(crate) use warnings::{Audit, misses_the_grid};
