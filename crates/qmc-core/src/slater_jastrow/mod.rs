//! The Slater–Jastrow wavefunction, ψ = Π φ(r_i) · det↑ det↓ · Π f(r_ij) · exp(flex).
//!
//! A system says which of these factors it has by implementing [`Ansatz`]. Each factor has a file
//! of its own, and `pack` multiplies them.

mod ansatz;
mod factors;
mod flex;
mod inverse;
mod laplacian;
mod large;
mod log_terms;
mod open_shell;
mod orbitals;
mod pack;
mod pair_functions;
mod pairs;
mod slater;
mod triplets;
mod wavefunction;

pub(crate) use ansatz::Ansatz;
#[cfg(test)]
pub(crate) use flex::TERMS;
pub(crate) use flex::{Flex, FlexScales};
pub(crate) use inverse::invert;
pub use log_terms::LogTerms;
pub(crate) use open_shell::OpenShell;
pub(crate) use pair_functions::{HardSphere, NoPair, Pade};
pub(crate) use slater::Determinants;
pub(crate) use wavefunction::SlaterJastrow;
