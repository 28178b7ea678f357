//! Formulas from text to tapes. `qmc-core` tests the walks that run on those tapes.

mod common;
mod derivatives;
mod limits;
mod mistakes;
mod random;
mod spellings;
mod values;
