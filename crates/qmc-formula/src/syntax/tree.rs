//! A formula as it was understood.

use alloc::{boxed::Box, string::String, vec::Vec};
use core::ops::Range;

/// A potential or a trial function. It displays in its one canonical spelling, without spaces.
#[derive(Clone, Debug)]
pub struct Formula {
    /// As it was typed, for messages to point into.
    pub(crate) text: String,
    pub(crate) expression: Expression,
}

/// Names for pieces of formulas, parted by `;`. It displays in its one canonical spelling.
#[derive(Clone, Debug, Default)]
pub struct Definitions {
    pub(crate) text: String,
    pub(crate) list: Vec<Definition>,
}

/// `name = body`, or `name(arguments) = body`.
#[derive(Clone, Debug)]
pub(crate) struct Definition {
    pub name: String,
    pub name_place: Range<usize>,
    pub arguments: Vec<String>,
    pub body: Expression,
}

#[derive(Clone, Debug)]
pub(crate) struct Expression {
    pub form: Form,
    /// Its bytes in the text, with any brackets around it.
    pub place: Range<usize>,
}

/// Sums and products are flat lists, so that a long one makes no deep tree.
#[derive(Clone, Debug)]
pub(crate) enum Form {
    /// Never negative.
    Number(f64),
    Name(String),
    Negative(Box<Expression>),
    Sum(Vec<Term>),
    Product(Vec<Term>),
    /// The base and the exponent.
    Power(Box<[Expression; 2]>),
    Call(String, Vec<Expression>),
    /// Such as `sum(i<j, body)`. There is a relation between each index and the next.
    Loop {
        is_sum: bool,
        indices: Vec<char>,
        relations: Vec<Relation>,
        body: Box<Expression>,
    },
}

#[derive(Clone, Debug)]
pub(crate) struct Term {
    /// Whether it is subtracted from a sum, or divides a product. The first never is.
    pub is_inverted: bool,
    pub expression: Expression,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Relation {
    Less,
    Greater,
    Unequal,
}

impl Form {
    pub const SUM: u8 = 1;
    pub const PRODUCT: u8 = 2;
    pub const NEGATIVE: u8 = 3;
    pub const POWER: u8 = 4;
    pub const ATOM: u8 = 5;

    /// How tightly it holds together without brackets.
    pub fn binding(&self) -> u8 {
        match self {
            Self::Sum(_) => Self::SUM,
            Self::Product(_) => Self::PRODUCT,
            Self::Negative(_) => Self::NEGATIVE,
            Self::Power(_) => Self::POWER,
            _ => Self::ATOM,
        }
    }
}
