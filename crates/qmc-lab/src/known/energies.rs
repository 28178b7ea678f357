//! Exact and published ground-state energies.

use super::{Hamiltonian, filled_shells, two_electrons::TwoElectrons};
use crate::report::Reference;

const DOT_SOURCE: &str = "J. Høgberget, MSc thesis, University of Oslo (2013)";
const DOT_FREQUENCIES: [f64; 4] = [0.1, 0.28, 0.5, 1.0];

/// A value and its error.
type Quoted = (f64, f64);

/// Dimensions, electrons, and the fixed-node energy at each of `DOT_FREQUENCIES`.
const DOTS: [(usize, usize, [Quoted; 4]); 8] = [
    (2, 6, [(3.55385, 5e-5), (7.60019, 6e-5), (11.78484, 6e-5), (20.15932, 8e-5)]),
    (2, 12, [(12.26984, 8e-5), (25.63577, 9e-5), (39.1596, 1e-4), (65.7001, 1e-4)]),
    (2, 20, [(29.9779, 1e-4), (61.9268, 1e-4), (93.8752, 1e-4), (155.8822, 1e-4)]),
    (2, 30, [(60.4205, 2e-4), (123.9683, 2e-4), (187.0426, 2e-4), (308.5627, 2e-4)]),
    (2, 42, [(107.6389, 2e-4), (219.8426, 2e-4), (330.6306, 2e-4), (542.9428, 8e-4)]),
    (2, 56, [(175.9553, 7e-4), (358.145, 2e-3), (537.353, 2e-3), (879.3986, 6e-4)]),
    (3, 8, [(5.7028, 1e-4), (12.1927, 1e-4), (18.9611, 1e-4), (32.668, 1e-4)]),
    (3, 20, [(27.2717, 2e-4), (56.3868, 2e-4), (85.6555, 2e-4), (142.8875, 2e-4)]),
];

/// Dimensions, frequency and energy of the two-electron dots that have a closed form.
const TAUT: [(usize, f64, f64, &str); 3] = [
    (2, 1.0, 3.0, "M. Taut, J. Phys. A 27, 1045 (1994)"),
    (3, 0.5, 2.0, "M. Taut, Phys. Rev. A 48, 3561 (1993)"),
    (3, 0.1, 0.5, "M. Taut, Phys. Rev. A 48, 3561 (1993)"),
];

const ION_SOURCE: &str = "Turbiner, López Vieyra and Olivares Pilón, arXiv:1707.07547";

/// Nuclear charge and energy, for a fixed nucleus and without relativity.
const IONS: [(f64, f64, &str); 4] = [
    (1.0, -0.527_751_02, ION_SOURCE),
    (2.0, -2.903_724_38, "Baker, Freund, Hill and Morgan, Phys. Rev. A 41, 1247 (1990)"),
    (3.0, -7.279_913_41, ION_SOURCE),
    (4.0, -13.655_566_24, ION_SOURCE),
];

const BOSON_SOURCE: &str = "I. U. Nikolaisen, MSc thesis, University of Oslo (2011)";

/// Diameter and energy of 20 hard spheres in a spherical trap.
const TWENTY_BOSONS: [(f64, Quoted); 2] = [(0.00433, (30.63998, 1.2e-4)), (0.433, (66.905, 5e-3))];

impl Hamiltonian {
    /// The ground-state energy, where one is known.
    pub fn reference(&self) -> Option<Reference> {
        match *self {
            Self::Dot { electrons, dim, omega, coulomb: false } => {
                Some(closed_form(omega * filled_shells(electrons, dim).1))
            }
            Self::Dot { electrons: 2, dim, omega, .. } => Some(two_electrons(dim, omega)),
            Self::Dot { electrons, dim, omega, .. } => {
                let (.., row) = DOTS.iter().find(|row| (row.0, row.1) == (dim, electrons))?;
                let column = DOT_FREQUENCIES.iter().position(|&known| known == omega)?;
                Some(cite(row[column], "fixed-node DMC", DOT_SOURCE))
            }
            Self::Helium { z } => {
                let &(_, energy, source) = IONS.iter().find(|ion| ion.0 == z)?;
                Some(cite((energy, 1e-8), "exact", source))
            }
            Self::Hydrogen => Some(closed_form(-0.5)),
            Self::Bosons { particles, ref frequencies, diameter: 0.0 } => {
                Some(closed_form(particles as f64 * zero_point(frequencies)))
            }
            Self::Bosons { particles, ref frequencies, diameter } => {
                let &(_, energy) = TWENTY_BOSONS.iter().find(|row| row.0 == diameter)?;
                let is_tabulated = particles == 20 && frequencies == &[1.0; 3];
                is_tabulated.then(|| cite(energy, "DMC", BOSON_SOURCE))
            }
            Self::Oscillator { ref frequencies } => Some(closed_form(zero_point(frequencies))),
        }
    }
}

/// The measured energy, if this is helium itself.
pub(crate) fn helium_experiment(hamiltonian: &Hamiltonian) -> Option<Reference> {
    let source = "the measured ionisation energies, which include the motion of the nucleus and \
                  relativity; this Hamiltonian has neither";
    (*hamiltonian == Hamiltonian::Helium { z: 2.0 })
        .then(|| cite((-2.903_386, 1e-6), "experiment", source))
}

fn two_electrons(dim: usize, omega: f64) -> Reference {
    match TAUT.iter().find(|case| (case.0, case.1) == (dim, omega)) {
        Some(&(.., energy, source)) => cite((energy, 0.0), "exact", source),
        None => {
            // Eight decimals are ample beside any Monte Carlo error, and read better than twelve.
            let energy = libm::round(TwoElectrons::solve(dim, omega).energy() * 1e8) / 1e8;
            cite((energy, 1e-8), "exact", "radial equation solved numerically")
        }
    }
}

fn zero_point(frequencies: &[f64]) -> f64 {
    frequencies.iter().sum::<f64>() / 2.0
}

fn closed_form(energy: f64) -> Reference {
    cite((energy, 0.0), "exact", "closed form")
}

fn cite((energy, error): Quoted, kind: &str, source: &str) -> Reference {
    Reference { energy, error, kind: kind.into(), source: source.into() }
}
