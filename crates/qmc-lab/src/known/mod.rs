//! What is known about a system without Monte Carlo: energies, densities and units.

mod densities;
mod energies;
mod two_electrons;

pub(crate) use energies::helium_experiment;

use crate::link::System;
use crate::report::Units;

/// A system apart from its trial function: all that its ground state depends on.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Hamiltonian {
    Dot { electrons: usize, dim: usize, omega: f64, coulomb: bool },
    Helium { z: f64 },
    Hydrogen,
    Bosons { particles: usize, frequencies: Vec<f64>, diameter: f64 },
    Oscillator { frequencies: Vec<f64> },
}

impl Hamiltonian {
    pub fn of(system: &System) -> Self {
        match system {
            System::Dot(dot) => Self::Dot {
                electrons: dot.electrons,
                dim: dot.dim,
                omega: dot.omega,
                coulomb: dot.coulomb,
            },
            System::Helium(helium) => Self::Helium { z: helium.z },
            System::Hydrogen(_) => Self::Hydrogen,
            System::Bosons(bosons) => Self::Bosons {
                particles: bosons.particles,
                frequencies: [1.0, 1.0, bosons.gamma][..bosons.dim].to_vec(),
                // A lone particle meets no core.
                diameter: if bosons.particles > 1 { bosons.diameter } else { 0.0 },
            },
            System::Oscillator(oscillator) => Self::Oscillator {
                frequencies: [oscillator.omega].into_iter().chain(oscillator.omega_y).collect(),
            },
        }
    }

    pub fn units(&self) -> Units {
        let [energy, length, time] = match self {
            Self::Bosons { .. } => ["ħω", "trap lengths", "1/ω"],
            Self::Oscillator { .. } => ["a.u."; 3],
            _ => ["Ha", "bohr", "1/Ha"],
        };
        Units { energy: energy.into(), length: length.into(), time: time.into() }
    }
}

/// The highest filled shell of a dot, counted from 0, and the energy of the free electrons over ω.
fn filled_shells(electrons: usize, dim: usize) -> (usize, f64) {
    let (mut shell, mut placed, mut energy) = (0, 0, 0.0);
    loop {
        let states = if dim == 2 { 2 * (shell + 1) } else { (shell + 1) * (shell + 2) };
        placed += states;
        energy += states as f64 * (shell as f64 + dim as f64 / 2.0);
        if placed >= electrons {
            return (shell, energy);
        }
        shell += 1;
    }
}

/// The area of a sphere of radius `r`: two points in one dimension, a circle in two.
fn sphere_area(dim: usize, r: f64) -> f64 {
    use std::f64::consts::PI;
    [2.0, 2.0 * PI * r, 4.0 * PI * r * r][dim - 1]
}
