//! From text to a tree and back. It knows the grammar, but not what a name stands for.

mod mathml;
mod names;
mod parser;
mod printer;
mod products;
mod spelling;
mod tokens;
mod tree;

pub(crate) use names::base_and_subscript;
pub use names::{plain_name, symbol_of_name};
pub(crate) use products::readings_of_product;
pub use spelling::name_of_letter;
pub(crate) use tree::{Definition, Expression, Form, Relation, Term};
pub use tree::{Definitions, Formula};
