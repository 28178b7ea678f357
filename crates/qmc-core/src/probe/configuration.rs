//! Checks that ψ and the local energy exist at a configuration.

use crate::lanes::{Lanes, Portable, Vector, squared_distance};
use crate::problem::Problem;
use crate::wavefunction::Factor;

/// Within this many of the system's lengths of a node, rounding decides the result.
const NODE_DISTANCE: f64 = 1e-11;

/// Why a configuration cannot be probed. Particles are counted from 0, and from 1 in the messages.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ProbeError {
    /// There are too many or too few numbers.
    #[error("This needs {expected} coordinates, not {found}.")]
    Count {
        /// How many are needed.
        expected: usize,
        /// How many were given.
        found: usize,
    },
    /// A coordinate is NaN or infinite.
    #[error("Every coordinate must be a finite number.")]
    NotFinite,
    /// The particle to move does not exist.
    #[error("There is no particle {}.", .0 + 1)]
    NoSuchParticle(usize),
    /// The time step is not positive.
    #[error("The time step must be a positive number.")]
    TimeStep,
    /// Two interacting particles are at one point.
    #[error(
        "Particles {} and {} are at the same point, where their repulsion is infinite or the \
         force has no direction. Move one of them.", .0 + 1, .1 + 1
    )]
    Coincident(usize, usize),
    /// Two hard spheres overlap.
    #[error(
        "Particles {} and {} are no further apart than the hard-core diameter, so ψ is zero \
         there. Move them apart.", .0 + 1, .1 + 1
    )]
    Overlap(usize, usize),
    /// A particle sits where the external potential is infinite.
    #[error("Particle {} is on the nucleus, where the potential is infinite. Move it.", .0 + 1)]
    AtNucleus(usize),
    /// A determinant vanishes.
    #[error(
        "This is a node: a determinant is zero, as when three electrons of one spin lie on a \
         line, so the force is infinite. Move an electron a little."
    )]
    Node,
    /// A result is too large for floating point.
    #[error("The particles are too far out, or too close together, for the numbers to be held.")]
    Overflow,
    /// A typed function or potential has no finite value.
    #[error(
        "Here ψ is zero or has no value, or the potential or a derivative of ψ is not finite. \
         Move a particle a little, or into the cloud."
    )]
    Undefined,
}

/// Refuses a configuration at which the potential is infinite.
pub(super) fn check_potential(problem: &Problem, coordinates: &[f64]) -> Result<(), ProbeError> {
    let (potential, hard_core) = (&problem.potential, problem.potential.hard_core());
    if potential.repels() || hard_core > 0.0 {
        check_pairs(coordinates, problem.dim, hard_core)?;
    }
    match coordinates.chunks(problem.dim).position(|point| point.iter().all(|&x| x == 0.0)) {
        Some(particle) if potential.has_nucleus() => Err(ProbeError::AtNucleus(particle)),
        _ => Ok(()),
    }
}

/// `length` is that of the cloud.
pub(super) fn check_node(determinants: &Factor, length: f64) -> Result<(), ProbeError> {
    // |∇ ln det| is one over the distance to the node.
    let clear = |slope: &f64| slope.abs() * length * NODE_DISTANCE < 1.0;
    if determinants.gradient.iter().all(clear) { Ok(()) } else { Err(ProbeError::Node) }
}

pub(super) fn splat<const D: usize>(point: [f64; D]) -> Vector<Portable, D> {
    Vector(point.map(Lanes::splat))
}

pub(super) fn check_numbers(coordinates: &[f64], expected: usize) -> Result<(), ProbeError> {
    match coordinates.len() {
        found if found != expected => Err(ProbeError::Count { expected, found }),
        _ if !coordinates.iter().all(|x| x.is_finite()) => Err(ProbeError::NotFinite),
        _ if coordinates.iter().any(|x| x.abs() > 1e9) => Err(ProbeError::Overflow),
        _ => Ok(()),
    }
}

pub(super) fn check_pairs(
    coordinates: &[f64],
    dim: usize,
    hard_core: f64,
) -> Result<(), ProbeError> {
    for (j, second) in coordinates.chunks_exact(dim).enumerate() {
        for (i, first) in coordinates.chunks_exact(dim).take(j).enumerate() {
            if libm::sqrt(squared_distance(first, second)) <= hard_core {
                let error =
                    if hard_core > 0.0 { ProbeError::Overlap } else { ProbeError::Coincident };
                return Err(error(i, j));
            }
        }
    }
    Ok(())
}
