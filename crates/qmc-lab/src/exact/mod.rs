//! Ground states that can be had without Monte Carlo, for the systems to be compared with.

mod curves;
mod trap;
mod trapped_pair;

pub(crate) use curves::{add_curve, add_radial};
pub(crate) use trap::{add_filled_shells, add_gaussians, filled_shells, zero_point_energy};
pub(crate) use trapped_pair::TrappedPair;
