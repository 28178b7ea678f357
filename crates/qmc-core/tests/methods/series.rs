use qmc_core::{Series, SeriesAnalysis};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// x′ = φ x + noise, whose mean is 0 and whose autocorrelation time is (1 + φ)/(1 − φ).
fn autoregressive(phi: f64, length: usize, seed: u64, start: f64) -> SeriesAnalysis {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let (mut series, mut value) = (Series::default(), start);
    for _ in 0..length {
        value = phi * value + random.random::<f64>() - 0.5;
        series.push(value);
    }
    series.analysis()
}

#[test]
fn recovers_a_known_autocorrelation_time() {
    for phi in [0.0, 0.5, 0.9, 0.98] {
        let analysis = autoregressive(phi, 2_000_000, 1, 0.0);
        let level = analysis.blocking.levels[analysis.blocking.chosen];
        let error_of_tau = 2.0 * analysis.tau * level.uncertainty / level.error;
        let tau = (1.0 + phi) / (1.0 - phi);
        assert!((analysis.tau - tau).abs() < 4.0 * error_of_tau, "{} for {tau}", analysis.tau);
        assert!(error_of_tau < 0.08 * tau && analysis.blocking.plateau && !analysis.drifts);
    }
}

#[test]
fn two_errors_hold_the_true_mean_as_often_as_they_should() {
    let estimates = (0..400).map(|seed| autoregressive(0.9, 6000, seed, 0.0).estimate);
    let held = estimates.filter(|estimate| estimate.mean.abs() < 2.0 * estimate.error).count();
    assert!((360..=396).contains(&held), "{held} of 400");
}

#[test]
fn notices_a_series_that_is_too_short_or_still_drifting() {
    assert!(!autoregressive(0.999, 4000, 1, 0.0).blocking.plateau);
    assert!(autoregressive(0.99, 20_000, 1, 100.0).drifts);
}

#[test]
fn finds_a_slow_correlation_beneath_fast_noise() {
    // 64 walkers, written step by step into one series. Neighbours are independent, so blocking
    // levels off at once; but each walker remembers its past for 19 steps.
    let mean_square_distance = (0..100).map(|seed| {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let (mut series, mut walkers) = (Series::default(), [0.0; 64]);
        for step in 0..700 {
            for value in &mut walkers {
                *value = 0.9 * *value + random.random::<f64>() - 0.5;
                if step >= 100 {
                    series.push(*value);
                }
            }
        }
        let estimate = series.analysis().estimate;
        (estimate.mean / estimate.error).powi(2) / 100.0
    });
    let distance = mean_square_distance.sum::<f64>().sqrt();
    assert!((0.72..1.28).contains(&distance), "{distance}");
}
