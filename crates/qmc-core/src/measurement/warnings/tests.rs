//! Each rule on both sides of its threshold, in a run that breaks no other.

use super::*;
use crate::Estimate;
use crate::statistics::chains_of;
use alloc::{vec, vec::Vec};

struct Case {
    measurement: Measurement,
    settings: Settings,
    walkers: usize,
    any_never_moved: bool,
    energy_drifts: bool,
    histories: Vec<(Option<Quantity>, Chains)>,
}

fn named(name: &'static str) -> Quantity {
    Quantity::new([name; 2], [0; 2], "")
}

/// What is warned of once `change` has been made to a sound run.
fn warnings(walkers: usize, change: impl Fn(&mut Case)) -> Vec<WarningKind> {
    let observables = vec![(named("radius"), Estimate { mean: 1.0, error: 0.01 })];
    let (variance, tau, relaxation, acceptance) = (1.0, 1.0, 1.0, 0.5);
    let mut case = Case {
        measurement: Measurement {
            variance,
            tau,
            relaxation,
            acceptance,
            observables,
            ..Measurement::default()
        },
        settings: Settings { warmup: 10_000, steps: 1500, ..Settings::default() },
        walkers,
        any_never_moved: false,
        energy_drifts: false,
        histories: Vec::new(),
    };
    case.measurement.blocking.plateau = true;
    change(&mut case);
    let Case { mut measurement, settings, walkers, any_never_moved, energy_drifts, histories } =
        case;
    let (settings, histories) = (&settings, &histories[..]);
    measurement.judge(&Evidence { settings, walkers, any_never_moved, energy_drifts, histories });
    measurement.warnings
}

#[track_caller]
fn assert_limit(
    warning: WarningKind,
    walkers: usize,
    [good, bad]: [f64; 2],
    set: fn(&mut Case, f64),
) {
    assert_eq!(warnings(walkers, |case| set(case, good)), []);
    assert_eq!(warnings(walkers, |case| set(case, bad)), [warning]);
}

/// Chains that never change, each of which is one independent stretch.
fn frozen(count: f64) -> Chains {
    let levels: Vec<_> = (0..count as u8).map(|level| [f64::from(level); 2]).collect();
    chains_of(&levels.iter().map(|level| (1.0, &level[..])).collect::<Vec<_>>())
}

#[test]
fn many_walkers_each_need_fifteen_autocorrelation_times() {
    assert_limit(WarningKind::TooShort, 32, [100.0, 101.0], |case, tau| case.measurement.tau = tau);
    assert_limit(WarningKind::TooShort, 32, [15.0, 14.0], |case, steps| {
        (case.measurement.tau, case.settings.steps) = (0.5, steps as u64);
    });
}

#[test]
fn few_walkers_need_sweeps_and_relaxations() {
    assert_limit(WarningKind::TooShort, 31, [100.0, 99.0], |case, steps| {
        case.settings.steps = steps as u64;
    });
    let relax = |case: &mut Case, sweeps| case.measurement.relaxation = sweeps;
    assert_limit(WarningKind::TooShort, 4, [100.0, 101.0], relax);
    // A DMC population counts as one chain.
    assert_limit(WarningKind::TooShort, 0, [25.0, 26.0], relax);
}

#[test]
fn few_walkers_need_four_stretches_or_eight_without_a_plateau() {
    assert_limit(WarningKind::TooShort, 4, [4.0, 3.0], |case, count| {
        case.histories = vec![(None, frozen(count))];
    });
    assert_limit(WarningKind::TooShort, 4, [8.0, 7.0], |case, count| {
        (case.measurement.blocking.plateau, case.histories) = (false, vec![(None, frozen(count))]);
    });
    assert_limit(WarningKind::TooShort, 4, [4.0, 3.0], |case, count| {
        case.measurement.blocking.plateau = false;
        case.histories = vec![(None, frozen(8.0)), (Some(named("radius")), frozen(count))];
    });
}

#[test]
fn what_is_left_of_the_start_must_be_under_the_error() {
    // The mean of exp(−t/1000) from t = 2000 to 3500 is 0.07009, and the cloud's size is 2.
    fn remember(case: &mut Case, name: &'static str, error: f64) {
        (case.settings.warmup, case.measurement.relaxation) = (2000, 1000.0);
        case.measurement.observables = vec![(named(name), Estimate { mean: 2.0, error })];
    }
    let errors = [0.1403, 0.1401];
    assert_limit(WarningKind::ShortWarmup, 32, errors, |case, error| {
        remember(case, "radius", error)
    });
    assert_limit(WarningKind::ShortWarmup, 32, errors, |case, error| remember(case, "x2", error));
    assert_limit(WarningKind::ShortWarmup, 32, errors, |case, error| remember(case, "y2", error));
    assert_eq!(warnings(0, |case| remember(case, "radius", 1e-9)), [WarningKind::TooShort]);
}

#[test]
fn a_drift_in_any_observable_counts() {
    // The second half has the error √(1/15) (1 + 1.25/15) = 0.2797, and the gap √2 times that.
    assert_limit(WarningKind::NotEquilibrated, 32, [1.77, 1.79], |case, gap| {
        let chains = [[gap, 1.0], [gap, -1.0]].repeat(8);
        let chains: Vec<_> = chains.iter().map(|chain| (1.0, &chain[..])).collect();
        case.histories = vec![(Some(named("kinetic")), chains_of(&chains))];
    });
    assert_eq!(warnings(32, |case| case.energy_drifts = true), [WarningKind::NotEquilibrated]);
}

#[test]
fn walkers_must_move_and_agree() {
    assert_limit(WarningKind::Stuck, 32, [0.02, 0.019], |case, share| {
        case.measurement.acceptance = share;
    });
    assert_limit(WarningKind::Stuck, 32, [49.0, 50.0], |case, sweeps| {
        (case.any_never_moved, case.settings.steps) = (true, sweeps as u64);
    });
    assert_limit(WarningKind::Stuck, 0, [1e-30, 0.0], |case, variance| {
        case.measurement.variance = variance;
    });
    assert_limit(WarningKind::WalkersDisagree, 32, [1.05, 1.051], |case, r_hat| {
        case.measurement.r_hat = Some(r_hat);
    });
}
