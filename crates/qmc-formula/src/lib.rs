//! Turns a typed potential and trial function into lists of arithmetic, with exact derivatives.
//!
//! This crate is internal to QMC Lab: its items may change in any release.
//!
//! ```text
//! text → syntax tree → graph → derivatives → tapes
//!        `syntax`      `expand`  `calculus`    `tape`
//! ```
//!
//! A formula is data throughout. It is never handed to a compiler, and its size is limited at
//! every stage.
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod calculus;
mod error;
mod expand;
mod graph;
pub mod limits;
mod program;
mod syntax;
mod tape;

pub use error::{FormulaError, Source};
pub use expand::Particles;
pub use graph::Function;
pub use program::{
    Compiled, ConditionalTapes, Focus, Formulas, HazardTapes, MoveTapes, Offset, PotentialTapes,
    PsiTapes,
};
pub use syntax::{Definitions, Formula, name_of_letter, plain_name, symbol_of_name};
pub use tape::{Instruction, Operation, Slot, Slots, Tape};
