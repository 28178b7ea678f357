//! From a tree to a graph: gives each name its meaning, and unrolls sums and definitions.

mod calls;
mod expander;
mod names;

pub(crate) use expander::Expander;
pub use expander::Particles;
