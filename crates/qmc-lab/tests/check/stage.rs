//! The walkers of the first screen, and what a dragged particle sees, against closed forms.

use qmc_core::{Spot, Tour};
use qmc_lab::Link;
use qmc_lab::watch::{Landscape, Live};

fn live(link: &str, step: f64) -> Live {
    let mut live = Live::new(&Link::parse(link).unwrap(), step).unwrap();
    while !live.prepare() {}
    live
}

fn spots(link: &str, coordinates: &[f64], points: &[[f64; 3]]) -> Vec<Spot> {
    let landscape = Landscape::new(&Link::parse(link).unwrap()).unwrap();
    landscape.along(Tour { coordinates, particle: 0, points, wants_energy: true }).unwrap()
}

/// The mean of the frames' values lies within four errors of `exact`, judging by long blocks.
fn assert_mean(mut next: impl FnMut() -> f64, exact: f64, largest_error: f64) {
    const BLOCKS: usize = 40;
    let blocks = [(); BLOCKS].map(|()| (0..100).map(|_| next()).sum::<f64>() / 100.0);
    let mean = blocks.iter().sum::<f64>() / BLOCKS as f64;
    let variance = blocks.iter().map(|it| (it - mean).powi(2)).sum::<f64>() / (BLOCKS - 1) as f64;
    let error = (variance / BLOCKS as f64).sqrt();
    assert!((mean - exact).abs() < 4.0 * error && error < largest_error, "{mean} ± {error}");
}

fn mean_of(walkers: &[Vec<f64>], value: impl Fn(&[f64]) -> f64) -> f64 {
    walkers.iter().map(|walker| value(walker)).sum::<f64>() / walkers.len() as f64
}

fn square(coordinates: &[f64]) -> f64 {
    coordinates.iter().map(|x| x * x).sum()
}

#[test]
fn the_walkers_sample_the_trial_function() {
    // ⟨r⟩ = 3/(2κ)
    let mut live = live("system=hydrogen&kappa=0.75", 0.5);
    assert_mean(|| mean_of(&live.next_frame(0.5).walkers, |at| square(at).sqrt()), 2.0, 0.02);
}

#[test]
fn the_path_has_fixed_ends_and_has_the_oscillators_width() {
    let mut live = live("system=oscillator&ends=fixed&tau=20&slices=100&moves=staging", 10.0);
    let middle = || {
        let path = live.next_frame(10.0).walkers.remove(0);
        assert_eq!((path.len(), path[0], path[100]), (101, 0.0, 0.0));
        square(&path[30..70]) / 40.0
    };
    // Far from its ends, ⟨x²⟩ = 1/(2ω).
    assert_mean(middle, 0.5, 0.01);
}

#[test]
fn diffusing_walkers_are_born_and_die_and_have_parents() {
    let mut live = live("system=hydrogen&kappa=0.7&method=dmc", 0.02);
    let (mut count, mut births, mut deaths) = (live.next_frame(0.02).walkers.len(), 0, 0);
    for _ in 0..50 {
        let mut frame = live.next_frame(0.02);
        assert!(frame.parents.len() == frame.walkers.len() && frame.parents.is_sorted());
        assert!(frame.parents.iter().all(|&parent| parent < count));
        frame.parents.dedup();
        births += frame.walkers.len() - frame.parents.len();
        deaths += count - frame.parents.len();
        count = frame.walkers.len();
    }
    assert!(births > 10 && deaths > 10, "{births} births, {deaths} deaths");
}

#[test]
fn the_well_is_the_potential_of_one_particle() {
    let rise = |link, point| {
        let values = live(link, 0.1).well(&[[1.0, 0.0, 0.0], point]);
        values[1] - values[0]
    };
    let cases = [
        ("n=6&omega=2", [0.0, 3.0, 0.0], 16.0),
        ("system=helium", [0.0, 0.0, 4.0], 1.5),
        ("system=oscillator", [3.0, 0.0, 0.0], 4.0),
        ("system=custom&potential=x^4&method=pimc", [2.0, 0.0, 0.0], 15.0),
    ];
    for (link, point, exact) in cases {
        assert!((rise(link, point) - exact).abs() < 1e-12, "{link}");
    }
}

