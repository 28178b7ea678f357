//! Exact derivatives, as more nodes of the same graph.

mod derivatives;
mod distance;
mod logarithm;
mod rules;

pub(crate) use derivatives::Calculus;
pub(crate) use distance::{Distance, signed_coordinates};
pub(crate) use logarithm::{LogDerivatives, Product};
