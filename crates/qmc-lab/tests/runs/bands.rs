//! The errors of traces and densities are as large as the true scatter of their points.

use crate::{numbers, outcome, run, session};
use qmc_lab::report::{Curve, Trace};
use qmc_lab::{Link, Outcome, Session};
use std::f64::consts::PI;
use std::time::Duration;

const HELIUM: &str = "system=helium&kappa=2&beta=0.5&alpha=0.15";
const HELIUM_ENERGY: f64 = -2.878_174_7;

fn root_mean_square(values: impl Iterator<Item = f64>) -> f64 {
    let (count, squares) =
        values.fold((0.0, 0.0), |(n, sum), value| (n + 1.0, sum + value * value));
    assert!(count >= 20.0);
    f64::sqrt(squares / count)
}

/// The rms distance of the measured points from `exact`, and the rms of their errors.
fn scatter_and_band(trace: &Trace, exact: f64) -> (f64, f64) {
    let measured = || (0..trace.time.len()).filter(|&point| trace.time[point] > trace.warmup_end);
    let scatter = root_mean_square(measured().map(|point| trace.value[point] - exact));
    (scatter, root_mean_square(measured().map(|point| trace.error[point])))
}

#[test]
fn a_traces_band_is_the_scatter_of_its_points() {
    for keys in [
        "walkers=300&steps=8000&window=20",
        "walkers=129&steps=8000&window=21&step=0.3",
        "walkers=45&steps=1000",
        "walkers=5&steps=30000&step=0.3",
        "walkers=2&steps=30000&window=70",
        "walkers=1&steps=60000",
    ] {
        let trace = run(&format!("{HELIUM}&{keys}&warmup=1000")).trace;
        let (scatter, band) = scatter_and_band(&trace, HELIUM_ENERGY);
        assert!((band / scatter - 1.0).abs() < 0.2, "{keys}: {band} for {scatter}");
    }
    let diffusion = run("method=dmc&dt=0.05&walkers=32&steps=20000&window=50");
    let (scatter, band) = scatter_and_band(&diffusion.trace, 3.0);
    assert!((band / scatter - 1.0).abs() < 0.2, "{band} for {scatter}");

    // The potential energy of this path is 0.2197222, by its Gaussian integral.
    for walkers in [1, 8] {
        let path = run(&format!("system=oscillator&ends=fixed&walkers={walkers}&steps=8000"))
            .path
            .unwrap();
        let (scatter, band) = scatter_and_band(&path.potential, 0.219_722_2);
        assert!((band / scatter - 1.0).abs() < 0.2, "{band} for {scatter}");
    }
}

#[test]
fn a_band_is_measured_where_it_stands() {
    // The walkers start near the nucleus, where the local energy κ/r − 1/r − κ²/2 varies most.
    let trace =
        run("system=hydrogen&kappa=0.2&step=1&walkers=512&warmup=4000&steps=1&window=1").trace;
    let [early, late] =
        [0, 3900].map(|from| root_mean_square(trace.error[from..][..20].iter().copied()));
    assert!(early > 2.0 * late && late > 0.0, "{early} and {late}");
}

#[test]
fn three_steps_give_three_bands() {
    let [short, good, long] = [0.1, 1.0, 10.0].map(|step| {
        let keys = format!("step={step}&walkers=300&window=1000&warmup=4000&steps=26000");
        let trace = run(&format!("{HELIUM}&{keys}")).trace;
        assert_eq!(trace.time, Vec::from_iter((0..30).map(|k| 500.0 + 1000.0 * f64::from(k))));
        scatter_and_band(&trace, HELIUM_ENERGY).1
    });
    assert!(short > 3.0 * good && long > 3.0 * good, "{short} {good} {long}");
    assert!((short / long).ln().abs() > 0.15, "{short} {long}");
}

