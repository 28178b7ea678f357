//! Error bands, and what the densities' pictures show.

use crate::{assert_labels, chart, reading, records, report, run};
use qmc_lab::{Outcome, report::Report};
use qmc_plot::{Chart, Look, charts, comparison_charts};

fn full_run(link: &str) -> Report {
    let Outcome::Run(report) = qmc_lab::run(link).unwrap() else { panic!("{link} is a scan") };
    *report
}

fn among(charts: Vec<Chart>, id: &str) -> Chart {
    charts.into_iter().find(|chart| chart.id == id).unwrap()
}

/// The height of each error band in the SVG, in pixels, at each of its points.
fn bands(chart: &Chart) -> Vec<Vec<f64>> {
    let svg = chart.svg(&Look::default());
    let document = roxmltree::Document::parse(&svg).unwrap();
    let is_band = |node: &roxmltree::Node| {
        node.has_tag_name("polygon") && node.attribute("opacity") == Some("0.22")
    };
    let heights = |node: roxmltree::Node| {
        let corners = node.attribute("points").unwrap().split_whitespace();
        let ys: Vec<f64> =
            corners.map(|it| it.split_once(',').unwrap().1.parse().unwrap()).collect();
        // The SVG counts in tenths of a pixel.
        (0..ys.len() / 2).map(|index| 0.1 * (ys[ys.len() - 1 - index] - ys[index])).collect()
    };
    document.descendants().filter(is_band).map(heights).collect()
}

