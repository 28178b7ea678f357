//! Exact energies of the two-electron trial functions, as one-dimensional integrals of
//! |∇ψ|²/2 + V ψ². They judge an optimiser's parameters without Monte Carlo noise.

/// ∫ weighted energy / ∫ weight from 0 to `range`, by the midpoint rule.
fn mean(range: f64, integrands: impl Fn(f64) -> [f64; 2]) -> f64 {
    let nodes = (0..40_000).map(|node| integrands((f64::from(node) + 0.5) * range / 40_000.0));
    let [energy, weight] = nodes.fold([0.0; 2], |sum, term| [sum[0] + term[0], sum[1] + term[1]]);
    energy / weight
}

/// The exponent cusp r/(1 + range r), and its slope.
fn pade(cusp: f64, range: f64, r: f64) -> (f64, f64) {
    (cusp * r / (1.0 + range * r), cusp / (1.0 + range * r).powi(2))
}

/// A dot in two dimensions, whose centre of mass separates. `beta` is none without a Jastrow factor.
pub fn dot(omega: f64, alpha: f64, beta: Option<f64>) -> f64 {
    let relative = mean(16.0 / (alpha * omega).sqrt(), |r| {
        let (exponent, slope) = beta.map_or((0.0, 0.0), |beta| pade(1.0, beta, r));
        let weight = r * (2.0 * exponent - alpha * omega * r * r / 2.0).exp();
        let gradient = slope - alpha * omega * r / 2.0;
        [weight * (gradient * gradient + (omega * r).powi(2) / 4.0 + 1.0 / r), weight]
    });
    omega * (alpha + 1.0 / alpha) / 2.0 + relative
}

/// Helium in Hylleraas's coordinates; the integrals over r₁ + r₂ and r₁ − r₂ are done by hand.
pub fn helium(kappa: f64, beta: f64, alpha: f64) -> f64 {
    let k = 2.0 * kappa;
    mean(30.0, |u| {
        let (exponent, slope) = pade(beta, alpha, u);
        let s0 = 1.0 / k;
        let s1 = (u + s0) / k;
        let s2 = (u * u + 2.0 * s1) / k;
        let volume = u * u * (s2 - u * u * s0 / 3.0);
        let energy = volume * (kappa * kappa + slope * slope + 1.0 / u)
            - s1 * u * u * (4.0 / 3.0 * kappa * slope * u + 8.0);
        [energy, volume].map(|term| term * (2.0 * exponent - k * u).exp())
    })
}

#[test]
fn the_integrals_match_the_tabulated_energies() {
    assert!((dot(1.0, 0.72, Some(0.24)) - 3.234_538_4).abs() < 1e-6);
    assert!((dot(0.01, 0.91, Some(0.07)) - 0.074_077_7).abs() < 1e-7);
    assert!((dot(1.0, 0.7631, None) - 3.168_384_3).abs() < 1e-6);
    assert!((helium(1.85, 0.38, 0.18) + 2.891_061_3).abs() < 3e-6);
}
