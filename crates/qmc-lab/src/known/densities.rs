//! Exact ground-state densities, drawn beside the histograms.

use super::{Hamiltonian, filled_shells, sphere_area, two_electrons::TwoElectrons};
use crate::report::{Curve, Densities};
use std::f64::consts::PI;

impl Hamiltonian {
    /// Fills in `exact` on every curve for which it is known.
    pub fn add_exact_curves(&self, densities: &mut Densities) {
        match *self {
            Self::Dot { electrons: 2, dim, omega, coulomb: false } => {
                add_gaussians(densities, 2, &vec![omega; dim]);
            }
            Self::Dot { electrons, dim, omega, coulomb: false } => {
                add_radial(densities, electrons, dim, &|r| free_dot(electrons, dim, omega, r));
            }
            Self::Dot { electrons: 2, dim, omega, .. } => {
                let solution = TwoElectrons::solve(dim, omega);
                add_radial(densities, 2, dim, &solution.density());
                add(&mut densities.pair_distance, &solution.pair_distance());
            }
            Self::Hydrogen => add_radial(densities, 1, 3, &|r| libm::exp(-2.0 * r) / PI),
            Self::Bosons { particles, ref frequencies, diameter: 0.0 } => {
                add_gaussians(densities, particles, frequencies);
            }
            Self::Oscillator { ref frequencies } => add_gaussians(densities, 1, frequencies),
            Self::Dot { .. } | Self::Helium { .. } | Self::Bosons { .. } => {}
        }
    }
}

fn add(curve: &mut Option<Curve>, exact: &dyn Fn(f64) -> f64) {
    if let Some(curve) = curve {
        curve.exact = Some(curve.x.iter().map(|&x| exact(x)).collect());
    }
}

fn add_radial(densities: &mut Densities, count: usize, dim: usize, density: &dyn Fn(f64) -> f64) {
    add(&mut densities.radial, density);
    add(&mut densities.radial_probability, &|r| sphere_area(dim, r) * density(r) / count as f64);
}

/// Independent particles in the lowest level of a harmonic trap.
fn add_gaussians(densities: &mut Densities, count: usize, frequencies: &[f64]) {
    let axes = [&mut densities.along_x, &mut densities.along_y, &mut densities.along_z];
    for (curve, &omega) in axes.into_iter().zip(frequencies) {
        add(curve, &|x| gaussian(omega, x));
    }
    let dim = frequencies.len();
    add_radial(densities, count, dim, &|r| count as f64 * spherical_mean(frequencies, r));
    // The difference of two positions has twice the variance.
    let halved: Vec<f64> = frequencies.iter().map(|omega| omega / 2.0).collect();
    add(&mut densities.pair_distance, &|r| sphere_area(dim, r) * spherical_mean(&halved, r));
}

fn gaussian(omega: f64, x: f64) -> f64 {
    libm::sqrt(omega / PI) * libm::exp(-omega * x * x)
}

/// The mean of a product of Gaussians over a sphere. Only the last frequency may differ.
fn spherical_mean(frequencies: &[f64], r: f64) -> f64 {
    let (across, along) = (frequencies[0], frequencies[frequencies.len() - 1]);
    let directions = if across == along { 1 } else { 96 };
    let sum: f64 = (0..directions)
        .map(|index| {
            // On a sphere cos θ is uniform; on a circle, θ.
            let share = (f64::from(index) + 0.5) / f64::from(directions);
            let cosine = if frequencies.len() == 3 { share } else { libm::cos(share * PI / 2.0) };
            libm::exp(-r * r * (across + (along - across) * cosine * cosine))
        })
        .sum();
    let peak: f64 = frequencies.iter().map(|&omega| gaussian(omega, 0.0)).product();
    peak * sum / f64::from(directions)
}

