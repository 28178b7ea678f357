//! Rings: their temperature, their axes, and the wells that they must find.

use crate::run;
use qmc_lab::report::{Estimate, Report};

fn typed(keys: &str) -> Report {
    run(&format!("system=custom&method=pimc&effort=0.1&{keys}"))
}

#[track_caller]
fn assert_is(found: Estimate, exact: f64, most_error: f64) {
    assert!(
        (found.mean - exact).abs() < 4.0 * found.error && found.error < most_error,
        "{found:?}"
    );
}

/// The share of the density left of the origin.
fn share_on_the_left(report: &Report) -> f64 {
    let curve = report.densities.along_x.as_ref().unwrap();
    let left = curve.x.iter().zip(&curve.y).filter(|(x, _)| **x < 0.0).map(|(_, y)| y);
    left.sum::<f64>() / curve.y.iter().sum::<f64>()
}

#[test]
fn a_stated_length_is_a_temperature_and_has_its_own_reference() {
    for (link, dim, tau) in [
        ("system=oscillator&dim=2&effort=0.1", 2.0, 0.1),
        ("system=custom&method=pimc&effort=0.1&potential=x^2/2", 1.0, 2.0),
        ("system=custom&method=pimc&effort=0.1&dim=2&potential=r^2/2", 2.0, 1.5),
        ("system=custom&method=pimc&effort=0.1&dim=3&potential=r^2/2", 3.0, 1.0),
    ] {
        let (report, exact) = (run(&format!("{link}&tau={tau}")), 0.5 * dim / f64::tanh(tau / 2.0));
        assert_eq!(report.warnings, [], "{link}");
        assert_is(report.energy, exact, 0.005 * exact);
        assert_is(report.observables["x2"], exact / dim, 0.01 * exact);
        let reference = report.reference.unwrap();
        assert!(reference.kind.contains("temperature") && reference.error < 0.011, "{reference:?}");
        assert!((reference.energy - exact).abs() <= reference.error + 1e-12, "{reference:?}");
    }
    // Morse's well does not confine, and has no thermal state.
    let morse = typed("potential=8*(1-exp(-x))^2&tau=2&steps=50");
    assert_eq!(morse.reference.unwrap().kind, "exact");
}

#[test]
fn a_soft_axis_beside_a_stiff_one_relaxes_whichever_way_it_lies() {
    let report = typed("dim=2&potential=(0.8*x%2B0.6*y)^2/2%2B5000*(0.8*y-0.6*x)^2");
    assert_eq!(report.warnings, []);
    assert_is(report.observables["x2"], 0.64 * 0.5 + 0.36 * 0.005, 0.01);
}

#[test]
fn equal_wells_are_filled_alike_and_of_two_others_the_lower_one() {
    let equal = typed("potential=x^4-7*x^2");
    assert!((share_on_the_left(&equal) - 0.5).abs() < 0.03 && equal.reliable);
    // The ground state lies in the shallower well, which is wider.
    let unequal = typed("potential=-4*exp(-(x-4)^2)-4.6*exp(-3*(x%2B4)^2)");
    assert!(share_on_the_left(&unequal) < 0.001 && unequal.reliable, "{:?}", unequal.warnings);
    // At a temperature, Boltzmann's factor shares them. The mean of |x| is 2.97.
    let warm = typed("potential=(x^2-9)^2%2B0.02*x&tau=8");
    let boltzmann = 1.0 / (1.0 + f64::exp(-8.0 * 0.02 * 2.0 * 2.97));
    assert!((share_on_the_left(&warm) - boltzmann).abs() < 0.02, "{}", share_on_the_left(&warm));
}

#[test]
fn wells_that_no_run_can_choose_between_are_named() {
    // Both have the ground state 1, but for the far tail of the other.
    let report = typed("potential=min(2*(x-6)^2,0.5%2B(x%2B7)^2/2)");
    assert_eq!((report.reliable, &*report.warnings[0].code), (false, "separate_wells"));
}
