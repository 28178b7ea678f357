//! Typed systems: their clouds, their exact states, their twins, and the examples in the manual.

use crate::{codes, outcome, run, scan};
use qmc_lab::probe::Probe;
use qmc_lab::report::{Curve, Report, Symmetry};
use qmc_lab::{Link, Outcome, watch};
use std::f64::consts::PI;

fn typed(keys: &str) -> Report {
    run(&format!("system=custom&{keys}"))
}

fn integral(curve: &Curve, values: &[f64]) -> f64 {
    values.iter().sum::<f64>() * (curve.x[1] - curve.x[0])
}

/// The share of the probability that lies elsewhere than in `expected`.
fn misplaced(curve: &Curve, values: &[f64], expected: impl Fn(f64) -> f64) -> f64 {
    let gaps = curve.x.iter().zip(values).map(|(&x, y)| (y - expected(x)).abs());
    integral(curve, &Vec::from_iter(gaps)) / 2.0
}

fn gaussian(middle: f64, size: f64) -> impl Fn(f64) -> f64 {
    move |x| (-((x - middle) / size).powi(2)).exp() / (PI.sqrt() * size)
}

#[test]
fn a_cloud_is_found_wherever_it_lies_and_whatever_its_size() {
    for (middle, size) in [(0.0, 0.01), (0.0, 100.0), (1000.0, 1.0), (-30.0, 0.01), (5e4, 100.0)] {
        let system = format!("potential=(x-m)^2/(2*L^4)&m={middle}&L={size}");
        for sampler in ["drift", "metropolis"] {
            let report =
                typed(&format!("{system}&psi=exp(-0.4*(x-m)^2/L^2)&sampler={sampler}&steps=3000"));
            let energy = [report.energy.mean, report.energy.error].map(|it| it * size * size);
            assert!(
                (energy[0] - 0.5125).abs() < 4.0 * energy[1] && energy[1] < 1e-3,
                "{system}: {energy:?}"
            );
            assert_eq!(codes(&report.warnings), [""; 0], "{system}");

            let curve = report.densities.along_x.as_ref().unwrap();
            assert!(
                misplaced(curve, &curve.y, gaussian(middle, size / 0.8f64.sqrt())) < 0.01,
                "{system}"
            );
            assert!(misplaced(curve, curve.exact.as_ref().unwrap(), gaussian(middle, size)) < 1e-4);
            let width = (curve.x[99] - curve.x[0]) / size;
            assert!((6.0..16.0).contains(&width), "{system}: {width}");
        }
    }
}

#[test]
fn a_far_cloud_is_mapped_and_measured_about_its_own_centre() {
    let report = typed(
        "n=2&dim=2&potential=sum(i,s_i)/2&psi=exp(-sum(i,s_i)/2)&define=s=(x-300)^2+(y+40)^2&steps=2000",
    );
    let (map, radius) = (report.densities.map.unwrap(), report.observables["radius"]);
    assert_eq!(
        (map.centre, report.densities.centre),
        (Some([300.0, -40.0]), Some(vec![300.0, -40.0]))
    );
    let particles =
        map.values.iter().sum::<f32>() * (2.0 * map.extent as f32 / map.size as f32).powi(2);
    assert!(
        (particles - 2.0).abs() < 0.01 && map.extent < 6.0,
        "{particles} within {}",
        map.extent
    );
    assert!((radius.mean - PI.sqrt() / 2.0).abs() < 4.0 * radius.error && radius.error < 2e-3);
}

#[test]
fn separate_wells_are_both_filled_by_their_weights() {
    for (height, share) in [(1.0, 0.5), (0.5, 0.2)] {
        let report = typed(&format!(
            "potential=(abs(x)-9)^2/2&psi=exp(-0.4*(x-9)^2)+{height}*exp(-0.4*(x+9)^2)&steps=2000"
        ));
        assert_eq!((report.reliable, codes(&report.warnings)), (true, vec!["separate_lobes"]));
        let curve = report.densities.along_x.unwrap();
        // The binomial error of 256 walkers is 0.03.
        assert!((integral(&curve, &curve.y[..50]) - share).abs() < 0.12);
        assert!((integral(&curve, &curve.y) - 1.0).abs() < 1e-3);
        assert!((integral(&curve, &curve.exact.as_ref().unwrap()[..50]) - 0.5).abs() < 0.01);
    }
}