#[test]
fn a_window_changes_only_the_trace() {
    for link in
        ["n=6&walkers=9&warmup=130&steps=1010", "method=dmc&walkers=9&warmup=130&steps=1010"]
    {
        let (plain, windowed) = (run(link), run(&format!("{link}&window=100")));
        assert!(!plain.link.contains("window") && windowed.link.contains("&window=100&"));
        assert_eq!(run(&format!("{link}&window=auto")).link, plain.link);
        // Two windows in the warm-up, and eleven after it; the last of each is short.
        let trace = &windowed.trace;
        let sweeps: Vec<_> =
            trace.time.iter().map(|time| (time / trace.end * 1140.0).round()).collect();
        assert_eq!(
            (sweeps.len(), &sweeps[..3], sweeps[12]),
            (13, &[50.0, 115.0, 180.0][..], 1135.0)
        );
        let sum: f64 = trace.value[2..12].iter().sum::<f64>() * 100.0 + trace.value[12] * 10.0;
        assert!((sum / 1010.0 - plain.energy.mean).abs() < 0.3 * plain.energy.error);

        let mut restored = windowed.clone();
        (restored.link, restored.trace) = (plain.link.clone(), plain.trace.clone());
        restored.window = None;
        let [restored, plain] = [restored, plain].map(|run| numbers(Outcome::Run(Box::new(run))));
        assert!(restored == plain, "{link}");
    }
    let refusal = Link::parse("steps=99000&warmup=1000&window=19").unwrap_err();
    assert!(refusal.message.ends_with("window must be at least 20."), "{refusal}");
}

#[test]
fn the_new_keys_survive_a_checkpoint() {
    for link in [
        "n=20&walkers=130&warmup=100&steps=600&window=70",
        "system=oscillator&moves=staging&slices=3000&walkers=40&warmup=50&steps=200&window=9",
        "method=dmc&alpha=2&dt=0.1&feedback=3&walkers=20&warmup=50&steps=200&window=9",
    ] {
        let mut session = session(link);
        while !session.is_finished() {
            (0..50).for_each(|_| session.advance(Duration::ZERO));
            session = Session::resume(&session.checkpoint()).unwrap();
        }
        assert!(numbers(session.outcome()) == numbers(outcome(link)), "{link}");
    }
}

/// The rms of (density − exact)/error over the bins that hold more than 2% of the peak.
fn distance(curves: &[Curve], exact: impl Fn(f64) -> f64) -> f64 {
    let distances = curves.iter().flat_map(|curve| {
        let peak = curve.x.iter().map(|&x| exact(x)).fold(0.0, f64::max);
        let (error, width, exact) =
            (curve.error.as_ref().unwrap(), curve.x[1] - curve.x[0], &exact);
        // Simpson's rule, since a bin holds the mean over its width.
        let in_bin =
            move |x| (exact(x - width / 2.0) + 4.0 * exact(x) + exact(x + width / 2.0)) / 6.0;
        let bins = (0..curve.x.len()).filter(move |&bin| exact(curve.x[bin]) > 0.02 * peak);
        bins.map(move |bin| (curve.y[bin] - in_bin(curve.x[bin])) / error[bin])
    });
    root_mean_square(distances)
}

#[test]
fn a_densitys_band_is_its_true_error() {
    // Errors from 16 batches give Student's t, whose rms is 1.07.
    let is_true = |distance: f64| (0.9..1.3).contains(&distance);
    let seeds =
        |link: &str| Vec::from_iter((1..=10).map(|seed| run(&format!("{link}&seed={seed}"))));
    for keys in [
        "walkers=100&steps=200",
        "walkers=9&steps=10000&step=0.7",
        "walkers=1&steps=60000&dt=0.1",
        "walkers=20&steps=3000&method=dmc&dt=0.1",
    ] {
        let runs = seeds(&format!("coulomb=off&warmup=500&{keys}"));
        let radial = runs.iter().map(|run| run.densities.radial_probability.clone().unwrap());
        let pairs = runs.iter().map(|run| run.densities.pair_distance.clone().unwrap());
        let radial = distance(&Vec::from_iter(radial), |r| 2.0 * r * (-r * r).exp());
        let pairs = distance(&Vec::from_iter(pairs), |r| r * (-r * r / 2.0).exp());
        assert!(is_true(radial) && is_true(pairs), "{keys}: {radial} and {pairs}");
    }

    let runs = seeds("system=bosons&n=3&dim=1&walkers=20&steps=3000&method=dmc&dt=0.1");
    let curves =
        runs.into_iter().map(|run| run.dmc.unwrap().extrapolated_densities.along_x.unwrap());
    let extrapolated = distance(&Vec::from_iter(curves), |x| (-x * x).exp() / PI.sqrt());
    assert!(is_true(extrapolated), "{extrapolated}");
}
