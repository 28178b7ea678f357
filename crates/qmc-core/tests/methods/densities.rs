use crate::{dot, model, settings};
use qmc_core::{Curve, Densities, Dot, Jastrow, Map, Serial, Simulation, Vmc};
use std::f64::consts::PI;

fn densities(dot: Dot) -> Densities {
    let mut vmc = Vmc::new(&model(dot), &settings(128, 200, 4000)).unwrap();
    vmc.run(&Serial);
    vmc.result().densities
}

fn free(electrons: usize) -> Densities {
    densities(Dot { coulomb: false, jastrow: Jastrow::None, ..dot(electrons, 1.0, 0.0) })
}

/// The area between a curve and the exact one.
fn misfit(curve: Option<Curve>, exact: impl Fn(f64) -> f64) -> f64 {
    let Curve { x, y, .. } = curve.unwrap();
    x.iter().zip(y).map(|(&at, y)| (y - exact(at)).abs() * (x[1] - x[0])).sum()
}

/// Σ weight(x, y) density dA
fn integral(map: &Map, weight: impl Fn(f64, f64) -> f64) -> f64 {
    let cell = 2.0 * map.extent / map.size as f64;
    let centre = |index: usize| (index as f64 + 0.5) * cell - map.extent;
    let term = |(k, &value): (usize, &f32)| {
        weight(centre(k % map.size), centre(k / map.size)) * f64::from(value)
    };
    map.values.iter().enumerate().map(term).sum::<f64>() * cell * cell
}

#[test]
fn free_electrons_have_the_known_densities() {
    let (two, six) = (free(2), free(6));
    assert!(misfit(two.pair_distance, |r| r * (-r * r / 2.0).exp()) < 0.02);
    let density = |r: f64| 2.0 / PI * (1.0 + 2.0 * r * r) * (-r * r).exp();
    assert!(misfit(six.radial_probability, |r| 2.0 * PI * r * density(r) / 6.0) < 0.01);
    assert!(misfit(six.radial, density) < 0.02);
    assert!((integral(&six.map.unwrap(), |_, _| 1.0) - 6.0).abs() < 0.001);
    assert!((integral(&six.conditional.unwrap(), |_, _| 1.0) - 5.0).abs() < 0.001);
}

#[test]
fn sampled_pairs_have_the_mean_distance_of_all_pairs() {
    let mut vmc = Vmc::new(&model(dot(12, 0.877, 0.658)), &settings(64, 200, 2000)).unwrap();
    vmc.run(&Serial);
    let result = vmc.result();
    let all = result.observable("pair_distance").unwrap();
    let Curve { x, y, .. } = result.densities.pair_distance.unwrap();
    let mean: f64 = x.iter().zip(y).map(|(r, p)| r * p * (x[1] - x[0])).sum();
    assert!((mean - all.mean).abs() < 4.0 * all.error && all.error < 0.002, "{mean} {all:?}");
}

#[test]
fn in_a_wide_trap_the_second_electron_sits_opposite_the_held_one() {
    let centre_of = |densities: Densities| {
        let map = densities.conditional.unwrap();
        [integral(&map, |x, _| x), integral(&map, |_, y| y)]
            .map(|mean| mean / map.held_at.unwrap()[0])
    };
    let [x, y] = centre_of(densities(Dot { omega: 0.01, ..dot(2, 0.889, 0.074) }));
    assert!(x < -0.55 && y.abs() < 0.02, "{x} {y}");
    assert!(centre_of(free(2)).iter().all(|mean| mean.abs() < 0.02));
}