fn errors_in_csv(chart: &Chart, series: &str) -> Vec<f64> {
    let rows = records(&chart.csv()).into_iter().filter(|row| row["series"].starts_with(series));
    rows.map(|row| row["error"].parse().unwrap()).collect()
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

#[test]
fn every_density_has_its_errors_in_the_picture_and_the_csv() {
    let dmc = report("system=helium&method=dmc");
    let (outcome, diffusion) = (Outcome::Run(dmc.clone().into()), dmc.dmc.as_ref().unwrap());
    for (name, densities) in [
        ("VMC", &diffusion.vmc_densities),
        ("DMC", &dmc.densities),
        ("2 DMC", &diffusion.extrapolated_densities),
    ] {
        for (id, curve) in
            [("radial", &densities.radial), ("pair-distance", &densities.pair_distance)]
        {
            let chart = chart(&outcome, id);
            assert_eq!(Some(errors_in_csv(&chart, name)), curve.as_ref().unwrap().error);
            assert_eq!(bands(&chart).len(), 3);
        }
    }
    let runs = ["n=2&omega=1", "n=2&omega=0.5"].map(report);
    for charts in
        [comparison_charts(&runs, Default::default()), charts(&run("n=2&scan=omega:1,0.5"))]
    {
        let pairs = among(charts, "pair-distance");
        assert!(bands(&pairs).len() == 2 && bands(&pairs).iter().all(|band| mean(band) > 1.0));
        assert_eq!(errors_in_csv(&pairs, "").len(), 200);
    }
}

#[test]
fn a_density_without_errors_is_drawn_without_a_band() {
    let mut old = report("system=helium");
    old.densities.radial.as_mut().unwrap().error = None;
    let radial = chart(&Outcome::Run(old.into()), "radial");
    assert!(bands(&radial).is_empty() && reading(&radial, 0, 1000).column == 99);
}

#[test]
fn chosen_windows_are_drawn_as_they_were_measured() {
    for link in ["system=helium&window=1", "system=helium&window=100", "n=2&method=dmc&window=50"] {
        let report = report(link);
        let trace = chart(&Outcome::Run(report.clone().into()), "trace");
        assert_eq!(
            errors_in_csv(&trace, if report.dmc.is_some() { "mixed" } else { "" }),
            report.trace.error,
            "{link}"
        );
        assert_eq!(bands(&trace)[0].len(), report.trace.error.len(), "{link}");
    }
}

#[test]
fn pooled_windows_have_the_errors_that_the_walkers_show_in_windows_of_that_width() {
    // From windows that are independent to ones that hardly differ.
    for system in [
        "system=helium&step=1",
        "system=helium&step=0.1",
        "system=helium&step=10",
        "system=oscillator",
    ] {
        let link = format!("{system}&walkers=64&warmup=1024&steps=2176");
        let pooled = chart(&Outcome::Run(full_run(&link).into()), "trace");
        let direct = full_run(&format!("{link}&window=32")).trace.error;
        let errors = errors_in_csv(&pooled, "");
        assert_eq!(errors.len(), direct.len());
        let ratio = mean(&errors[32..]) / mean(&direct[32..]);
        println!("{system}: {ratio}");
        // Ignoring the correlation, or taking it as perfect, is off by up to a factor of 2.
        assert!((ratio - 1.0).abs() < 0.15, "{system}: {ratio}");
    }
}

#[test]
fn too_short_and_too_long_steps_show_as_wider_bands() {
    let runs = [0.1, 1.0, 10.0].map(|step| {
        full_run(&format!(
            "system=helium&step={step}&walkers=300&window=1000&steps=6000&warmup=4000"
        ))
    });
    let trace = among(comparison_charts(&runs, Default::default()), "trace");
    let drawn: Vec<_> = bands(&trace).iter().map(|band| mean(&band[4..])).collect();
    let measured = runs.map(|run| mean(&run.trace.error[4..]));
    println!("{drawn:?} px, {measured:?} Ha");
    assert!(drawn[1] > 5.0 && drawn[0] > 1.5 * drawn[1] && drawn[2] > 1.5 * drawn[1]);
    for index in [0, 2] {
        let ratio = (drawn[index] / drawn[1]) / (measured[index] / measured[1]);
        assert!((ratio - 1.0).abs() < 0.05, "{ratio}");
    }
}

/// The drawn points of a series, as the readout gives them: r, the density and its error.
fn drawn(chart: &Chart, series: usize) -> Vec<[f64; 3]> {
    let point = |column| {
        let lines = reading(chart, series, column).lines;
        let [r, density] =
            [2, 1].map(|back| lines[lines.len() - back].split(' ').nth(2).unwrap().to_owned());
        let (value, error) = density.trim_end_matches(')').split_once('(')?;
        let decimals = value.split_once('.').map_or(0, |(_, fraction)| fraction.len());
        let error = error.parse::<f64>().ok()? / 10f64.powi(decimals as i32);
        Some([r.parse().ok()?, value.parse().ok()?, error])
    };
    (0..=reading(chart, series, 1000).column).map_while(point).collect()
}

/// The slope of ln density between the points nearest to two radii, and its error.
fn slope(points: &[[f64; 3]], from: f64, to: f64) -> (f64, f64) {
    let [inner, outer] = [from, to].map(|r| points.iter().find(|point| point[0] >= r).unwrap());
    let length = outer[0] - inner[0];
    ((outer[1] / inner[1]).ln() / length, (inner[2] / inner[1]).hypot(outer[2] / outer[1]) / length)
}

#[test]
fn heliums_density_shows_the_cusp_and_the_decay() {
    let outcome = Outcome::Run(full_run("system=helium&method=dmc&steps=60000").into());
    let log = chart(&outcome, "radial-log");
    assert_eq!(log.log, Some(true));
    assert_labels(&log, &["DMC (pure)", "slope −2Z"]);
    for series in 0..3 {
        let heights: Vec<_> =
            (0..8).map(|it| reading(&chart(&outcome, "radial"), series, it).y).collect();
        assert!(heights.is_sorted(), "series {series} dips: {heights:?}");
    }
    let points = drawn(&log, 2);
    // Kato's −2Z holds at r = 0; over the first 0.3 bohr the exact slope eases by about 0.1.
    let (cusp, error) = slope(&points, 0.0, 0.3);
    println!("cusp {cusp} ± {error}");
    assert!(error < 0.2 && (cusp + 3.9).abs() < 4.0 * error, "{cusp} ± {error}");
    // Far out ρ ∝ r^(2/k − 2) exp(−2kr), with k = √(2I) and I = 0.9037 Ha.
    let k = (2.0 * 0.9037_f64).sqrt();
    let expected = -2.0 * k + (2.0 / k - 2.0) * (2.8_f64 / 1.8).ln();
    let (decay, error) = slope(&points, 1.8, 2.8);
    println!("decay {decay} ± {error}, not {expected}");
    assert!(error < 0.1 && (decay - expected).abs() < 4.0 * error, "{decay} ± {error}");
}

#[test]
fn hydrogens_drawn_density_is_the_exact_one_right_up_to_the_nucleus() {
    let outcome = Outcome::Run(full_run("system=hydrogen&kappa=1&walkers=256&steps=20000").into());
    let points = drawn(&chart(&outcome, "radial-log"), 0);
    for &[r, density, error] in &points[..10] {
        let exact = (-2.0 * r).exp() / std::f64::consts::PI;
        assert!(error < 0.03 * exact && (density - exact).abs() < 4.0 * error, "at {r}");
    }
    assert!(charts(&run("n=2")).iter().all(|chart| chart.id != "radial-log"));
}
