use crate::{codes, run};
use qmc_lab::{Link, Outcome, labels::in_words_of_controls, link::edit};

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
        "system=bosons&n=10&a=0.433",
        "system=bosons&n=10&a=0.433&gamma=2.82843&beta=4",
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
    let mut faults = Vec::new();
    for (link, code, remedy, reliable) in [
        ("system=helium&walkers=1&steps=10", "too_short", "Raise `steps`", false),
        ("system=helium&step=1000&walkers=16&steps=500", "stuck", "step=auto", false),
        (
            "system=helium&step=0.3&warmup=0&walkers=2000&steps=1000",
            "not_equilibrated",
            "Raise `warmup`",
            false,
        ),
        ("n=6&dt=1e-4&walkers=64&steps=1000", "walkers_disagree", "Raise `dt`", false),
        ("jastrow=none&walkers=16&steps=2000", "infinite_variance", "jastrow=pade", false),
        ("coulomb=off&jastrow=pade&walkers=16&steps=2000", "infinite_variance", "=none", false),
        (&format!("system=helium&kappa=1.85&dt=0.03&{dmc}"), "broken_cusp", "kappa=2", true),
        (&format!("system=hydrogen&kappa=0.9&dt=0.1&{dmc}"), "broken_cusp", "kappa=1", true),
        (&format!("system=helium&z=1&kappa=1&dt=0.2&{dmc}"), "compact_trial", "=flex", false),
        (&format!("dt=0.12&{dmc}"), "large_time_step", "below 0.1", true),
        (&format!("alpha=0.7&dt=0.3&{dmc}"), "time_step_bias", "Lower `dt`", false),
        ("alpha=0.7&method=dmc&dt=0.02&walkers=8&steps=4e4", "small_population", "walkers", true),
        (
            "system=hydrogen&kappa=0.7&method=dmc&dt=0.1&walkers=999&steps=4000",
            "cutoff_bias",
            "=sr",
            false,
        ),
        (
            "system=bosons&n=1&alpha=1.2&method=dmc&walkers=400&steps=8000",
            "narrow_trial",
            "=sr",
            false,
        ),
        (
            "n=20&moves=all&sampler=metropolis&walkers=32&steps=900&warmup=200",
            "short_warmup",
            "moves=one",
            false,
        ),
        ("coulomb=off&dt=0.01&walkers=2&warmup=900&steps=1200", "too_short", "exact, but", false),
        (
            "system=bosons&n=500&a=0.15155&gamma=2.82843&walkers=1&warmup=0&steps=1&optimize=none",
            "rough_default",
            "so dense",
            false,
        ),
        (
            "system=bosons&a=0.433&gamma=2.82843&walkers=32&steps=999&optimize=none",
            "rough_default",
            "=sr",
            true,
        ),
        (
            "system=oscillator&ends=fixed&omega=10&tau=25&slices=100&steps=2000",
            "coarse_slices",
            "56%",
            true,
        ),
        (
            "system=oscillator&ends=fixed&tau=1&slices=10&steps=8000",
            "short_path",
            "`tau` to 20",
            true,
        ),
        ("system=oscillator&tau=10&slices=20&steps=2000", "coarse_slices", "slices=auto", false),
        (&format!("{slow_descent}&walkers=32&steps=1000"), "optimizer_unconverged", "rate", true),
        ("dim=3&jastrow=none&beta=1&walkers=16&steps=2000", "unused_key", "beta", true),
    ] {
        let report = run(link);
        let warning = report.warnings.iter().find(|warning| warning.code == code);
        let is_right = warning.is_some_and(|warning| warning.message.contains(remedy));
        // All but a key without effect have a remedy that can be run, and that changes the run.
        let changes = warning.and_then(|it| it.remedy.as_deref()).unwrap_or_default().split('&');
        let changes = changes.filter_map(|pair| pair.split_once('='));
        let fixed = changes.fold(report.link.clone(), |link, (key, to)| edit(&link, key, to));
        let is_fixed = Link::parse(&fixed).is_ok_and(|it| it.to_string() != report.link);
        if !(is_right && report.reliable == reliable && is_fixed == (code != "unused_key")) {
            faults.push(format!("{link}: {:?}", report.warnings));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn an_eigenstate_is_exact_and_a_frozen_chain_is_stuck() {
    for link in ["system=hydrogen&kappa=1", "system=bosons&alpha=0.5", "n=12&coulomb=off&alpha=1"] {
        for method in ["vmc&steps=300", "dmc&dt=0.1&steps=4000"] {
            let report = run(&format!("{link}&method={method}&walkers=8"));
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
    assert_eq!(codes(&report.warnings), ["population_bias"]);
    let (bias, error) = (report.energy.mean - 3.0, report.energy.error);
    let estimate = report.dmc.unwrap().biases.unwrap().population;
    assert!(bias > 4.0 * error && bias < estimate + 4.0 * error, "{bias} against {estimate}");
}

#[test]
fn a_default_is_optimised_first_where_that_gains() {
    for (keys, is_rough) in [("a=0.433&gamma=2.82843", true), ("a=2", true), ("a=0.433", false)] {
        let link = format!("system=bosons&{keys}&walkers=64&steps=4000");
        // The page runs the canonical link, which spells the defaults out.
        let plain = run(&Link::parse(&format!("{link}&optimize=none")).unwrap().to_string());
        let by_default = Link::parse(&link).unwrap().value("optimize").unwrap();
        assert_eq!(by_default == "sr", is_rough, "{keys}");
        let best = run(&format!("{link}&optimize=sr&iterations=20"));
        let gain = plain.energy.mean / best.energy.mean - 1.0;
        assert!(
            plain.energy.error < 5e-4 * plain.energy.mean && (gain > 0.005) == is_rough,
            "{gain}"
        );
        assert_eq!(codes(&plain.warnings) == ["rough_default"], is_rough, "{keys}");
        assert_eq!(best.warnings, []);
    }
}

#[test]
fn a_fit_excuses_the_time_step_bias_that_it_removes() {
    let link = "alpha=0.8&method=dmc&walkers=2000&warmup=100&steps=3000";
    assert_eq!(codes(&run(&format!("{link}&dt=0.1&seed=2")).warnings), ["time_step_bias"]);
    let fitted = crate::scan(&format!("{link}&scan=dt:0.05,0.1"));
    assert!(fitted.warnings.is_empty() && fitted.points.iter().all(|point| point.reliable));
    let energy = fitted.extrapolation.unwrap().energy;
    assert!((energy.mean - 3.0).abs() < 4.0 * energy.error && energy.error < 2e-3, "{energy:?}");
}

#[test]
fn a_scan_names_its_points_and_spares_the_scanned_key() {
    let short = "system=helium&walkers=1&warmup=500";
    let scan = crate::scan(&format!("{short}&scan=steps:10,20,1e5"));
    let [warning] = &scan.warnings[..] else { panic!("{:?}", scan.warnings) };
    assert!(warning.message.contains("2 of the 3 points: steps = 10 and steps = 20. The run is"));
    assert!(!warning.message.contains("Raise") && warning.remedy.is_none(), "{warning:?}");

    // The remedy must do for the worst of the points.
    let scan = crate::scan(
        "system=oscillator&ends=fixed&slices=100&moves=staging&steps=3000&tau=2&scan=omega:1,0.5,4",
    );
    let warning = scan.warnings.iter().find(|it| it.code == "noted_points").unwrap();
    assert_eq!(warning.remedy.as_deref(), Some("tau=40"), "{:?}", scan.warnings);
}

#[test]
fn the_page_gets_the_names_of_its_controls() {
    let message =
        "Raise `warmup`, or use `jastrow=flex`, `kappa=2` and `fix=kappa,beta`, not `x^2`.";
    assert_eq!(
        in_words_of_controls(message, "helium"),
        "Raise “Warm-up”, or use “Jastrow factor: Flexible”, “κ = 2” and “Held still: κ, β”, not `x^2`."
    );
}
