//! What a report says beside the energy.

use crate::run;
use qmc_lab::report::Curve;

#[test]
fn the_reference_belongs_to_the_hamiltonian() {
    for (link, expected) in [
        ("n=2&omega=1&alpha=0.5", Some(3.0)),
        ("n=2&omega=0.28", Some(1.021_644)),
        ("n=2&dim=3&omega=0.1", Some(0.5)),
        ("n=12&omega=0.28&jastrow=none", Some(25.63577)),
        ("n=20&dim=3&omega=1", Some(142.8875)),
        ("n=6&omega=0.3", None),
        ("n=56&omega=0.5&coulomb=off", Some(140.0)),
        ("n=40&dim=3&omega=1&coulomb=off", Some(150.0)),
        ("system=helium&z=3", Some(-7.279_913_41)),
        ("system=helium&z=5", None),
        ("system=bosons&n=20&a=0.433", Some(66.905)),
        ("system=bosons&n=20&a=0.433&gamma=2", None),
        ("system=bosons&n=10&a=0&gamma=3", Some(25.0)),
        ("system=bosons&n=7&dim=2", Some(7.0)),
        ("system=oscillator&dim=2&omega=1&omega_y=10", Some(5.5)),
    ] {
        let reference = run(&format!("{link}&walkers=1&warmup=0&steps=2")).reference;
        let rounded = |energy: f64| (energy * 1e7).round();
        assert_eq!(reference.map(|known| rounded(known.energy)), expected.map(rounded), "{link}");
    }
}

/// ∫ |histogram − exact| over ∫ exact.
fn mismatch(curve: &Curve) -> f64 {
    let exact = curve.exact.as_ref().expect("an exact curve");
    let apart: f64 = curve.y.iter().zip(exact).map(|(found, exact)| (found - exact).abs()).sum();
    apart / exact.iter().sum::<f64>()
}

#[test]
fn histograms_of_eigenstates_lie_on_the_exact_curves() {
    for link in [
        "system=hydrogen&kappa=1&steps=20000",
        "n=12&omega=0.28&coulomb=off&alpha=1&steps=2000",
        "n=8&dim=3&coulomb=off&alpha=1&steps=2000",
        "n=2&coulomb=off&alpha=1&steps=20000",
        "system=bosons&n=10&dim=1&alpha=0.5&steps=4000",
        "system=bosons&n=10&gamma=2.82843&alpha=0.5&steps=4000",
        "system=oscillator&ends=fixed&dim=2&omega=2&omega_y=10&tau=100&slices=400&warmup=200&steps=200",
    ] {
        let all = run(&format!("{link}&walkers=64")).densities;
        let curves = [all.radial_probability, all.along_x, all.along_y, all.along_z];
        let pairs = all.pair_distance.filter(|curve| curve.exact.is_some());
        let curves: Vec<_> = curves.into_iter().chain([pairs]).flatten().collect();
        assert!(!curves.is_empty());
        for curve in curves {
            assert!(mismatch(&curve) < 0.03, "{link}: {}", mismatch(&curve));
        }
        assert!(all.radial.is_none_or(|curve| mismatch(&curve) < 0.1), "{link}");
    }
}

#[test]
fn forward_walking_and_extrapolation_bring_the_density_nearer_to_tauts() {
    let report = run("alpha=0.8&beta=0.4&method=dmc&dt=0.03&walkers=256&steps=12000");
    let dmc = report.dmc.unwrap();
    let [vmc, mixed, extrapolated, pure] =
        [dmc.vmc_densities, dmc.mixed_densities, dmc.extrapolated_densities, report.densities]
            .map(|densities| mismatch(&densities.radial_probability.unwrap()));
    assert!(vmc > 1.5 * mixed && mixed > 1.5 * extrapolated, "{vmc} {mixed} {extrapolated}");
    assert!(mixed > 3.0 * pure, "{mixed} {pure}");
    assert_eq!(dmc.experiment, None);
}

#[test]
fn the_virial_balance_vanishes_in_an_eigenstate_only() {
    for (link, is_eigenstate) in [
        ("system=hydrogen&kappa=1", true),
        ("system=hydrogen&kappa=1.2", false),
        ("n=6&coulomb=off&alpha=1", true),
        ("n=6&coulomb=off&alpha=0.9", false),
    ] {
        let virial = run(&format!("{link}&walkers=64&steps=2000")).observables["virial"];
        assert_eq!(virial.mean.abs() < 4.0 * virial.error, is_eigenstate, "{link}: {virial:?}");
    }
}

#[test]
fn stronger_feedback_holds_the_population_closer() {
    let link = "alpha=0.8&method=dmc&dt=0.05&walkers=100&steps=10000";
    let [weak, usual, strong] = ["0.1", "1", "10"].map(|feedback| {
        let report = run(&format!("{link}&feedback={feedback}"));
        assert!(
            (report.energy.mean - 3.0).abs() < 4.0 * report.energy.error
                && report.energy.error < 4e-3
        );
        let sizes = report.dmc.unwrap().population.value;
        let squares: f64 = sizes.iter().map(|size| (size - 100.0).powi(2)).sum();
        (report.fingerprint, (squares / sizes.len() as f64).sqrt())
    });
    assert!(weak.1 > 2.0 * usual.1 && usual.1 > 2.0 * strong.1, "{weak:?} {usual:?} {strong:?}");
    // At ω = 1, auto is 1.
    let auto = run(&format!("{link}&feedback=auto"));
    assert!(auto.fingerprint == usual.0 && !auto.link.contains("feedback"));
}

#[test]
fn with_staging_fine_slices_relax_as_fast_as_coarse_ones() {
    let [coarse, fine] = [100, 3200].map(|slices| {
        let keys = "tau=20&moves=staging&walkers=32&warmup=100&steps=600";
        let report = run(&format!("system=oscillator&ends=fixed&slices={slices}&{keys}"));
        assert!(report.reliable && (report.acceptance - 0.6).abs() < 0.05, "{}", report.acceptance);
        // The fixed ends take 1/(2τ) off the 1/2 of the ground state.
        let x2 = report.observables["x2"];
        assert!((x2.mean - 0.475).abs() < 0.005 + 4.0 * x2.error && x2.error < 4e-3, "{x2:?}");
        (x2.error, report.step * 20.0 / f64::from(slices))
    });
    assert!(
        fine.0 < 1.5 * coarse.0 && (fine.1 / coarse.1 - 1.0).abs() < 0.15,
        "{coarse:?} {fine:?}"
    );
}

#[test]
fn a_result_lists_its_stages_and_describes_each_observable() {
    for (link, stages) in [
        ("n=2", &["measure"][..]),
        ("system=oscillator&ends=fixed&slices=20", &["measure"]),
        ("system=h2&optimize=sr&iterations=2&method=dmc", &["optimize", "large_step", "measure"]),
        ("system=helium&jastrow=flex&iterations=2", &["optimize", "baseline", "measure"]),
    ] {
        let report = run(&format!("{link}&walkers=16&warmup=20&steps=50"));
        assert_eq!(Vec::from_iter(report.stages.iter().map(|stage| &stage.name)), stages);
        assert_eq!(report.stages.iter().map(|stage| stage.moves).sum::<u64>(), report.moves);
        assert_eq!(report.stages.last().unwrap().energy, report.energy);
        let mut described = Vec::from_iter(report.quantities.iter().map(|it| &*it.name));
        described.sort();
        assert_eq!(Vec::from_iter(report.observables.keys()), described);
    }
}
