//! Dots with any number of electrons and any spin.

use crate::{codes, run, scan};
use qmc_lab::Link;
use qmc_lab::report::{Curve, Estimate};
use rayon::prelude::*;

/// The energy over ω of the lowest `count` orbitals. Shell k holds k + 1 of them in a plane, and
/// (k + 1)(k + 2)/2 in space.
fn lowest_levels(dim: usize, count: usize) -> f64 {
    let orbitals = |k: usize| if dim == 2 { k + 1 } else { (k + 1) * (k + 2) / 2 };
    (0..).flat_map(|k| vec![k as f64 + dim as f64 / 2.0; orbitals(k)]).take(count).sum()
}

#[test]
fn free_electrons_are_exact_at_every_number_and_spin() {
    let mut fillings = Vec::new();
    for (dim, n) in (2..=3).flat_map(|dim| (1..=56usize).map(move |n| (dim, n))) {
        let link = |down| format!("dim={dim}&n={n}&spin={}/2&coulomb=off&omega=1.5", n - 2 * down);
        let possible = Vec::from_iter((0..=n / 2).filter(|&down| Link::parse(&link(down)).is_ok()));
        assert!(dim == 3 || possible.len() == n / 2 + 1, "n={n}");
        fillings.extend(possible.into_iter().map(|down| (link(down), dim, n - down, down)));
    }
    // The determinants of the two spins are independent, so each size need only come once.
    let mut seen = std::collections::BTreeSet::new();
    fillings.retain(|&(_, dim, up, down)| {
        let news = [(0, up + down), (1, up), (2, down)].map(|size| seen.insert((dim, size)));
        news.contains(&true)
    });
    fillings.par_iter().for_each(|(link, dim, up, down)| {
        let report = run(&format!("{link}&walkers=4&warmup=20&steps=20"));
        let energy = 1.5 * (lowest_levels(*dim, *up) + lowest_levels(*dim, *down));
        assert!(report.exact && report.variance < 1e-18 * energy * energy, "{link}");
        assert!((report.energy.mean / energy - 1.0).abs() < 1e-10, "{link}: {:?}", report.energy);
        assert_eq!(report.reference.unwrap().energy, energy, "{link}");
    });
}

#[test]
fn the_spin_follows_hunds_rule_and_stays_out_of_the_link() {
    let spins = [0.5, 0.0, 0.5, 1.0, 0.5, 0.0, 0.5, 1.0, 1.5, 1.0, 0.5, 0.0, 0.5, 1.0, 1.5, 2.0];
    let in_space = [(3, 0.5), (4, 1.0), (5, 1.5), (7, 0.5), (14, 3.0), (30, 5.0)];
    let flat = (1..).zip(spins).map(|(n, spin)| (format!("n={n}"), spin));
    for (link, spin) in flat.chain(in_space.map(|(n, spin)| (format!("n={n}&dim=3"), spin))) {
        let [default, stated] = [link.clone(), format!("{link}&spin={spin}")]
            .map(|link| Link::parse(&link).unwrap().to_string());
        assert!(default == stated && !default.contains("spin"), "{link}");
    }
    assert!(Link::parse("n=5&spin=3/2").unwrap().to_string().contains("&spin=1.5&"));
}

#[test]
fn an_impossible_spin_is_refused_with_the_possible_ones() {
    for (link, expected) in [
        ("n=4&spin=0.5", "0, 1 or 2"),
        ("n=3&spin=2.5", "0.5 or 1.5"),
        ("n=3&spin=-0.5", "0.5 or 1.5"),
        ("n=2&spin=up", "0 or 1"),
        ("n=10&dim=3", "8, 9, 12"),
    ] {
        let message = Link::parse(link).unwrap_err().to_string();
        assert!(message.contains(expected), "{link}: {message}");
    }
}

