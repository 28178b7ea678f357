use crate::{dot, model, settings};
use qmc_core::{Divergence, Optimizer, OptimizerSettings, Serial, Simulation, Update};

/// The energy of two electrons at ω = 1 by quadrature. The centre of mass gives (α + 1/α)/2, and
/// the relative motion has ψ = exp(−α r²/4 + r/(1 + βr)) and H = −∇² + r²/4 + 1/r.
fn two_electron_energy(alpha: f64, beta: f64) -> f64 {
    let (mut energy, mut norm) = (0.0, 0.0);
    for r in (0..40_000).map(|k| (f64::from(k) + 0.5) * 5e-4) {
        let q = 1.0 / (1.0 + beta * r);
        let (weight, slope) =
            (r * (-alpha * r * r / 2.0 + 2.0 * r * q).exp(), q * q - alpha * r / 2.0);
        energy += weight * (slope * slope + r * r / 4.0 + 1.0 / r);
        norm += weight;
    }
    0.5 * (alpha + 1.0 / alpha) + energy / norm
}

fn optimizer(alpha: f64, beta: f64, seed: u64, method: Update, iterations: u64) -> Optimizer {
    let (mut sampling, mut options) = (settings(64, 0, 1), OptimizerSettings::default());
    (sampling.seed, options.method, options.iterations) = (seed, method, iterations);
    let mut optimizer = Optimizer::new(&model(dot(2, alpha, beta)), &sampling, &options).unwrap();
    optimizer.run(&Serial);
    optimizer
}

#[test]
fn the_gradient_is_that_of_the_exact_energy() {
    let (alpha, beta, h) = (0.72, 0.24, 1e-4);
    assert!((two_electron_energy(alpha, beta) - 3.2345384).abs() < 1e-7);
    let exact = [(h, 0.0), (0.0, h)].map(|(a, b)| {
        (two_electron_energy(alpha + a, beta + b) - two_electron_energy(alpha - a, beta - b))
            / (2.0 * h)
    });
    let runs: Vec<_> = (0..100).map(|seed| optimizer(alpha, beta, seed, Update::Sr, 1)).collect();
    for (index, exact) in exact.into_iter().enumerate() {
        let values = || runs.iter().map(|run| run.history()[0].gradient[index]);
        let mean = values().sum::<f64>() / 100.0;
        let error =
            (values().map(|value| (value - mean).powi(2)).sum::<f64>() / (99.0 * 100.0)).sqrt();
        assert!((mean - exact).abs() < 4.0 * error, "{mean} ± {error} for {exact}");
        assert!(error < 0.005 * exact.abs());
    }
}

#[test]
fn reconfiguration_finds_the_minimum_from_far_away() {
    for (alpha, beta) in [(0.1, 0.02), (8.0, 5.0), (0.2, 30.0), (3.0, 0.0)] {
        let found = optimizer(alpha, beta, 1, Update::Sr, 60).model().parameters();
        let energy = two_electron_energy(found[0].value, found[1].value);
        assert!(energy - 3.0003427 < 1e-5, "{energy} from {alpha}, {beta}");
    }
}

#[test]
fn descent_that_leaves_the_range_returns_to_good_parameters() {
    let run = optimizer(2.0, 0.4, 1, Update::Descent { rate: 50.0 }, 20);
    assert!(matches!(run.stopped(), Some(Divergence::OutOfRange(why)) if why.contains("alpha")));
    assert_eq!(run.model().parameters()[0].value, 2.0);
}
