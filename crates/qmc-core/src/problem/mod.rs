//! What is to be solved. A problem is data, and knows nothing of a trial function or a method.

mod potential;
mod spins;

pub(crate) use potential::{Evaluate, PairSums, Potential, PotentialFunction, Term};
pub use spins::Spins;

use crate::samples::{Column, Samples};
use alloc::vec::Vec;

/// Particles with the Hamiltonian H = −½ Σ ∇² + V.
#[derive(Clone)]
#[non_exhaustive]
pub struct Problem {
    /// 1, 2 or 3.
    pub dim: usize,
    /// The number of particles.
    pub particles: usize,
    /// None unless the particles are electrons.
    pub spins: Option<Spins>,
    /// A typical excitation energy.
    pub energy_scale: f64,
    /// A step of imaginary time that is short beside the fastest motion: the default of DMC.
    pub time_step: f64,
    pub(crate) potential: Potential,
}

impl Problem {
    /// For particles without spin in a smooth potential.
    pub(crate) fn new(dim: usize, particles: usize, terms: Vec<Term>, energy_scale: f64) -> Self {
        let (potential, time_step) = (Potential(terms), 0.01 / energy_scale);
        Self { dim, particles, spins: None, energy_scale, time_step, potential }
    }

    /// The spins, if these are electrons in a round trap. Their repulsion may arrange them in a
    /// pattern that is free to turn, which only the conditional density shows.
    pub(crate) fn spins_of_dot(&self) -> Option<Spins> {
        let is_round = |trap: [f64; 3]| trap[..self.dim].iter().all(|&omega| omega == trap[0]);
        self.spins.filter(|_| self.potential.trap().is_some_and(is_round))
    }

    /// The external potential with the first particle at each of `points`, and the others at
    /// their `coordinates`.
    #[doc(hidden)]
    pub fn external_potential(&self, coordinates: &[f64], points: &[[f64; 3]]) -> Vec<f64> {
        let mut samples = Samples::for_any_pack(self.particles, self.dim);
        let (mut evaluate, mut values) = (self.potential.evaluator(), Vec::new());
        // They count only towards the repulsion, and would take N² steps for each point.
        samples.has_pair_sums = true;
        for points in points.chunks(samples.capacity()) {
            samples.set_tour(&coordinates[..self.particles * self.dim], 0, points);
            evaluate(&mut samples);
            values.extend(samples.numbers(Column::External));
        }
        values
    }
}