#[test]
fn the_grid_gives_the_known_ground_states() {
    for (keys, energy) in [
        ("potential=x^4", 0.667_986_259),
        ("potential=(1-exp(-x))^2/2", 0.375),
        ("potential=8*(1-exp(3-x))^2", 1.875),
        ("potential=-1/cosh(x)^2", -0.5),
        ("potential=x^2/2+1/x^2", 2.5),
        ("dim=2&potential=r^2/2", 1.0),
        ("dim=2&potential=-1/r", -2.0),
        ("dim=3&potential=-10/sqrt(x^2+y^2+z^2)", -50.0),
        // −a/∛2, for the first zero a of Airy's function.
        ("dim=3&potential=r", 2.338_107_410 / 2f64.cbrt()),
        // Hulthén's potential has E = −(1 − δ/2)²/2.
        ("dim=3&potential=-0.2/(exp(0.2*r)-1)", -0.405),
    ] {
        let reference = typed(&format!("{keys}&steps=1&warmup=0")).reference.expect(keys);
        assert!(
            (reference.energy - energy).abs() <= 2.0 * reference.error,
            "{keys}: {reference:?}"
        );
        assert!(reference.error <= 1e-6 * energy.abs().max(1.0), "{keys}: {reference:?}");
    }
    for keys in [
        "dim=2&potential=x^2+2*y^2",
        "n=2",
        "potential=x^3+x^2",
        "potential=0",
        "dim=3&potential=-0.1*exp(-r)",
    ] {
        assert_eq!(typed(&format!("{keys}&steps=1&warmup=0")).reference, None, "{keys}");
    }
}

#[test]
fn the_exact_density_stands_beside_each_method() {
    let hydrogen =
        typed("dim=3&potential=-1/r&psi=exp(-r)&steps=2000").densities.radial_probability.unwrap();
    for values in [&hydrogen.y, hydrogen.exact.as_ref().unwrap()] {
        assert!(misplaced(&hydrogen, values, |r| 4.0 * r * r * (-2.0 * r).exp()) < 0.01);
    }
    let paths = typed("dim=3&potential=r^2/2&method=pimc&slices=500&walkers=32&steps=200")
        .densities
        .along_z
        .unwrap();
    for values in [&paths.y, paths.exact.as_ref().unwrap()] {
        assert!(misplaced(&paths, values, gaussian(0.0, 1.0)) < 0.015);
    }
    // Unguided walkers sample ψ₀, and forward walking gives its square.
    let unguided = typed("potential=x^2/2&psi=1&method=dmc&steps=40000");
    let (curve, dmc) = (unguided.densities.along_x.unwrap(), unguided.dmc.unwrap());
    for values in [&curve.y, curve.exact.as_ref().unwrap()] {
        assert!(misplaced(&curve, values, gaussian(0.0, 1.0)) < 0.015);
    }
    let mixed = dmc.mixed_densities.along_x.unwrap();
    assert!(misplaced(&mixed, &mixed.y, gaussian(0.0, 2f64.sqrt())) < 0.015);
    assert!(dmc.unguided && dmc.vmc_densities.along_x.is_none() && unguided.reliable);
}

#[test]
fn paths_and_unguided_walkers_tunnel_into_both_wells() {
    for method in ["pimc&walkers=64&steps=500", "dmc&steps=30000"] {
        let report = typed(&format!("potential=(x-50)^4-3*(x-50)^2&method={method}"));
        let curve = report.densities.along_x.unwrap();
        let exact = curve.exact.as_ref().unwrap();
        let gaps = Vec::from_iter(curve.y.iter().zip(exact).map(|(y, exact)| (y - exact).abs()));
        assert!((integral(&curve, exact) - 1.0).abs() < 1e-3, "{method}");
        assert!(integral(&curve, &gaps) / 2.0 < 0.025, "{method}: {}", integral(&curve, &gaps));
    }
}

#[test]
fn the_second_kinetic_energy_is_right_where_the_first_is_not() {
    // For exp(−a|x|) the kinetic energy is a²/2, and the Laplacian gives its negative.
    let kink = typed("psi=exp(-1.5*abs(x))&steps=500");
    let second = kink.analysis.kinetic_by_gradient.unwrap();
    assert!(
        (second.mean - 1.125).abs() < 1e-9
            && (kink.observables["kinetic"].mean + 1.125).abs() < 1e-9
    );
    assert!(kink.warnings[0].message.contains("gives 1.125"), "{:?}", kink.warnings);

    // For exp(−a r²) it is 3a/2.
    let second = typed("dim=3&psi=exp(-0.4*r^2)&steps=4000").analysis.kinetic_by_gradient.unwrap();
    assert!((second.mean - 0.6).abs() < 4.0 * second.error && second.error < 2e-3, "{second:?}");
    assert_eq!(typed("psi=x*exp(-x^2)&steps=100").analysis.kinetic_by_gradient, None);
}

