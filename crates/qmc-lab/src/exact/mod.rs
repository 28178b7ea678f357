//! Ground states that can be had without Monte Carlo, for the systems to be compared with.

mod curves;
mod grid;
mod thermal;
mod trap;
mod trapped_pair;

pub(crate) use curves::{add_along_axes, add_curve, add_on_line, add_radial};
pub(crate) use grid::{GridState, Guess, Potential};
pub(crate) use thermal::thermal_energy;
pub(crate) use trap::{add_filled_orbitals, add_gaussians, zero_point_energy};
pub(crate) use trapped_pair::TrappedPair;