#[test]
fn four_electrons_prefer_the_triplet() {
    for keys in ["omega=1&steps=1500", "omega=0.28&method=dmc&dt=0.05&steps=12000"] {
        let scan = scan(&format!("n=4&{keys}&scan=spin:0,1,2&walkers=128&warmup=300"));
        let [singlet, triplet] = [0, 1].map(|point| scan.points[point].energy);
        assert!(singlet.mean - triplet.mean > 10.0 * singlet.error.hypot(triplet.error));
        let [lowest] = &scan.lowest_spin[..] else { panic!("{:?}", scan.lowest_spin) };
        assert!(lowest.position == [1] && lowest.resolved && lowest.gap.mean > 0.0);
        let is_mixed =
            |at: usize| codes(&scan.points[at].warnings).contains(&"mixed_angular_momenta");
        assert_eq!([0, 1, 2].map(is_mixed), [true, false, false]);
    }
}

/// The points of a scan share their seed, and yet their errors are added as if independent.
#[test]
fn differences_of_energies_scatter_as_their_errors_say() {
    let seeds = 300;
    let sampling = format!("walkers=32&warmup=100&steps=150&scan2=seed:1:{seeds}:{seeds}");
    let spectrum = scan(&format!("scan=n:2,3,4,5&{sampling}")).addition;
    let at = |n: usize| spectrum.iter().filter(move |step| step.position[0] == n - 2);
    let spins = scan(&format!("n=4&scan=spin:0,1&{sampling}")).lowest_spin;
    let differences: [Vec<Estimate>; 3] = [
        at(4).map(|step| step.chemical_potential).collect(),
        at(4).filter_map(|step| step.addition_energy).collect(),
        spins.iter().map(|lowest| lowest.gap).collect(),
    ];
    for estimates in differences {
        assert_eq!(estimates.len(), seeds);
        let mean =
            |of: &dyn Fn(&Estimate) -> f64| estimates.iter().map(of).sum::<f64>() / seeds as f64;
        let centre = mean(&|it| it.mean);
        let ratio = (mean(&|it| (it.mean - centre).powi(2)) / mean(&|it| it.error.powi(2))).sqrt();
        // The scatter of a standard deviation is 1/√(2 × seeds).
        assert!((ratio - 1.0).abs() < 4.0 / (2.0 * seeds as f64).sqrt(), "{ratio}");
    }
}

#[test]
fn free_electrons_pay_only_for_a_new_shell() {
    let spectrum = scan("coulomb=off&omega=2&scan=n:1:8:8&walkers=4&warmup=20&steps=20").addition;
    for (step, shell) in spectrum.iter().zip([1.0, 1.0, 2.0, 2.0, 2.0, 2.0, 3.0, 3.0]) {
        assert!((step.chemical_potential.mean - 2.0 * shell).abs() < 1e-9);
    }
    let peaks = spectrum.iter().filter_map(|step| Some(step.addition_energy?.mean.round()));
    assert_eq!(Vec::from_iter(peaks), [0.0, 2.0, 0.0, 0.0, 0.0, 2.0, 0.0]);
}

fn assert_follows(curve: &Curve, exact: impl Fn(f64) -> f64) {
    let (errors, drawn) = (curve.error.as_ref().unwrap(), curve.exact.as_ref().unwrap());
    let inside = (0..curve.x.len()).filter(|&bin| (0.4..2.0).contains(&curve.x[bin]));
    let distances = Vec::from_iter(inside.map(|bin| {
        let expected = exact(curve.x[bin]);
        assert!((drawn[bin] / expected - 1.0).abs() < 0.01 && errors[bin] < 0.05 * expected);
        ((curve.y[bin] - expected) / errors[bin]).powi(2)
    }));
    let mean_square = distances.iter().sum::<f64>() / distances.len() as f64;
    assert!(distances.len() > 15 && mean_square < 2.5, "{mean_square}");
}