/// 2 Σ |φ|² over the filled orbitals. Closed shells are round, so the x axis stands for all.
fn free_dot(electrons: usize, dim: usize, omega: f64, r: f64) -> f64 {
    let (top, _) = filled_shells(electrons, dim);
    let (along, across) = (level_densities(omega, r, top), level_densities(omega, 0.0, top));
    let mut sum = 0.0;
    for (nx, in_x) in along.iter().enumerate() {
        for (ny, in_y) in across[..=top - nx].iter().enumerate() {
            let in_z = if dim == 3 { across[..=top - nx - ny].iter().sum() } else { 1.0 };
            sum += in_x * in_y * in_z;
        }
    }
    2.0 * sum
}

/// |φₙ(x)|² of the one-dimensional oscillator for n = 0 to `top`, by the Hermite recurrence.
fn level_densities(omega: f64, x: f64, top: usize) -> Vec<f64> {
    let (mut below, mut level) = (0.0, libm::sqrt(gaussian(omega, x)));
    (0..=top)
        .map(|n| {
            let (n, density) = (n as f64, level * level);
            let above = libm::sqrt(2.0 * omega) * x * level - libm::sqrt(n) * below;
            (below, level) = (level, above / libm::sqrt(n + 1.0));
            density
        })
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// ∫ xᵖ f(x) dx over the exact curve that `pick` selects, from 0 to `range`.
    fn moment(
        hamiltonian: &Hamiltonian,
        pick: fn(&mut Densities) -> &mut Option<Curve>,
        range: f64,
        power: i32,
    ) -> f64 {
        let width = range / 1000.0;
        let mut densities = Densities::default();
        let curve = pick(&mut densities).insert(Curve::default());
        curve.x = (0..1000).map(|bin| (f64::from(bin) + 0.5) * width).collect();
        hamiltonian.add_exact_curves(&mut densities);
        let curve = pick(&mut densities).take().unwrap();
        curve.x.iter().zip(curve.exact.unwrap()).map(|(x, y)| x.powi(power) * y * width).sum()
    }

    #[test]
    fn radial_curves_are_normalised_and_have_the_right_size() {
        let dot =
            |electrons, dim, omega, coulomb| Hamiltonian::Dot { electrons, dim, omega, coulomb };
        let bosons = |frequencies: &[f64]| Hamiltonian::Bosons {
            particles: 10,
            frequencies: frequencies.to_vec(),
            diameter: 0.0,
        };
        // In Taut's state ⟨r²⟩ = ⟨R²⟩ + ⟨r₁₂²⟩/4; for free dots the virial theorem gives E/(N ω²).
        let root = (2.0 * PI).sqrt();
        for (hamiltonian, mean_square) in [
            (dot(2, 2, 1.0, true), 0.5 + (10.0 + 3.0 * root) / (3.0 + root) / 4.0),
            (dot(2, 3, 0.5, false), 3.0),
            (dot(12, 2, 1.5, false), 28.0 / 12.0 / 1.5),
            (dot(56, 2, 1.0, false), 280.0 / 56.0),
            (dot(8, 3, 1.0, false), 18.0 / 8.0),
            (Hamiltonian::Hydrogen, 3.0),
            (bosons(&[1.0]), 0.5),
            (bosons(&[1.0, 1.0, 2.5]), 1.2),
            (Hamiltonian::Oscillator { frequencies: vec![1.0, 10.0] }, 0.55),
        ] {
            let moment =
                |power| moment(&hamiltonian, |all| &mut all.radial_probability, 12.0, power);
            assert!((moment(0) - 1.0).abs() < 1e-4, "{hamiltonian:?}");
            assert!((moment(2) / mean_square - 1.0).abs() < 1e-4, "{hamiltonian:?}");
        }
    }

    #[test]
    fn a_wigner_molecule_obeys_the_virial_theorem() {
        // 2T = 2V_trap − V_Coulomb, so E = 2V_trap + V_Coulomb/2.
        let dot = Hamiltonian::Dot { electrons: 2, dim: 2, omega: 0.01, coulomb: true };
        let trap = 1e-4 * moment(&dot, |all| &mut all.radial_probability, 120.0, 2);
        let coulomb = moment(&dot, |all| &mut all.pair_distance, 120.0, -1);
        assert!((2.0 * trap + coulomb / 2.0 - 0.073_835_0).abs() < 1e-6);
    }
}
