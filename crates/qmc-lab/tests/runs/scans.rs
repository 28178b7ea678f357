use crate::{codes, on_threads, run, scan, session};
use qmc_lab::Outcome;
use std::time::Duration;

#[test]
fn points_follow_the_closed_form_and_their_links_repeat_them() {
    let scan = scan("system=hydrogen&scan=kappa:0.6:1.4:5&walkers=32&steps=10000");
    assert_eq!(scan.points.len(), 5);
    assert_eq!(scan.reference.as_ref().unwrap().energy, -0.5);
    assert_eq!(scan.moves, scan.points.iter().map(|point| point.moves).sum::<u64>());
    for (index, point) in scan.points.iter().enumerate() {
        let kappa = 0.6 + 0.2 * index as f64;
        let miss = point.energy.mean - (kappa * kappa / 2.0 - kappa);
        assert!(miss.abs() <= 4.0 * point.energy.error + 1e-12 && point.energy.error < 0.005);
        assert_eq!(point.position, [index]);
        assert_eq!(point.exact, index == 2);
        assert_eq!(run(&point.link).fingerprint, point.fingerprint);
    }
}

#[test]
fn two_keys_run_with_the_last_fastest() {
    let scan = scan("coulomb=off&alpha=1&scan=n:2,6&scan2=omega:1,2,3&walkers=4&steps=50");
    let energies: Vec<_> = scan.points.iter().map(|point| point.energy.mean.round()).collect();
    assert_eq!(energies, [2.0, 4.0, 6.0, 10.0, 20.0, 30.0]);
    assert_eq!(scan.points[5].position, [1, 2]);
    assert_eq!(scan.reference, None, "the points have different ground states");
}

#[test]
fn a_failed_point_loses_no_other() {
    let scan = scan("system=bosons&n=4&a=0.1&scan=dim:1,2,3&walkers=8&steps=500");
    assert_eq!((scan.points.len(), scan.failures.len()), (1, 2));
    assert_eq!(scan.points[0].position, [2]);
    assert_eq!(scan.failures[1].position, [1]);
    assert!(scan.failures[1].link.contains("dim=2"), "{:?}", scan.failures);
    assert!(scan.finished && codes(&scan.warnings).contains(&"failed_points"));
}

#[test]
fn points_appear_as_they_finish() {
    let mut session = session("system=helium&scan=alpha:0.1,0.2,0.3&walkers=8&steps=500");
    let mut counts = Vec::new();
    on_threads(1, || {
        while !session.is_finished() {
            session.advance(Duration::ZERO);
            let Outcome::Scan(scan) = session.outcome() else { panic!("no scan") };
            counts.push(scan.points.len());
        }
    });
    counts.dedup();
    assert_eq!(counts, [0, 1, 2, 3]);
}

#[test]
fn a_surface_keeps_its_points_small_and_gains_the_optimisers_path() {
    let scan = scan("scan=alpha:0.8:1.2:5&scan2=beta:0.2:0.6:5&optimize=sr&walkers=64&steps=100");
    assert_eq!(scan.points.len(), 25);
    for point in &scan.points {
        assert!(point.optimization.is_none() && point.trace.value.is_empty());
        assert!(serde_json::to_string(point).unwrap().len() < 4000);
    }
    let optimum = scan.optimum.unwrap();
    assert!(optimum.optimization.unwrap().history.len() > 1);
    assert!((optimum.parameters["alpha"] - 0.9885).abs() < 0.02);
    assert!((optimum.parameters["beta"] - 0.3986).abs() < 0.03);
}

#[test]
fn a_scanned_parameter_is_held_while_the_rest_is_optimised() {
    let scan = scan("scan=alpha:0.9,1.1&beta=1&optimize=sr&iterations=10&walkers=32&steps=100");
    for (point, alpha) in scan.points.iter().zip([0.9, 1.1]) {
        assert_eq!(point.parameters["alpha"], alpha);
        assert!(point.parameters["beta"] < 0.8);
    }
}

#[test]
fn only_dmc_over_dt_is_extrapolated_and_its_points_are_independent() {
    let link = "system=hydrogen&kappa=0.9&scan=dt:0.02,0.04,0.08&walkers=64&steps=1000";
    assert_eq!(scan(link).extrapolation, None);
    let diffusion = scan(&format!("{link}&method=dmc"));
    assert!(diffusion.extrapolation.unwrap().chi_squared.is_some());
    for (point, seed) in diffusion.points.iter().zip(["1", "2", "3"]) {
        assert_eq!(qmc_lab::Link::parse(&point.link).unwrap().value("seed").unwrap(), seed);
        assert_eq!(run(&point.link).fingerprint, point.fingerprint);
    }
}

#[test]
fn a_doubtful_fit_says_why() {
    for (time_steps, words) in [("0.02,0.04,0.2", "below 0.2"), ("0.02", "two time steps")] {
        let scan =
            scan(&format!("system=helium&method=dmc&scan=dt:{time_steps}&walkers=32&steps=500"));
        let warning = scan.warnings.iter().find(|warning| warning.code == "poor_fit");
        assert!(warning.is_some_and(|found| found.message.contains(words)), "{:?}", scan.warnings);
    }
}
