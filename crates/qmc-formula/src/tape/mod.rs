//! A tape is a list of instructions on numbered slots, each of which holds one number for each
//! walker. It has no loops and no jumps, and never changes: whoever runs it brings the slots.

mod instruction;
mod slots;
mod writer;

pub use instruction::{Instruction, Operation, Slot, Tape};
pub(crate) use slots::Layout;
pub use slots::Slots;