#[test]
fn a_constant_local_energy_is_exact_unless_psi_has_a_kink() {
    let well = typed("potential=0&psi=cos(pi*x/2)*max(0,1-x^2)/(1-x^2)&steps=500");
    assert!(well.exact && well.reliable && (well.energy.mean - PI * PI / 8.0).abs() < 1e-9);
    assert!(typed("potential=1/2-1/cosh(x)^2&psi=1/cosh(x)&steps=500").exact);
    assert!(!typed("potential=0&psi=exp(-abs(x))&steps=500").exact);
}

#[test]
fn the_result_names_the_exchange_symmetry() {
    use Symmetry::{Antisymmetric, Neither, Symmetric};
    for (keys, factor, expected) in [
        ("n=1", "1", None),
        ("n=5", "prod(i<j,1+x_ij^2)", Some(Symmetric)),
        ("n=2", "(x1-x2)", Some(Antisymmetric)),
        ("n=2", "(2+sin(x1))", Some(Neither)),
        ("n=3", "det(up,1,x)*det(down,1)", Some(Antisymmetric)),
        ("n=3&up=1", "(x1-x2)", Some(Neither)),
        ("n=4", "prod(i<j,x_ij)", Some(Antisymmetric)),
        ("n=4", "(x1-x2)", Some(Neither)),
    ] {
        let report = typed(&format!("{keys}&psi={factor}*exp(-sum(i,r_i^2))&steps=10"));
        assert_eq!(report.symmetry, expected, "{keys} {factor}");
    }
}

#[test]
fn an_optimum_has_the_fingerprint_of_its_own_link_and_constants_stay() {
    let report =
        typed("potential=K*x^4&psi=N*exp(-a*(x-b)^2)&K=8&N=3&a=0.2&b=1&optimize=sr&steps=2000");
    let optimum = report.optimization.as_ref().unwrap().optimum_link.as_ref().unwrap();
    assert_eq!(run(optimum).fingerprint, report.fingerprint);
    // a/2 + 3K/(16a²) is lowest at a³ = 3K/4.
    assert!(
        (report.parameters["a"] - 6f64.cbrt()).abs() < 0.02 && report.parameters["b"].abs() < 0.01
    );
    assert!(report.parameters["N"] == 3.0 && optimum.contains("&K=8&"));

    let held =
        typed("potential=x^4&psi=exp(-a*(x-A)^2)&a=0.2&A=1&optimize=descent&fix=A&steps=100");
    assert!(held.parameters["A"] == 1.0 && held.parameters["a"] > 0.3);
}

#[test]
fn a_scan_goes_over_constants_and_parameters_and_loses_only_its_bad_points() {
    let result = scan(
        "system=custom&potential=K*x^2/2&psi=exp(-k*x^2)&scan=K:1,4&scan2=k:-1,0.5,0.8&steps=2000",
    );
    assert_eq!((result.points.len(), result.failures.len(), result.reference), (4, 2, None));
    assert!(result.failures[0].message.contains("cannot be normalised"));
    for point in &result.points {
        let (stiffness, k) = ([1.0, 4.0][point.position[0]], point.parameters["k"]);
        let apart = point.energy.mean - k / 2.0 - stiffness / (8.0 * k);
        assert!(apart.abs() <= 4.0 * point.energy.error + 1e-12 && point.energy.error < 3e-3);
        assert!(
            (point.reference.as_ref().unwrap().energy - f64::sqrt(stiffness) / 2.0).abs() < 1e-6
        );
    }
}

fn twin_of(link: &str) -> Option<String> {
    let form = serde_json::to_value(qmc_lab::link::form(link)).unwrap();
    form["twin"].as_str().map(String::from)
}

