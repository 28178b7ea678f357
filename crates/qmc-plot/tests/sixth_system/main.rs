//! A system that is registered from outside gets the whole lab, with no other change.
//!
//! With the depth 8, the ground state has λ = 4, μ = 7/2 and the energy 15/8.

mod morse;

use qmc_lab::report::{Estimate, Outcome, Report, ScanReport};
use qmc_lab::{Link, Session, probe::Probe};
use std::{sync::Once, time::Duration};

fn link(keys: &str) -> String {
    static REGISTERED: Once = Once::new();
    REGISTERED.call_once(|| qmc_lab::systems::register(&[&morse::Morse]));
    format!("system=morse_well&{keys}")
}

fn run(keys: &str) -> Report {
    let Outcome::Run(report) = qmc_lab::run(&link(keys)).unwrap() else { panic!("a scan") };
    *report
}

fn scan(keys: &str) -> ScanReport {
    let Outcome::Scan(report) = qmc_lab::run(&link(keys)).unwrap() else { panic!("no scan") };
    *report
}

/// With y = e^(−x), ψ² dx is a gamma distribution of y. So ⟨y⟩ = μ/λ and ⟨y²⟩ = μ(μ + ½)/λ², and
/// the kinetic energy ½ ⟨(λy − μ)²⟩ is μ/4.
fn variational_energy(depth: f64, lambda: f64, mu: f64) -> f64 {
    mu / 4.0 + depth * (1.0 - 2.0 * mu / lambda + mu * (mu + 0.5) / (lambda * lambda))
}

#[track_caller]
fn assert_is(found: Estimate, exact: f64, most_error: f64) {
    let is_close = (found.mean - exact).abs() < 4.0 * found.error;
    assert!(is_close && found.error < most_error, "{found:?} is not {exact}");
}

#[test]
fn it_takes_under_100_lines() {
    assert!(include_str!("morse.rs").lines().count() < 100);
}

#[test]
fn its_keys_make_links_controls_and_a_manual() {
    let canonical = Link::parse(&link("mu=2,5&depth=10")).unwrap().to_string();
    assert!(canonical.starts_with("v=2&system=morse_well&depth=10&lambda=3&mu=2.5&method=vmc&"));
    assert_eq!(Link::parse(&canonical).unwrap().to_string(), canonical);
    for (text, complaint) in [
        (link("depth=1"), "depth must be a number from 2 to 50."),
        (link("lamda=2"), "Did you mean `lambda`?"),
        (link("omega=2"), "omega needs system=dot, oscillator or double-dot."),
        ("system=helium&mu=2".into(), "mu needs system=morse_well."),
    ] {
        let message = Link::parse(&text).unwrap_err().message;
        assert!(message.ends_with(complaint), "{message}");
    }

    let tab = qmc_lab::link::edit("seed=5", "system", "morse_well");
    assert_eq!(tab, "v=2&system=morse_well&depth=18&seed=5");
    let form = serde_json::to_value(qmc_lab::link::form(&tab)).unwrap();
    let wells = form["gallery"][1]["systems"].as_array().unwrap();
    assert_eq!([&form["title"], &wells.last().unwrap()["label"]], ["A Morse well", "Morse"]);
    assert_eq!([0, 1, 2].map(|field| &form["fields"][field]["symbol"]), ["D", "λ", "μ"]);
    assert_eq!(form["formulas"][1]["text"], "ψ = exp[−λ e^(−x) − μx]");
    let manual = qmc_lab::link::keys();
    let own = manual.iter().filter(|key| key.section == "system=morse_well").map(|key| key.key);
    assert_eq!(Vec::from_iter(own), ["depth", "lambda", "mu", "fix", "dt"]);
}

#[test]
fn a_scan_follows_the_variational_energy() {
    let scan = scan("scan=mu:2.5,3,3.5&walkers=64&steps=3000");
    assert_eq!((scan.points.len(), scan.reference.unwrap().energy), (3, 1.875));
    for (point, mu) in scan.points.iter().zip([2.5, 3.0, 3.5]) {
        assert_is(point.energy, variational_energy(8.0, 3.0, mu), 0.01);
    }
}

#[test]
fn the_optimiser_finds_the_ground_state_or_keeps_to_what_is_free() {
    let free = run("optimize=sr&walkers=32&steps=500");
    let [lambda, mu] = ["lambda", "mu"].map(|name| free.parameters[name]);
    assert!((lambda - 4.0).abs() < 1e-3 && (mu - 3.5).abs() < 1e-3, "{lambda}, {mu}");
    let optimum = free.optimization.unwrap().optimum_link.unwrap();
    assert_eq!(qmc_lab::run(&optimum).unwrap().fingerprint(), free.fingerprint);

    // For any μ, the energy is lowest at λ = μ + ½.
    let held = run("optimize=sr&fix=mu&walkers=32&steps=500").parameters;
    assert!(held["mu"] == 3.0 && (held["lambda"] - 3.5).abs() < 0.01, "{held:?}");
}

#[test]
fn dmc_reaches_the_ground_state_through_a_checkpoint() {
    let keys = "method=dmc&lambda=3.5&dt=0.02&walkers=256&steps=6000";
    let link = Link::parse(&link(keys)).unwrap();
    let mut session = Session::new(&link).unwrap();
    session.advance(Duration::ZERO);
    let mut session = Session::resume(&session.checkpoint()).unwrap();
    session.advance(Duration::MAX);
    let Outcome::Run(report) = session.outcome() else { panic!("a scan") };
    assert_eq!(report.fingerprint, run(keys).fingerprint);
    assert_is(report.dmc.unwrap().vmc_energy, variational_energy(8.0, 3.5, 3.0), 0.001);
    // VMC lies 0.018 higher.
    assert_is(report.energy, 1.875, 0.003);
}

#[test]
fn the_probe_gives_its_terms() {
    let probe = Probe::new(&Link::parse(&link("lambda=4&mu=3.5")).unwrap()).unwrap();
    let report = probe.at("0").unwrap();
    assert_eq!((report.log_psi, report.force[0][0], report.local_energy), (-4.0, 1.0, 1.875));
    assert_eq!(report.parameter_derivatives["lambda"], -1.0);
    assert!((probe.case(0).unwrap().local_energy - 1.875).abs() < 1e-12);
}

#[test]
fn its_charts_have_its_dimension_and_its_labels() {
    let charts = qmc_plot::charts(&Outcome::Run(Box::new(run("walkers=32&steps=500"))));
    let primary = charts.iter().filter(|chart| chart.primary).map(|chart| chart.id.as_str());
    assert_eq!(Vec::from_iter(primary), ["trace", "along-x"]);

    let outcome = Outcome::Scan(Box::new(scan("scan=depth:4,8&walkers=32&steps=500")));
    assert!(qmc_plot::charts(&outcome)[0].svg(&Default::default()).contains("depth D"));
    let runs = ["mu=2", "mu=3"].map(|keys| run(&format!("{keys}&walkers=32&steps=500")));
    assert_eq!(qmc_plot::comparison_table(&runs, Default::default()).columns[1].label, "A: μ = 2");
}
