//! Two electrons in a harmonic trap, solved exactly at any frequency.
//!
//! The centre of mass is a free oscillator. With x = r₁₂ √ω, the relative motion is
//! φ = exp(−x²/4) Σ aₖ xᵏ, where a₁ = λ a₀/(dim − 1), λ = 1/√ω and
//!
//! (k + 2)(k + dim) aₖ₊₂ = λ aₖ₊₁ + (k + dim/2 − ε) aₖ.
//!
//! The ground state has the lowest ε for which φ vanishes far away, and E = ω (ε + dim/2).
//!
//! In a triplet, φ must be odd, so it has one unit of angular momentum and a further factor x.
//! The series is then that of two more dimensions.

use std::f64::consts::PI;

/// The x at which φ is made to vanish. Even at ω = 0.01 that shifts E by less than 10⁻¹².
const EDGE: f64 = 11.0;
/// Enough for the series to converge at `EDGE`.
const TERMS: usize = 320;
const SIMPSON_INTERVALS: usize = 88;

pub(crate) struct TrappedPair {
    dim: usize,
    is_triplet: bool,
    omega: f64,
    lambda: f64,
    epsilon: f64,
}

impl TrappedPair {
    pub fn solve(dim: usize, omega: f64, is_triplet: bool) -> Self {
        let lambda = 1.0 / libm::sqrt(omega);
        let at = |epsilon| Self { dim, is_triplet, omega, lambda, epsilon };
        let is_too_low = |epsilon| at(epsilon).relative(EDGE) > 0.0;
        // Levels lie more than 1 apart, so unit steps cannot pass two of them.
        let mut epsilon = dim as f64 / 2.0;
        while is_too_low(epsilon + 1.0) {
            epsilon += 1.0;
        }
        let mut step = 0.5;
        while epsilon + step > epsilon {
            if is_too_low(epsilon + step) {
                epsilon += step;
            }
            step /= 2.0;
        }
        at(epsilon)
    }

    pub fn energy(&self) -> f64 {
        self.omega * (self.epsilon + self.dim as f64 / 2.0)
    }

    /// The probability per unit length of the distance r₁₂.
    pub fn pair_distance(&self) -> impl Fn(f64) -> f64 + '_ {
        let norm: f64 = self.quadrature().map(|(_, weight)| weight).sum();
        let scale = libm::sqrt(self.omega);
        move |r| if r * scale < EDGE { scale * self.shell_weight(r * scale) / norm } else { 0.0 }
    }

    /// Electrons per unit volume at distance r: the centre of mass's Gaussian, exp(−2ωR²),
    /// averaged over R = r − r₁₂/2.
    pub fn density(&self) -> impl Fn(f64) -> f64 + '_ {
        let nodes: Vec<_> = self.quadrature().collect();
        let norm: f64 = nodes.iter().map(|(_, weight)| weight).sum();
        let peak = 2.0 * libm::pow(2.0 * self.omega / PI, self.dim as f64 / 2.0) / norm;
        move |r| {
            let y = r * libm::sqrt(self.omega);
            let near = nodes.iter().filter(|(x, _)| (y - x / 2.0).abs() < 5.0);
            let terms = near.map(|&(x, weight)| {
                let gaussian = libm::exp(-2.0 * y * y - x * x / 2.0);
                weight * gaussian * mean_over_directions(self.dim, 2.0 * x * y)
            });
            peak * terms.sum::<f64>()
        }
    }

    /// φ(x), unnormalised.
    fn relative(&self, x: f64) -> f64 {
        let (dim, lowest_power) = if self.is_triplet { (self.dim + 2, x) } else { (self.dim, 1.0) };
        let dim = dim as f64;
        let (mut term, mut next) = (1.0, self.lambda * x / (dim - 1.0));
        let mut sum = 0.0;
        for k in (0..TERMS).map(|k| k as f64) {
            sum += term;
            let source = self.lambda * x * next + (k + dim / 2.0 - self.epsilon) * x * x * term;
            (term, next) = (next, source / ((k + 2.0) * (k + dim)));
        }
        lowest_power * sum * libm::exp(-x * x / 4.0)
    }

    fn shell_weight(&self, x: f64) -> f64 {
        let phi = self.relative(x);
        super::curves::sphere_area(self.dim, x) * phi * phi
    }

    /// Simpson's nodes and weights for integrals over φ². Both ends contribute nothing.
    fn quadrature(&self) -> impl Iterator<Item = (f64, f64)> {
        let width = EDGE / SIMPSON_INTERVALS as f64;
        (1..SIMPSON_INTERVALS).map(move |node| {
            let x = node as f64 * width;
            (x, [2.0, 4.0][node % 2] * width / 3.0 * self.shell_weight(x))
        })
    }
}

/// The mean of exp(z cos θ) over all directions: I₀(z) in two dimensions, sinh(z)/z in three.
fn mean_over_directions(dim: usize, z: f64) -> f64 {
    let (mut sum, mut term, mut k) = (0.0, 1.0, 0.0);
    while term > 1e-9 * sum {
        sum += term;
        term *= z * z / (4.0 * (k + 1.0) * (k + dim as f64 / 2.0));
        k += 1.0;
    }
    sum
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn energies_match_closed_forms_and_an_independent_solution() {
        for (dim, omega, energy, tolerance) in [
            (2, 1.0, 3.0, 1e-12),
            (2, 1.0 / 6.0, 2.0 / 3.0, 1e-12),
            (3, 0.5, 2.0, 1e-12),
            (3, 0.1, 0.5, 1e-12),
            (2, 0.01, 0.073_835_0, 1e-7),
            (2, 0.05, 0.254_049_4, 1e-7),
            (2, 0.1, 0.440_791_9, 1e-7),
            (2, 0.28, 1.021_644_0, 1e-7),
            (2, 0.5, 1.659_772_1, 1e-7),
            (2, 0.75, 2.342_766_0, 1e-7),
        ] {
            let found = TrappedPair::solve(dim, omega, false).energy();
            assert!((found - energy).abs() < tolerance, "{dim}D, ω = {omega}: {found}");
        }
    }

    #[test]
    fn triplets_match_tauts_closed_forms() {
        for (dim, omega, energy) in [(2, 1.0 / 3.0, 4.0 / 3.0), (3, 0.25, 1.25)] {
            assert!((TrappedPair::solve(dim, omega, true).energy() - energy).abs() < 1e-11);
        }
    }

    #[test]
    fn pair_distance_is_tauts() {
        // At ω = 1, φ = (1 + r) exp(−r²/4), and ∫ φ² r dr = 3 + √(2π).
        let solution = TrappedPair::solve(2, 1.0, false);
        let found = solution.pair_distance();
        for r in [0.1_f64, 1.0, 2.5, 5.0, 9.0] {
            let taut = r * (1.0 + r).powi(2) * (-r * r / 2.0).exp() / (3.0 + (2.0 * PI).sqrt());
            assert!((found(r) - taut).abs() < 1e-5, "r = {r}");
        }
    }
}
