//! Exact means for the two-electron trial functions, as one-dimensional integrals. They judge a
//! run, or an optimiser's parameters, without Monte Carlo noise.

/// ∫ weight × values / ∫ weight from 0 to `range`, by the midpoint rule in √r, which resolves both
/// a short Jastrow range and a long tail. `integrands` gives ln(weight), and the values.
fn means<const N: usize>(range: f64, integrands: impl Fn(f64) -> (f64, [f64; N])) -> [f64; N] {
    const NODES: u32 = 20_000;
    let node = |index: u32| {
        let root = (f64::from(index) + 0.5) / f64::from(NODES);
        let (log_weight, values) = integrands(range * root * root);
        (log_weight + root.ln(), values)
    };
    let nodes: Vec<_> = (0..NODES).map(node).collect();
    let peak = nodes.iter().map(|node| node.0).fold(f64::MIN, f64::max);
    let integral = |value: &dyn Fn(&[f64; N]) -> f64| -> f64 {
        nodes.iter().map(|(log_weight, values)| (log_weight - peak).exp() * value(values)).sum()
    };
    let norm = integral(&|_| 1.0);
    std::array::from_fn(|index| integral(&|values| values[index]) / norm)
}

/// The exponent cusp r/(1 + range r), and its slope.
fn pade(cusp: f64, range: f64, r: f64) -> (f64, f64) {
    (cusp * r / (1.0 + range * r), cusp / (1.0 + range * r).powi(2))
}

/// The energy of a dot in two dimensions. `beta` is none without a Jastrow factor.
pub fn dot(omega: f64, alpha: f64, beta: Option<f64>) -> f64 {
    dot_parts(2.0, omega, alpha, beta, false)[..3].iter().sum()
}

/// The kinetic, external and interaction energies and the mean distance of a dot, whose centre of
/// mass separates. The `mixed` ones of DMC are known where M. Taut found the ground state,
/// (1 + cusp r) exp(−ω r²/4): at ω = 1 in two dimensions, and ω = 1/2 in three.
pub fn dot_parts(dim: f64, omega: f64, alpha: f64, beta: Option<f64>, mixed: bool) -> [f64; 4] {
    let (cusp, k) = (1.0 / (dim - 1.0), alpha * omega);
    assert!(!mixed || omega == cusp);
    let [kinetic, square, inverse, distance] = means(16.0 / k.min(omega).sqrt() + 2.0 / k, |r| {
        let (exponent, slope) = beta.map_or((0.0, 0.0), |beta| pade(cusp, beta, r));
        // The logarithms of the two functions of r, and their slopes.
        let trial = (exponent - k * r * r / 4.0, slope - k * r / 2.0);
        let ground =
            ((cusp * r).ln_1p() - omega * r * r / 4.0, cusp / (1.0 + cusp * r) - omega * r / 2.0);
        let other = if mixed { ground } else { trial };
        ((dim - 1.0) * r.ln() + trial.0 + other.0, [trial.1 * other.1, r * r, 1.0 / r, r])
    });
    let other = if mixed { omega } else { k };
    let [centre_kinetic, centre_external] =
        [k * other, omega * omega].map(|square| dim * square / (2.0 * (k + other)));
    [centre_kinetic + kinetic, centre_external + omega * omega * square / 4.0, inverse, distance]
}

/// The energy of helium itself.
pub fn helium(kappa: f64, beta: f64, alpha: f64) -> f64 {
    let [kinetic, per_charge, interaction, _] = helium_parts(kappa, beta, alpha);
    kinetic + 2.0 * per_charge + interaction
}

/// The kinetic energy, the external one over Z, the interaction and the mean distance, in
/// Hylleraas's coordinates; the integrals over r₁ + r₂ and r₁ − r₂ are done by hand.
pub fn helium_parts(kappa: f64, beta: f64, alpha: f64) -> [f64; 4] {
    let k = 2.0 * kappa;
    let jastrow_range = if beta == 0.0 { 0.0 } else { beta / alpha.max(1e-3) };
    means((30.0 + jastrow_range) / kappa, |u| {
        let (exponent, slope) = pade(beta, alpha, u);
        let s0 = 1.0 / k;
        let s1 = (u + s0) / k;
        let s2 = (u * u + 2.0 * s1) / k;
        let volume = s2 - u * u * s0 / 3.0;
        let kinetic = kappa * kappa + slope * slope - 4.0 / 3.0 * kappa * slope * u * s1 / volume;
        let log_weight = (u * u * volume).ln() + 2.0 * exponent - k * u;
        (log_weight, [kinetic, -4.0 * s1 / volume, 1.0 / u, u])
    })
}

#[test]
fn the_integrals_match_the_tabulated_energies() {
    assert!((dot(1.0, 0.72, Some(0.24)) - 3.234_538_4).abs() < 1e-6);
    assert!((dot(0.01, 0.91, Some(0.07)) - 0.074_077_7).abs() < 1e-7);
    assert!((dot(1.0, 0.7631, None) - 3.168_384_3).abs() < 1e-6);
    assert!((helium(1.85, 0.38, 0.18) + 2.891_059_1).abs() < 1e-6);
}

#[test]
fn the_mixed_energy_is_tauts_whatever_the_trial_function() {
    for (dim, omega, energy) in [(2.0, 1.0, 3.0), (3.0, 0.5, 2.0)] {
        let parts = dot_parts(dim, omega, 0.6, Some(1.7), true);
        assert!((parts[..3].iter().sum::<f64>() - energy).abs() < 1e-7, "{parts:?}");
    }
}
