//! A formula with its sums unrolled: plain arithmetic, in which equal parts exist only once.

mod arithmetic;
mod determinant;
mod function;
mod named;
mod store;

pub use function::Function;
pub(crate) use named::FUNCTIONS;
pub(crate) use store::{Graph, Id, Node, ONE, ParticleSet, ZERO};
