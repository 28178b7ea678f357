//! The exact, published and Hartree–Fock energies of dots.

use super::filling::Filling;
use crate::exact::{self, TrappedPair};
use crate::systems::known::{Known, Quoted, cite};
use qmc_core::Spins;

pub(super) fn known(filling: Filling, omega: f64, repel: bool) -> Known {
    let Filling { dim, spins } = filling;
    let degrees: usize = filling.occupied().iter().map(|occupied| occupied.total_degree()).sum();
    let free_energy = omega * (degrees as f64 + (spins.electrons() * dim) as f64 / 2.0);
    let mut known = match spins.electrons() {
        _ if !repel => free_electrons(filling, omega, free_energy),
        2 => two_electrons(filling, omega),
        electrons if filling.follows_hunds_rule() => {
            published(electrons, dim, omega).unwrap_or_default()
        }
        _ => Known::default(),
    };
    known.without_repulsion = repel.then_some(free_energy);
    if !filling.follows_hunds_rule() {
        known.reference.iter_mut().for_each(|it| it.kind += " for this spin");
    } else if repel && dim == 2 {
        let source = "A. A. Mariadason, MSc thesis, University of Oslo (2018)";
        let energy = HARTREE_FOCK.iter().find(|row| (row.0, row.1) == (spins.electrons(), omega));
        known.hartree_fock =
            energy.map(|row| cite((row.2, 0.0), "restricted Hartree–Fock", source));
    }
    known
}

fn free_electrons(filling: Filling, omega: f64, energy: f64) -> Known {
    Known::closed_form(energy).with_curves(move |densities| match filling.spins {
        Spins { up: 1, down } => {
            exact::add_gaussians(densities, 1 + down, &vec![omega; filling.dim])
        }
        _ => exact::add_filled_orbitals(densities, filling.occupied(), omega),
    })
}

/// Dimensions, frequency and energy of the two-electron dots that have a closed form.
const TAUT: [(usize, f64, f64, &str); 3] = [
    (2, 1.0, 3.0, "M. Taut, J. Phys. A 27, 1045 (1994)"),
    (3, 0.5, 2.0, "M. Taut, Phys. Rev. A 48, 3561 (1993)"),
    (3, 0.1, 0.5, "M. Taut, Phys. Rev. A 48, 3561 (1993)"),
];

fn two_electrons(Filling { dim, spins }: Filling, omega: f64) -> Known {
    let is_triplet = spins.down == 0;
    let solve = move || TrappedPair::solve(dim, omega, is_triplet);
    let known = match TAUT.iter().find(|case| (case.0, case.1) == (dim, omega) && !is_triplet) {
        Some(&(.., energy, source)) => Known::cited((energy, 0.0), "exact", source),
        None => {
            // Eight decimals are ample beside any Monte Carlo error, and read better than twelve.
            let energy = libm::round(solve().energy() * 1e8) / 1e8;
            Known::cited((energy, 1e-8), "exact", "radial equation solved numerically")
        }
    };
    known.with_curves(move |densities| {
        let solution = solve();
        exact::add_radial(densities, 2, dim, &solution.density());
        exact::add_curve(&mut densities.pair_distance, &solution.pair_distance());
    })
}

const PUBLISHED_OMEGAS: [f64; 4] = [0.1, 0.28, 0.5, 1.0];

/// Dimensions, electrons, and the fixed-node energy at each of `PUBLISHED_OMEGAS`.
const PUBLISHED: [(usize, usize, [Quoted; 4]); 8] = [
    (2, 6, [(3.55385, 5e-5), (7.60019, 6e-5), (11.78484, 6e-5), (20.15932, 8e-5)]),
    (2, 12, [(12.26984, 8e-5), (25.63577, 9e-5), (39.1596, 1e-4), (65.7001, 1e-4)]),
    (2, 20, [(29.9779, 1e-4), (61.9268, 1e-4), (93.8752, 1e-4), (155.8822, 1e-4)]),
    (2, 30, [(60.4205, 2e-4), (123.9683, 2e-4), (187.0426, 2e-4), (308.5627, 2e-4)]),
    (2, 42, [(107.6389, 2e-4), (219.8426, 2e-4), (330.6306, 2e-4), (542.9428, 8e-4)]),
    (2, 56, [(175.9553, 7e-4), (358.145, 2e-3), (537.353, 2e-3), (879.3986, 6e-4)]),
    (3, 8, [(5.7028, 1e-4), (12.1927, 1e-4), (18.9611, 1e-4), (32.668, 1e-4)]),
    (3, 20, [(27.2717, 2e-4), (56.3868, 2e-4), (85.6555, 2e-4), (142.8875, 2e-4)]),
];

/// The kind of an energy, and its citation.
type Source = (&'static str, &'static str);

const PEDERIVA: Source = (
    "fixed-node DMC",
    "Pederiva, Umrigar and Lipparini, Phys. Rev. B 62, 8120 (2000); erratum 68, 089901 (2003)",
);
const LOHNE: Source = (
    "fixed-node DMC",
    "from the addition energies of Pedersen Lohne et al., Phys. Rev. B 84, 115302 (2011)",
);
const LEIKANGER: Source =
    ("extrapolated FCIQMC", "K. R. Leikanger, MSc thesis, University of Oslo (2013)");

/// Electrons, frequency and energy of flat dots with an open shell.
const OPEN_SHELLS: [(usize, f64, Quoted, Source); 8] = [
    (3, 0.28, (2.2339, 1e-4), PEDERIVA),
    (4, 0.28, (3.7145, 1e-4), PEDERIVA),
    (5, 0.28, (5.5338, 1e-4), PEDERIVA),
    (7, 0.28, (10.0342, 2e-4), LOHNE),
    (11, 0.28, (22.074, 3e-4), LOHNE),
    (13, 0.28, (29.494, 3e-4), LOHNE),
    (4, 1.0, (10.2635, 5e-4), LEIKANGER),
    (5, 1.0, (14.9489, 6e-4), LEIKANGER),
];

fn published(electrons: usize, dim: usize, omega: f64) -> Option<Known> {
    let open = OPEN_SHELLS.iter().find(|row| (row.0, 2, row.1) == (electrons, dim, omega));
    if let Some(&(.., energy, (kind, source))) = open {
        return Some(Known::cited(energy, kind, source));
    }
    let (.., row) = PUBLISHED.iter().find(|row| (row.0, row.1) == (dim, electrons))?;
    let column = PUBLISHED_OMEGAS.iter().position(|&known| known == omega)?;
    let source = "J. Høgberget, MSc thesis, University of Oslo (2013)";
    Some(Known::cited(row[column], "fixed-node DMC", source))
}

/// Electrons, frequency and energy of flat dots, in a basis of 15 shells.
#[rustfmt::skip]
const HARTREE_FOCK: [(usize, f64, f64); 15] = [
    (2, 0.1, 0.525635), (2, 0.28, 1.141712), (2, 0.5, 1.799742), (2, 1.0, 3.161908),
    (6, 0.1, 3.852381), (6, 0.28, 8.019569), (6, 0.5, 12.27132), (6, 1.0, 20.719215),
    (12, 0.1, 12.924659), (12, 0.28, 26.550025), (12, 0.5, 40.216139), (12, 1.0, 66.911321),
    (20, 0.28, 63.539007), (20, 0.5, 95.732764), (20, 1.0, 158.004315),
];
