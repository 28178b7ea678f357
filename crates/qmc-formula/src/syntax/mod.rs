//! From text to a tree and back. It knows the grammar, but not what a name stands for.

mod mathml;
mod parser;
mod printer;
mod spelling;
mod tokens;
mod tree;

pub(crate) use tree::{Definition, Expression, Form, Relation, Term};
pub use tree::{Definitions, Formula};
