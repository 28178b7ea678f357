//! Particles that do not interact, in a harmonic trap.

use super::curves::{add_curve, add_radial, sphere_area};
use crate::report::Densities;
use qmc_core::{Occupied, Orbital};
use std::f64::consts::PI;

/// Of one particle.
pub(crate) fn zero_point_energy(frequencies: &[f64]) -> f64 {
    frequencies.iter().sum::<f64>() / 2.0
}

/// Free electrons in these orbitals of each spin, averaged over the directions.
pub(crate) fn add_filled_orbitals(densities: &mut Densities, spins: [Occupied; 2], omega: f64) {
    let of_spin = |occupied: Occupied, r: f64| {
        let open =
            occupied.open_shell().map(|orbital| orbital_density(orbital, occupied.dim, omega, r));
        shell_density(occupied, omega, r) + open.sum::<f64>()
    };
    let [up, down] = spins;
    add_radial(densities, up.count + down.count, up.dim, &|r| of_spin(up, r) + of_spin(down, r));
    for (density, occupied) in densities.by_spin.iter_mut().zip(spins) {
        add_curve(&mut density.radial, &|r| of_spin(occupied, r));
    }
}

/// Independent particles in the lowest level of a harmonic trap.
pub(crate) fn add_gaussians(densities: &mut Densities, count: usize, frequencies: &[f64]) {
    let axes = [&mut densities.along_x, &mut densities.along_y, &mut densities.along_z];
    for (curve, &omega) in axes.into_iter().zip(frequencies) {
        add_curve(curve, &|x| gaussian(omega, x));
    }
    let dim = frequencies.len();
    add_radial(densities, count, dim, &|r| count as f64 * spherical_mean(frequencies, r));
    // The difference of two positions has twice the variance.
    let halved: Vec<f64> = frequencies.iter().map(|omega| omega / 2.0).collect();
    add_curve(&mut densities.pair_distance, &|r| sphere_area(dim, r) * spherical_mean(&halved, r));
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

/// |φ|² averaged over the directions. With u = ω r² and a = l + dim/2 − 1, it goes as
/// uˡ L(u)² exp(−u), for the Laguerre polynomial Lₖᵃ with k radial nodes.
fn orbital_density(Orbital { shell, l, .. }: Orbital, dim: usize, omega: f64, r: f64) -> f64 {
    let (u, half) = (omega * r * r, dim as f64 / 2.0);
    let a = l as f64 + half - 1.0;
    // ∫ uᵃ L² exp(−u) du = Γ(k + a + 1)/k!
    let mut integral = if dim == 2 { 1.0 } else { libm::sqrt(PI) / 2.0 };
    (0..l).for_each(|step| integral *= step as f64 + half);
    let (mut below, mut laguerre) = (0.0, 1.0);
    for k in (1..=(shell - l) / 2).map(|k| k as f64) {
        let above = ((2.0 * k - 1.0 + a - u) * laguerre - (k - 1.0 + a) * below) / k;
        (below, laguerre, integral) = (laguerre, above, integral * (k + a) / k);
    }
    let shape = libm::pow(u, l as f64) * laguerre * laguerre * libm::exp(-u);
    2.0 * libm::pow(omega, half) * shape / (integral * sphere_area(dim, 1.0))
}

/// Σ |φ|² over the full shells. They are round, so the x axis stands for all.
fn shell_density(occupied: Occupied, omega: f64, r: f64) -> f64 {
    let Some(top) = occupied.full_shells().checked_sub(1) else { return 0.0 };
    let (along, across) = (level_densities(omega, r, top), level_densities(omega, 0.0, top));
    let mut sum = 0.0;
    for (nx, in_x) in along.iter().enumerate() {
        for (ny, in_y) in across[..=top - nx].iter().enumerate() {
            let in_z = if occupied.dim == 3 { across[..=top - nx - ny].iter().sum() } else { 1.0 };
            sum += in_x * in_y * in_z;
        }
    }
    sum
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
