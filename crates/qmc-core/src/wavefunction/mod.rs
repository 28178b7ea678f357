//! The trial function ψ, as the methods see it.
//!
//! A [`Wavefunction`] is the formula with its parameters. It never changes, and all threads share it. Each
//! job asks it for a [`Pack`], which holds a few walkers and whatever makes their moves cheap.

mod cloud;
mod cost;
mod function;
mod numeric;
mod pack;
mod parameter;

pub use cloud::{Cloud, Decay};
pub(crate) use cost::Cost;
pub(crate) use function::{Factor, Factors, Training, Wavefunction};
pub(crate) use numeric::Differences;
pub(crate) use pack::{Amplitude, ConditionalPsi, Laplacian, Order, Pack};
pub use parameter::Parameter;
