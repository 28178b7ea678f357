use crate::{codes, run};
use qmc_lab::Outcome;

#[test]
fn ordinary_runs_get_no_warning() {
    for system in [
        "system=dot",
        "system=dot&n=6&omega=0.01",
        "system=dot&n=8&dim=3&jastrow=none",
        "system=helium",
        "system=helium&sampler=metropolis",
        "system=helium&kappa=1&optimize=sr",
        "system=bosons&alpha=0.3&optimize=descent",
        "system=hydrogen&kappa=0.8",
        "system=bosons&n=10&a=0.0043&gamma=2.82843",
        "system=helium&method=dmc&kappa=2&beta=0.5&alpha=0.1433&dt=0.03",
    ] {
        let report = run(&format!("{system}&walkers=64&steps=4000"));
        assert!(report.reliable && report.warnings.is_empty(), "{system}: {:?}", report.warnings);
    }
}

#[test]
fn each_fault_is_named_with_its_remedy() {
    let slow_descent = "system=bosons&alpha=0.2&optimize=descent&rate=2e-5";
    let dmc = "method=dmc&walkers=64&steps=4000";
    for (link, code, remedy, reliable) in [
        ("system=helium&walkers=1&steps=10", "too_short", "Raise steps", false),
        ("system=helium&step=1000&walkers=16&steps=500", "stuck", "step=auto", false),
        (
            "system=helium&step=0.3&warmup=0&walkers=2000&steps=1000",
            "not_equilibrated",
            "Raise warmup",
            false,
        ),
        ("n=6&dt=1e-4&walkers=64&steps=1000", "walkers_disagree", "raise dt", false),
        ("jastrow=none&walkers=16&steps=2000", "infinite_variance", "jastrow=pade", false),
        ("coulomb=off&jastrow=pade&walkers=16&steps=2000", "infinite_variance", "=none", false),
        (&format!("system=helium&kappa=1.85&dt=0.03&{dmc}"), "broken_cusp", "kappa=2", true),
        (&format!("system=hydrogen&kappa=0.9&dt=0.1&{dmc}"), "broken_cusp", "kappa=1", true),
        (&format!("system=helium&z=1&kappa=1&dt=0.2&{dmc}"), "compact_trial", "=flex", true),
        (&format!("dt=0.3&{dmc}"), "large_time_step", "below 0.1", true),
        ("system=oscillator&omega=10&tau=25&slices=100&steps=2000", "coarse_slices", "56%", true),
        ("system=oscillator&tau=1&slices=10&steps=8000", "short_path", "tau to 20", true),
        (&format!("{slow_descent}&walkers=32&steps=1000"), "optimizer_unconverged", "rate", true),
        ("dim=3&jastrow=none&beta=1&walkers=16&steps=2000", "unused_key", "beta", true),
    ] {
        let report = run(link);
        let warning = report.warnings.iter().find(|warning| warning.code == code);
        let is_right = warning.is_some_and(|warning| warning.message.contains(remedy));
        assert!(is_right && report.reliable == reliable, "{link}: {:?}", report.warnings);
    }
}

#[test]
fn an_eigenstate_is_exact_and_a_frozen_chain_is_stuck() {
    for link in ["system=hydrogen&kappa=1", "system=bosons&alpha=0.5", "n=12&coulomb=off&alpha=1"] {
        for method in ["vmc", "dmc"] {
            let report = run(&format!("{link}&method={method}&walkers=8&steps=300"));
            assert!(report.exact && report.warnings.is_empty(), "{link}: {:?}", report.warnings);
            assert!((report.energy.mean - report.reference.unwrap().energy).abs() < 1e-10);
        }
    }
    let frozen = run("system=helium&step=1000&walkers=1&steps=300");
    assert!(frozen.variance < 1e-20 && !frozen.exact && !frozen.reliable);
    assert!(codes(&frozen.warnings).contains(&"stuck"));
}

#[test]
fn a_diverging_optimiser_keeps_its_last_good_parameters() {
    let report = run("system=bosons&n=10&alpha=0.9&optimize=descent&rate=1&walkers=16&steps=1000");
    assert!(codes(&report.warnings).contains(&"optimizer_diverged"), "{:?}", report.warnings);
    let alpha = report.parameters["alpha"];
    let expected = 30.0 * (alpha / 2.0 + 1.0 / (8.0 * alpha));
    assert!((report.energy.mean - expected).abs() < 4.0 * report.energy.error);
    assert!(report.finished && report.energy.error < 0.1);
}

#[test]
fn a_runaway_population_ends_with_its_cause() {
    for seed in 1..=5 {
        let link = "system=helium&method=dmc&kappa=1&dt=1&walkers=300&warmup=200&steps=1000";
        let report = run(&format!("{link}&seed={seed}"));
        let codes = codes(&report.warnings);
        assert!(codes.contains(&"broken_cusp") && codes.contains(&"large_time_step"));
        let population = &report.dmc.as_ref().unwrap().population.value;
        assert!(population.iter().all(|&walkers| walkers <= 4.0 * 300.0));
        assert!(Outcome::from_json(&Outcome::Run(Box::new(report)).to_json()).is_ok());
    }
    for (link, code) in [
        ("system=helium&kappa=1&dt=1&walkers=1&steps=20000", "population_died_out"),
        ("system=dot&n=6&alpha=0.1&dt=1&walkers=50&steps=500", "population_bound"),
    ] {
        let report = run(&format!("{link}&method=dmc"));
        assert!(
            !report.reliable && codes(&report.warnings).contains(&code),
            "{:?}",
            report.warnings
        );
    }
}

#[test]
fn the_bias_of_a_small_population_is_estimated() {
    let report = run("alpha=0.7&method=dmc&dt=0.02&walkers=8&steps=1e6");
    assert_eq!(codes(&report.warnings), ["small_population"]);
    let (bias, error) = (report.energy.mean - 3.0, report.energy.error);
    let estimate = error * error * 0.02 * 1e6 / 2.0;
    assert!(bias > 4.0 * error && bias < estimate + 4.0 * error, "{bias} against {estimate}");
}