#[test]
fn every_system_has_walkers_and_a_landscape_that_matches_the_probe() {
    let form = serde_json::to_value(qmc_lab::link::form("")).unwrap();
    let shelves = form["gallery"].as_array().unwrap();
    let systems = shelves.iter().flat_map(|shelf| shelf["systems"].as_array().unwrap());
    for system in systems.map(|it| it["value"].as_str().unwrap()) {
        let own = if system == "custom" { "&potential=x^4&psi=exp(-x^2)" } else { "" };
        let text = format!("system={system}{own}");
        let mut live = live(&text, 0.05);
        let (walker, dim) = (live.next_frame(0.05).walkers.remove(0), live.cast().dim);
        assert!(walker.iter().all(|x| x.is_finite()), "{system}");
        let Ok(probe) = qmc_lab::probe::Probe::new(&Link::parse(&text).unwrap()) else {
            assert_eq!(system, "oscillator");
            continue;
        };
        // More points than any pack has lanes, each with a value of its own.
        let points = Vec::from_iter((1..=35).map(|k| [0.03 * f64::from(k), 0.3, -0.2]));
        let found = spots(&text, &walker, &points);
        for index in [0, 5, 34] {
            let moved = [&points[index][..dim], &walker[dim..]].concat();
            let at = Vec::from_iter(moved.iter().map(f64::to_string)).join(" ");
            let alone = probe.at(&at).unwrap();
            assert_eq!(found[index].local_energy, alone.local_energy, "{system}");
        }
    }
}

#[test]
fn spins_are_told_apart() {
    let up = |link| live(link, 0.05).cast().spins_up;
    let links = ["n=5", "system=h2", "system=helium-triplet", "system=bosons"];
    assert_eq!(links.map(up), [Some(3), Some(1), Some(2), None]);
}

#[test]
fn the_node_passes_through_each_equal_spin_and_no_other() {
    let others = [[1.0, 0.2], [-0.5, 0.9], [0.3, -1.1], [-1.2, -0.4], [0.8, 1.3]];
    let coordinates = [&[0.0, 0.0], others.as_flattened()].concat();
    for (index, [x, y]) in others.into_iter().enumerate() {
        let sides = spots("n=6", &coordinates, &[[x, y - 1e-4, 0.0], [x, y + 1e-4, 0.0]]);
        assert_eq!(sides[0].sign != sides[1].sign, index < 2, "electron {}", index + 2);
    }
}

#[test]
fn a_missed_cusp_makes_the_local_energy_diverge() {
    // E_L = −κ²/2 + (κ − 1)/r, and ln ψ = −κ r.
    for (kappa, r) in [(0.8, 1e-3), (0.8, 2.0), (1.0, 1e-3)] {
        let [spot] =
            spots(&format!("system=hydrogen&kappa={kappa}"), &[1.0; 3], &[[r, 0.0, 0.0]])[..]
        else {
            panic!("one point gives one spot");
        };
        assert!((spot.local_energy + 0.5 * kappa * kappa - (kappa - 1.0) / r).abs() < 1e-9);
        assert!((spot.log_psi + kappa * r).abs() < 1e-12);
    }
}

#[test]
fn psi_is_zero_inside_a_hard_core() {
    let coordinates = [0.0, 0.0, 0.0, 1.0, 0.0, 0.0];
    let found = spots("system=bosons&n=2&a=0.3", &coordinates, &[[0.8, 0.0, 0.0], [0.6, 0.0, 0.0]]);
    assert_eq!([found[0].sign, found[1].sign], [0.0, 1.0]);
}