#[test]
fn each_twin_that_the_page_offers_equals_its_system() {
    let dots = [
        "n=2",
        "n=6&omega=0.28",
        "n=12",
        "n=20",
        "dim=3",
        "dim=3&n=8",
        "dim=3&n=20",
        "n=6&coulomb=off",
        "jastrow=none",
    ];
    let others = [
        "helium",
        "helium&z=3&jastrow=none",
        "hydrogen&kappa=1.3",
        "bosons&a=0.2&gamma=2",
        "bosons&dim=2&n=3",
        "bosons&n=64&a=0.01",
    ];
    for link in
        dots.map(String::from).into_iter().chain(others.map(|keys| format!("system={keys}")))
    {
        let twin = twin_of(&link).expect(&link);
        let [built_in, typed] =
            [&link, &twin].map(|link| Probe::new(&Link::parse(link).expect(link)).unwrap());
        for case in (0..3).map(|index| built_in.case(index).unwrap()) {
            let ours = typed.at(&format!("{:?}", case.positions)).unwrap();
            assert_eq!(ours.parameters, case.parameters);
            let [ours, theirs] = [ours, case].map(|at| {
                let derivatives = at.parameter_derivatives.into_values();
                Vec::from_iter(
                    [at.log_psi, at.local_energy]
                        .into_iter()
                        .chain(at.force.concat())
                        .chain(derivatives),
                )
            });
            for (ours, theirs) in ours.into_iter().zip(theirs) {
                assert!(
                    (ours - theirs).abs() < 1e-10 * theirs.abs().max(1.0),
                    "{link}: {ours} {theirs}"
                );
            }
        }
    }
    let path =
        run(&(twin_of("system=oscillator&omega_y=3&tau=20").unwrap() + "&walkers=32&steps=300"));
    assert!((path.energy.mean - 2.0).abs() < 4.0 * path.energy.error && path.energy.error < 0.03);
    for link in [
        "n=30",
        "jastrow=flex",
        "system=helium&jastrow=flex",
        "system=bosons&n=65",
        "system=custom",
    ] {
        assert_eq!(twin_of(link), None, "{link}");
    }
}

#[test]
fn the_probe_and_slow_motion_suit_a_small_far_cloud() {
    let link = Link::parse("system=custom&potential=1e8*(x-3)^2/2&psi=exp(-4000*(x-3)^2)").unwrap();
    let probe = Probe::new(&link).unwrap();
    let places = Vec::from_iter((0..8).map(|index| probe.case(index).unwrap().positions[0][0]));
    assert!(
        places.iter().all(|x| (x - 3.0).abs() < 0.04)
            && places.iter().any(|x| (x - places[0]).abs() > 0.004)
    );
    // E_L = a + (k/2 − 2a²) x²
    assert!((probe.at("3.01").unwrap().local_energy - 5800.0).abs() < 1e-6);

    let mut walker = watch::Walker::new(&link, 1e-4).unwrap();
    assert!((0..50).filter(|_| walker.next_move().accepted).count() > 25);
    let mut population =
        watch::Population::new(&Link::parse("system=custom&method=dmc").unwrap(), 0.1).unwrap();
    assert!((0..30).any(|_| population.next_generation().members.iter().any(|it| it.copies != 1)));

    let outside =
        Probe::new(&Link::parse("system=custom&psi=max(0,1-x^2)").unwrap()).unwrap().at("2");
    assert!(outside.unwrap_err().message.contains("ψ is zero or has no value"));
}

/// Each row of the table is a sentence, a link and the energy that it must give.
#[test]
fn the_examples_in_the_manual_give_their_energies() {
    let manual = include_str!("../../../../docs/formulas.md");
    let rows = manual.lines().filter(|line| line.contains("| `system=custom&"));
    let mut count = 0;
    for row in rows {
        let cells = Vec::from_iter(row.split(" | ").map(|cell| cell.trim_matches(['`', '|', ' '])));
        let expected: f64 = cells[2].replace('−', "-").parse().unwrap();
        let steps = match cells[1].split("method=").nth(1) {
            Some("pimc") => 300,
            Some(_) => 20_000,
            None => 6000,
        };
        let Outcome::Run(report) = outcome(&format!("{}&steps={steps}", cells[1])) else {
            panic!("{row}")
        };
        let (apart, error) = (report.energy.mean - expected, report.energy.error);
        // The table has four decimals.
        assert!(
            apart.abs() < 4.0 * error + 5e-5 && error < 0.01 && report.reliable,
            "{row}: {:?}",
            report.energy
        );
        count += 1;
    }
    assert!(count >= 8);
}
