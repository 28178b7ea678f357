//! Backflow's links, its slice and its probe. Its energies are in `validation`.

use crate::{outcome, run};
use qmc_lab::link::edit;
use qmc_lab::report::CrossSection;
use qmc_lab::{Link, Outcome};

#[test]
fn its_optimum_is_a_link_with_the_same_bits() {
    let optimised = outcome("n=6&jastrow=backflow&iterations=12&walkers=32&warmup=100&steps=300");
    let Outcome::Run(report) = &optimised else { panic!("it is no scan") };
    let again = outcome(report.optimization.as_ref().unwrap().optimum_link.as_ref().unwrap());
    assert_eq!(again.fingerprint(), report.fingerprint);
    let short = report.optimization.as_ref().unwrap().short_link.as_ref().unwrap();
    assert!(outcome(short).share_link().len() < 750, "{short}");
    assert_eq!(Outcome::from_json(&optimised.to_json()).unwrap(), optimised);
}

#[test]
fn a_flexible_optimum_has_a_short_link_of_the_same_energy() {
    for system in ["system=helium", "n=6"] {
        let full = run(&format!(
            "{system}&jastrow=flex&iterations=10&dt=0.3&walkers=64&warmup=100&steps=2000"
        ));
        let links = full.optimization.unwrap();
        let (long, short) = (links.optimum_link.unwrap(), links.short_link.unwrap());
        assert!(short.len() < 420 && short.len() + 200 < long.len(), "{short}");
        let rounded = run(&short).energy;
        assert!(
            (rounded.mean - full.energy.mean).abs() < 4.0 * rounded.error.hypot(full.energy.error)
        );
        assert!(rounded.error < 1e-4 * rounded.mean.abs());
    }
}

#[test]
fn every_way_of_sampling_gives_one_energy() {
    let start = run("n=5&jastrow=backflow&iterations=4&walkers=32&warmup=200&steps=6000");
    let link = start.optimization.unwrap().optimum_link.unwrap();
    for (key, value, steps) in [
        ("moves", "one", 2000),
        ("sampler", "metropolis", 12_000),
        ("force", "numeric", 600),
        ("laplacian", "numeric", 600),
    ] {
        let found = run(&edit(&edit(&link, key, value), "steps", &steps.to_string())).energy;
        let error = found.error.hypot(start.energy.error);
        assert!(
            (found.mean - start.energy.mean).abs() < 4.0 * error && error < 3e-3,
            "{key}: {found:?}"
        );
    }
}

#[test]
fn free_and_lone_electrons_stay_at_their_exact_energies() {
    for (link, exact) in
        [("n=1", 1.0), ("n=3&coulomb=off", 4.0), ("n=2&spin=1&omega=0.333333", 1.333_332)]
    {
        let found =
            run(&format!("{link}&jastrow=backflow&iterations=20&walkers=32&steps=2000")).energy;
        assert!(
            found.mean > exact - 4.0 * found.error - 1e-6 && found.mean < exact + 0.01,
            "{link}: {found:?}"
        );
    }
}

#[test]
fn what_does_not_fit_is_refused_and_an_edit_drops_it() {
    for (link, cause) in [
        ("n=31&jastrow=backflow", "at most 30 electrons"),
        ("n=6&jastrow=backflow&coefficients=1,2", "71 numbers"),
        ("system=helium&jastrow=backflow", "pade, none or flex"),
    ] {
        let message = Link::parse(link).unwrap_err().to_string();
        assert!(message.contains(cause), "{link}: {message}");
    }
    let flexible = format!("n=6&coefficients={}", ["0.1"; 23].join(","));
    let edited = Link::parse(&edit(&flexible, "jastrow", "backflow")).unwrap();
    assert_eq!(["optimize", "moves"].map(|key| edited.value(key).unwrap()), ["sr", "all"]);
}

/// At a place, from the four cells around it.
fn between_cells(slice: &CrossSection, values: &[f32], place: [f64; 2]) -> f64 {
    let [x, y] = place.map(|at| ((at / slice.extent + 1.0) * slice.size as f64 - 1.0) / 2.0);
    let weight = |cell: usize| {
        let near = |at: f64, index: usize| (1.0 - (at - index as f64).abs()).max(0.0);
        near(x, cell % slice.size) * near(y, cell / slice.size)
    };
    values.iter().enumerate().map(|(cell, &value)| weight(cell) * f64::from(value)).sum()
}

#[test]
fn the_node_bends_but_still_passes_through_the_equal_spins() {
    let slice = run("n=6&jastrow=backflow&iterations=15&walkers=32&steps=300").slice.unwrap();
    let [a, b] = slice.equal_spins[..] else { panic!("two others have spin up") };
    assert_eq!(slice.opposite_spins.len(), 3);
    let on_line = |share: f64| [0, 1].map(|axis| a[axis] + share * (b[axis] - a[axis]));
    let furthest = |values: &[f32], shares: &[f64]| {
        let sizes = shares.iter().map(|&share| between_cells(&slice, values, on_line(share)).abs());
        sizes.fold(0.0, f64::max)
    };
    // det(1, x, y) vanishes where the three lie on a line.
    let shares = Vec::from_iter((-5..=15).map(|step| f64::from(step) / 10.0));
    assert!(furthest(&slice.without_backflow, &shares) < 0.004);
    assert!(furthest(&slice.psi, &[0.0, 1.0]) < 0.004 && furthest(&slice.psi, &shares) > 0.015);

    for (link, equal) in
        [("n=9", Some(5)), ("n=8&dim=3", Some(3)), ("n=3&spin=1.5", Some(2)), ("n=2", None)]
    {
        let slice =
            run(&format!("{link}&jastrow=backflow&optimize=none&walkers=8&warmup=50&steps=50"))
                .slice;
        assert_eq!(slice.map(|it| it.equal_spins.len()), equal, "{link}");
    }
}

#[test]
fn the_probe_gives_the_shifted_positions() {
    // With c1 alone, x₁ = r₁ + c1 u³ (r₁ − r₂), where u = 1/(1 + 0.4 r₁₂) = 1/2.
    let link = format!("n=2&jastrow=backflow&coefficients=0.8{}", ",0".repeat(70));
    let probe = qmc_lab::probe::Probe::new(&Link::parse(&link).unwrap()).unwrap();
    let shifted = probe.at("1.5 1; -1 1").unwrap().shifted_positions.unwrap().concat();
    assert!(
        shifted.iter().zip([1.75, 1.0, -1.25, 1.0]).all(|(a, b)| (a - b).abs() < 1e-12),
        "{shifted:?}"
    );
}
