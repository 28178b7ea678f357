use crate::{assert_labels, chart, labels, reading, report, run};
use qmc_lab::{Link, Outcome, Session};
use qmc_plot::{Chart, Look, charts, comparison_charts, comparison_table};

fn ids(charts: Vec<Chart>, keep: fn(&Chart) -> bool) -> String {
    charts.into_iter().filter(keep).map(|chart| chart.id).collect::<Vec<_>>().join(" ")
}

#[test]
fn each_kind_of_run_has_its_charts_and_the_first_are_there_from_the_start() {
    let cases = [
        ("n=6", "trace density", "radial pair-distance local-energy conditional warmup blocking"),
        ("system=bosons&dim=1&alpha=0.4", "trace along-x", "pair-distance"),
        ("system=bosons&gamma=2&alpha=0.4", "trace density", "along-z radial-probability"),
        (
            "system=helium&method=dmc",
            "trace population ladder radial-probability",
            "pair-distance radial-log",
        ),
        ("system=oscillator&ends=fixed", "path kinetic-potential virial along-x", "trace blocking"),
        ("system=oscillator&omega_y=2", "path kinetic-potential density", "along-y time-step"),
        (
            "jastrow=flex&iterations=5",
            "optimizer-energy optimizer-parameters trace density",
            "optimizer-variance optimizer-coefficients",
        ),
        ("scan=alpha:0.8,1", "scan-energy scan-variance", "scan-radius scan-tau trace radial"),
        ("scan=dt:0.1,1", "scan-energy scan-error", "scan-acceptance blocking"),
    ];
    for (link, primary, others) in cases {
        let outcome = run(link);
        assert_eq!(ids(charts(&outcome), |chart| chart.primary), primary, "{link}");
        for id in primary.split(' ').chain(others.split(' ')) {
            let chart = chart(&outcome, id);
            assert!(chart.reading_at(&Look::default(), 0, 0).is_some(), "{link}: {id} is empty");
            assert!(chart.summary.contains(|c: char| c.is_ascii_digit()), "{link}: {id}");
        }
        let unstarted = Session::new(&Link::parse(link).unwrap()).unwrap().outcome();
        assert_eq!(ids(charts(&unstarted), |chart| chart.primary), primary, "{link}, unstarted");
    }
}

#[test]
fn a_high_warm_up_does_not_flatten_the_trace() {
    let mut report = report("system=helium");
    assert!(report.trace.time[0] < report.trace.warmup_end);
    report.trace.value[0] = 1000.0;
    let outcome = Outcome::Run(report.into());
    let trace = chart(&outcome, "trace");
    let heights = (50..100).map(|window| reading(&trace, 0, window).y);
    let (top, bottom) =
        heights.fold((f64::MAX, 0.0), |(top, bottom), y| (y.min(top), y.max(bottom)));
    assert!(bottom - top > 0.2 * Look::default().height, "{top} to {bottom}");
    assert_labels(&trace, &["sweep", "energy (Ha)", "mean", "ground state", "warm-up"]);
    let warmup = chart(&outcome, "warmup");
    assert!(reading(&warmup, 0, 50).y - reading(&warmup, 0, 0).y > 0.6 * Look::default().height);
}

#[test]
fn an_exact_state_has_a_flat_trace_and_an_exact_curve() {
    let outcome = run("system=hydrogen&kappa=1");
    let trace = chart(&outcome, "trace");
    assert!((reading(&trace, 0, 0).y - reading(&trace, 0, 99).y).abs() < 0.01);
    assert_labels(&trace, &["−0.50"]);
    assert_labels(
        &chart(&outcome, "radial"),
        &["exact ground state", "r (bohr)", "density (bohr⁻³)"],
    );
}

#[test]
fn diffusion_shows_three_densities_a_ladder_and_the_fit() {
    let outcome = run("system=helium&method=dmc");
    assert_labels(&chart(&outcome, "pair-distance"), &["VMC", "DMC (mixed)", "2 DMC − VMC"]);
    assert_labels(&chart(&outcome, "time-step"), &["runs", "fit", "Δt (1/Ha)"]);
    let ladder = chart(&outcome, "ladder");
    for width in [300.0, 400.0, 640.0] {
        let drawn = crate::labels_in(&ladder, &Look { width, ..Look::default() });
        for name in ["free", "HF", "VMC", "DMC", "exact", "measured"] {
            assert!(drawn.iter().any(|label| label == name), "no “{name}” at {width} px");
        }
    }
    let fit =
        chart(&run("system=hydrogen&kappa=0.9&method=dmc&scan=dt:0.1,0.15,0.2"), "scan-energy");
    assert_labels(&fit, &["linear fit"]);
    assert_eq!(reading(&fit, 2, 0).lines[1], "Δt = 0 Ha⁻¹");
}

#[test]
fn a_point_of_a_scan_opens_its_own_run() {
    let outcome = run("system=hydrogen&scan=kappa:1.2,1,0.8");
    let energies = chart(&outcome, "scan-energy");
    let point = reading(&energies, 0, 1);
    assert_eq!(point.lines, ["κ = 1 bohr⁻¹", "energy = −0.5 Ha"]);
    assert_eq!(energies.reading_near(&Look::default(), point.x + 9.0, point.y - 9.0), Some(point));
    let link = reading(&energies, 0, 0).link.unwrap();
    assert_eq!(Link::parse(&link).unwrap().value("kappa").unwrap(), "0.8");
    assert_eq!(chart(&outcome, "scan-variance").log, Some(false), "a zero must stay in sight");
}

#[test]
fn two_keys_give_a_family_or_a_map_with_the_optimisers_path() {
    let family = chart(&run("coulomb=off&scan=n:2,6&scan2=omega:0.01,0.1,1"), "scan-energy");
    assert_labels(&family, &["N = 2", "N = 6", "trap frequency ω (Ha)", "0.01", "0.1", "1"]);
    assert_eq!(reading(&family, 1, 2).lines, ["N = 6", "ω = 1 Ha", "energy = 10 Ha"]);

    let link = "scan=alpha:0.8:1.2:3&scan2=beta:0.6,0.2&optimize=sr&iterations=5";
    let map = chart(&run(link), "scan-energy");
    assert_eq!(map.scene(&Look::default()).rasters[0].columns, 3);
    assert_labels(
        &map,
        &["orbital scale α", "Jastrow range β (1/bohr)", "energy (Ha)", "optimiser's path and end"],
    );
    assert!(reading(&map, 0, 2).link.unwrap().contains("alpha=1.2&beta=0.2"));
}

#[test]
fn a_comparison_names_runs_by_what_sets_them_apart() {
    let reports = ["n=2&omega=1", "n=2&omega=0.5", "system=helium"].map(report);
    let charts = comparison_charts(&reports, Default::default());
    assert_labels(&charts[0], &["A: Quantum dot, ω = 1", "B: Quantum dot, ω = 0.5", "C: Helium"]);
    let radial = charts.iter().find(|chart| chart.id == "radial").unwrap();
    assert!(labels(radial).contains(&"density (each run's units)".into()));
    assert_eq!(ids(charts, |chart| chart.primary), "trace radial");
    assert_eq!(comparison_table(&reports, Default::default()).rows[0].cells.len(), 4);
}