#[test]
fn each_spin_has_the_density_of_its_orbitals() {
    let report = run("n=4&coulomb=off&walkers=256&warmup=100&steps=2000");
    let [up, down] = &report.densities.by_spin[..] else { panic!("there are two spins") };
    let lowest = |r: f64| (-r * r).exp() / std::f64::consts::PI;
    assert_follows(up.radial.as_ref().unwrap(), |r| (1.0 + 2.0 * r * r) * lowest(r));
    assert_follows(down.radial.as_ref().unwrap(), lowest);
    for (spin, electrons) in [(up, 3.0), (down, 1.0)] {
        let map = spin.map.as_ref().unwrap();
        let cell = (2.0 * map.extent / map.size as f64).powi(2);
        let total = map.values.iter().map(|&value| f64::from(value) * cell).sum::<f64>();
        assert!((total / electrons - 1.0).abs() < 0.01, "{total}");
    }
    assert!(run("n=6&walkers=8&warmup=20&steps=20").densities.by_spin.is_empty());
}

/// Three charges at rest form an equilateral triangle.
#[test]
fn the_conditional_density_shows_the_wigner_molecule() {
    let report = run("n=3&spin=1.5&omega=0.01&walkers=128&warmup=300&steps=3000");
    let map = report.densities.conditional.unwrap();
    let mut by_angle = [0.0; 6];
    for (cell, &value) in map.values.iter().enumerate() {
        let [x, y] =
            [cell % map.size, cell / map.size].map(|at| at as f64 - (map.size - 1) as f64 / 2.0);
        by_angle[(y.atan2(x).to_degrees() / 60.0).round().rem_euclid(6.0) as usize] += value;
    }
    let [held, near, corner, opposite, other_corner, _] = by_angle;
    assert!(
        corner.min(other_corner) > 1.5 * opposite.max(near) && near > 10.0 * held,
        "{by_angle:?}"
    );
}

#[test]
fn the_ladder_counts_the_correlation_energy_from_hartree_fock() {
    let report = run("n=6&alpha=0.924&beta=0.557&walkers=64&warmup=200&steps=3000");
    let ladder = report.ladder.unwrap();
    assert_eq!((ladder.free_energy, ladder.hartree_fock.unwrap().energy), (10.0, 20.719215));
    let share = ladder.correlation_recovered.unwrap();
    let expected = (20.719215 - 20.19054) / (20.719215 - 20.15932);
    assert!((share.mean - expected).abs() < 4.0 * share.error && share.error < 0.005, "{share:?}");

    let brief = |link: &str| run(&format!("{link}&walkers=8&warmup=20&steps=20"));
    assert!(brief("n=4").ladder.unwrap().correlation_recovered.is_none());
    for link in ["n=6&spin=1", "n=4&spin=0", "n=8", "n=3"] {
        assert!(brief(link).reference.is_none() && brief(link).ladder.is_none(), "{link}");
    }
    assert!(brief("n=3&coulomb=off").ladder.is_none());
}

#[test]
fn the_flexible_factor_improves_an_open_shell_and_stays_above_its_ground_state() {
    for (link, ground) in [("n=3", 6.3564), ("n=4", 10.2635), ("n=5&omega=0.28", 5.5338)] {
        let report = run(&format!("{link}&jastrow=flex&iterations=25&walkers=64&steps=8000"));
        let (energy, pade) = (report.energy, report.flex.unwrap().pade_energy);
        assert!(energy.mean > ground - 4.0 * energy.error - 1e-4 * ground, "{link}: {energy:?}");
        assert!(
            pade.mean - energy.mean > 0.25 * (pade.mean - ground) + 4.0 * energy.error,
            "{link}: {energy:?}"
        );
        assert!(energy.error < 1e-4 * ground, "{link}: {energy:?}");
    }
}

#[test]
fn one_electron_is_an_oscillator_whatever_the_keys() {
    for keys in
        ["", "jastrow=pade", "jastrow=flex&iterations=3", "method=dmc", "alpha=0.7&optimize=sr"]
    {
        let report = run(&format!("n=1&omega=0.5&{keys}&walkers=32&warmup=100&steps=200"));
        assert!((report.energy.mean - 0.5).abs() < 1e-4, "{keys}: {:?}", report.energy);
    }
}
