//! The statistics of a series, against processes whose answers are known.

use crate::support::*;
use qmc_core::Estimate;
use qmc_series::Distance;

#[test]
fn the_error_and_tau_of_an_ar1_process_are_recovered() {
    let (count, tau) = (300_001, 19.0);
    let report = read(doubles(&ar1(count, 0.9, 1))).unwrap();
    let level = report.blocking.levels[report.blocking.chosen];
    let expected = (tau / count as f64).sqrt();
    assert!(level.uncertainty < 0.05 * expected);
    assert!((report.error - expected).abs() < 4.0 * level.uncertainty, "{}", report.error);
    assert!((report.tau / tau - 1.0).abs() < 8.0 * level.uncertainty / expected, "{}", report.tau);
    assert!(report.mean.abs() < 4.0 * expected && report.warnings.is_empty());
}

#[test]
fn the_errors_of_sound_series_are_neither_too_small_nor_too_large() {
    // With ρ = 0.8, τ = 9.
    let expected = (9.0 / 2000.0_f64).sqrt();
    let reports: Vec<_> =
        ar1(200 * 2000, 0.8, 4).chunks(2000).map(|it| read(doubles(it)).unwrap()).collect();
    let ratio = reports.iter().map(|it| it.error / expected).sum::<f64>() / 200.0;
    let covered = reports.iter().filter(|it| it.mean.abs() < 2.0 * it.error).count();
    println!("mean ratio {ratio}, {covered} of 200 covered");
    // Each error is good to about 17%, and the count to 3.
    assert!((ratio - 1.0).abs() < 4.0 * 0.17 / 200_f64.sqrt() && covered >= 191 - 4 * 3);
}

#[test]
fn a_warm_up_is_suggested_and_applied_only_on_request() {
    // The transient sinks to the noise of the mean, 0.01, after 300 ln(500) = 1900 values.
    let transient = |(index, noise): (usize, f64)| noise + 5.0 * (-(index as f64) / 300.0).exp();
    let file =
        doubles(&ar1(30_000, 0.5, 2).into_iter().enumerate().map(transient).collect::<Vec<_>>());
    let uncut = read(&file).unwrap();
    assert_eq!((uncut.count, uncut.skipped), (30_000, 0));
    assert_eq!(codes(&uncut)[0], "not_equilibrated");
    let skip = uncut.suggested_skip.unwrap();
    assert!((900..4000).contains(&skip), "{skip}");

    let cut = read_with(&file, options(|it| it.skip = skip)).unwrap();
    let rest = read(&file[8 * skip as usize..]).unwrap();
    assert_eq!((cut.count, cut.mean, cut.error), (rest.count, rest.mean, rest.error));
    assert!(cut.mean.abs() < 4.0 * cut.error && cut.error < 0.013 && cut.warnings.is_empty());
    assert_eq!((cut.trace.warmup_end, cut.trace.end), (skip as f64, 30_000.0));
    assert!(read_with(&file, options(|it| it.skip = 30_000)).unwrap_err().message.contains("none"));
}

#[test]
fn stationary_series_are_seldom_told_to_cut() {
    let is_told = |&seed: &u64| {
        let report = read(doubles(&ar1(4000, 0.8, seed))).unwrap();
        report.suggested_skip.is_some() || codes(&report).contains(&"not_equilibrated")
    };
    assert!((1..=100).filter(is_told).count() <= 2);
}

#[test]
fn a_steady_drift_is_not_stationary_and_has_no_cut() {
    let noise = ar1(150, 0.0, 3);
    let report =
        read(rows(&noise, |i, x| format!("{}\n", 24.5 - 0.01 * i as f64 + 0.01 * x))).unwrap();
    assert!(report.warnings[0].message.contains("not stationary"));
    assert_eq!(report.suggested_skip, None);
}

#[test]
fn constant_and_single_values_give_no_nan() {
    for (file, code) in [("0.1\n".repeat(8999), "constant"), ("0.1".into(), "too_short")] {
        let report = read(file).unwrap();
        assert_eq!((report.mean, report.error, report.tau), (0.1, 0.0, 1.0));
        assert_eq!((codes(&report), report.suggested_skip), (vec![code], None));
    }
}

#[test]
fn the_distance_from_our_run_is_in_combined_errors() {
    let between = |mean, error, ours| {
        Distance::between(Estimate { mean, error }, Estimate { mean: 3.0, error: ours })
    };
    let close = between(3.5, 0.3, 0.4);
    assert!((close.sigmas.unwrap() - 1.0).abs() < 1e-12 && close.agrees == Some(true));
    assert!(
        between(2.0, 0.2, 0.0).message.starts_with("Your mean is 5.0 σ below ours. They disagree")
    );
    assert_eq!(between(3.25, 0.1, 0.0).agrees, None);
    assert_eq!(between(3.0 + 4e-16, 0.0, 1e-18).agrees, Some(true));
    assert_eq!(between(3.1, 0.0, 0.0).agrees, Some(false));
}
