//! The trial function ψ, as the methods see it.
//!
//! A [`Wave`] is the formula with its parameters. It never changes, and all threads share it. Each
//! job asks it for a [`Pack`], which holds a few walkers and whatever makes their moves cheap.

mod cloud;
mod description;
mod numeric;
mod pack;
mod parameter;

pub use cloud::{Cloud, Guide};
pub(crate) use description::{Cost, Factor, Factors, Training, Wave};
pub(crate) use numeric::Differences;
pub(crate) use pack::{Amplitude, Kinetic, Need, Pack, PackAudit, Site};
pub use parameter::Parameter;
