//! Particles that do not interact, in a harmonic trap.

use super::curves::{add_curve, add_radial, sphere_area};
use crate::report::Densities;
use std::f64::consts::PI;

/// Of one particle.
pub(crate) fn zero_point_energy(frequencies: &[f64]) -> f64 {
    frequencies.iter().sum::<f64>() / 2.0
}

/// For fermions of two spins: the highest filled shell, counted from 0, and the energy over ω.
pub(crate) fn filled_shells(fermions: usize, dim: usize) -> (usize, f64) {
    let (mut shell, mut placed, mut energy) = (0, 0, 0.0);
    loop {
        let states = if dim == 2 { 2 * (shell + 1) } else { (shell + 1) * (shell + 2) };
        placed += states;
        energy += states as f64 * (shell as f64 + dim as f64 / 2.0);
        if placed >= fermions {
            return (shell, energy);
        }
        shell += 1;
    }
}

pub(crate) fn add_filled_shells(
    densities: &mut Densities,
    fermions: usize,
    dim: usize,
    omega: f64,
) {
    add_radial(densities, fermions, dim, &|r| shell_density(fermions, dim, omega, r));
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

/// 2 Σ |φ|² over the filled orbitals. Closed shells are round, so the x axis stands for all.
fn shell_density(fermions: usize, dim: usize, omega: f64, r: f64) -> f64 {
    let (top, _) = filled_shells(fermions, dim);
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
