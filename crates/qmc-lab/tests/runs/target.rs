//! Runs that go on for as long as they need to.

use crate::{codes, run, session};
use qmc_lab::{Link, Session};
use std::time::Duration;

#[test]
fn each_method_meets_a_target_with_little_to_spare() {
    for (link, target, exact) in [
        ("system=hydrogen&kappa=1.2", 3e-4, -0.48),
        ("n=2&method=dmc", 2e-4, 3.0),
        ("system=oscillator", 1.5e-3, 0.5),
    ] {
        let report = run(&format!("{link}&target_error={target}"));
        let (mean, error) = (report.energy.mean, report.energy.error);
        assert!(report.warnings.is_empty() && report.stages[0].name == "pilot", "{link}");
        assert!((0.45 * target..=target).contains(&error), "{link}: {error}");
        assert!((mean - exact).abs() < 4.0 * error, "{link}: {mean}");
    }
}

#[test]
fn after_its_pilot_a_run_knows_how_long_a_target_takes() {
    let mut session = session("system=helium&target_error=1e-6");
    while session.outcome().to_json().matches("\"name\":\"measure\"").count() == 0 {
        session.advance(Duration::ZERO);
    }
    session.advance(Duration::ZERO);
    assert!(session.progress() < 1e-3, "{}", session.progress());
}

#[test]
fn a_finished_run_goes_on_from_its_checkpoint_as_if_it_had_never_ended() {
    for link in [
        "system=helium&walkers=64&steps=2000",
        "system=helium&walkers=1&window=50&target_error=0.01",
        "n=2&method=dmc&effort=0.004",
        "v=1&system=oscillator&tau=10&slices=40&moves=staging&walkers=64&steps=1000",
    ] {
        let mut first = session(link);
        first.advance(Duration::MAX);
        let before = run(link);
        let longer = Link::parse(&qmc_lab::link::edit(&before.link, "extend", "1")).unwrap();
        let mut resumed = Session::resume(&first.checkpoint()).unwrap();
        let other = Link::parse(&format!("{link}&seed=2&extend=1")).unwrap();
        assert!(!resumed.continue_as(&other) && resumed.continue_as(&longer), "{link}");
        assert!((0.2..0.5).contains(&resumed.progress()), "{link}: {}", resumed.progress());
        resumed.advance(Duration::MAX);

        let after = run(&longer.to_string());
        assert_eq!(resumed.outcome().fingerprint(), after.fingerprint, "{link}");
        assert!((3.9..4.1).contains(&(after.samples as f64 / before.samples as f64)), "{link}");
        assert!((0.3..0.75).contains(&(after.energy.error / before.energy.error)), "{link}");
        assert_eq!(after.reliable, before.reliable, "{link}");
    }
}

#[test]
fn a_warm_up_lasts_until_the_walkers_have_settled() {
    let slow = "system=hydrogen&kappa=0.2&step=1.5&walkers=64&steps=20000";
    let [stated, auto] = ["&warmup=100", ""].map(|warmup| run(&format!("{slow}{warmup}")));
    assert!(!stated.reliable && stated.trace.warmup_end == 100.0);
    assert!(auto.trace.warmup_end > 2000.0, "{}", auto.trace.warmup_end);
    assert!(
        codes(&auto.warnings)
            .iter()
            .all(|code| !["short_warmup", "not_equilibrated"].contains(code))
    );
    assert_eq!(run("system=hydrogen&kappa=0.9&walkers=64&steps=20000").trace.warmup_end, 2000.0);
}

#[test]
fn the_optimiser_goes_on_until_it_has_converged() {
    let optimised = |keys: &str| run(&format!("system=custom&{keys}&optimize=sr&steps=4000"));
    let [near, far] =
        [1.0, 1e-6].map(|a| optimised(&format!("potential=x^4&psi=exp(-a*x^2)&a={a}")));
    let iterations =
        |report: &qmc_lab::report::Report| report.optimization.as_ref().unwrap().history.len();
    assert!(
        iterations(&near) < 60 && iterations(&far) > 60,
        "{} {}",
        iterations(&near),
        iterations(&far)
    );
    for report in [near, far] {
        assert!(
            (report.parameters["a"] - 0.75f64.cbrt()).abs() < 0.01 && report.warnings.is_empty()
        );
    }

    // E = 5/a² − 5/2a. The kink at r = a counts in the gradient, though not in the energy.
    for start in [4, 7] {
        let cone = optimised(&format!("dim=3&potential=-1/r&psi=max(0,1-r/a)&a={start}"));
        assert!((cone.parameters["a"] - 4.0).abs() < 0.15, "{:?}", cone.parameters);
        assert!((cone.energy.mean + 0.3125).abs() < 4.0 * cone.energy.error, "{:?}", cone.energy);
    }

    let free = optimised("dim=2&potential=4.7*(1-exp(3.2-r))^2&psi=exp(-a*r)&a=0.49");
    assert!(!free.exact && codes(&free.warnings).contains(&"unbound_psi"), "{:?}", free.warnings);
}
