//! Drives every trial function through the same checks against its formula.

mod formula;

use crate::ensemble::{Plan, Shard, Walker};
use crate::random::Purpose;
use crate::{
    Bosons, Derivative, Dot, Helium, Hydrogen, Jastrow, Model, Move, Moves, Sampler, Settings,
};
use alloc::{vec, vec::Vec};
use core::slice;
use formula::Case;

fn cases() -> Vec<Case> {
    let flex = |count: u32| {
        Jastrow::Flex((0..count).map(|k| 0.4 * libm::sin(f64::from(3 * k + 1))).collect())
    };
    let dot = |electrons, dim, jastrow| {
        Case::Dot(Dot {
            electrons,
            dim,
            omega: 0.7,
            coulomb: true,
            alpha: 0.9,
            beta: 0.45,
            jastrow,
        })
    };
    let helium =
        |jastrow| Case::Helium(Helium { z: 3.0, kappa: 2.7, beta: 0.4, alpha: 0.3, jastrow });
    let bosons = |particles, dim, diameter| {
        Case::Bosons(Bosons { particles, dim, diameter, gamma: 1.7, alpha: 0.45, beta: 1.4 })
    };
    let mut cases = vec![
        dot(2, 2, flex(18)),
        dot(6, 2, flex(23)),
        dot(8, 3, flex(23)),
        dot(6, 2, Jastrow::None),
        helium(Jastrow::None),
        helium(Jastrow::Pade),
        helium(flex(18)),
        Case::Hydrogen(Hydrogen { kappa: 1.2 }),
        bosons(1, 1, 0.0),
        bosons(3, 1, 0.0),
        bosons(4, 2, 0.0),
        bosons(5, 3, 0.0),
        bosons(7, 3, 0.4),
    ];
    cases.extend([2, 6, 12, 20, 30, 42, 56].map(|electrons| dot(electrons, 2, Jastrow::Pade)));
    cases.extend([2, 8, 20, 40].map(|electrons| dot(electrons, 3, Jastrow::Pade)));
    cases
}

const STEP: f64 = 0.2;

/// A settled walker's next `sweeps` sweeps, made in one go on tables that are only ever updated.
fn watch(model: &Model, settings: &Settings, sweeps: u64) -> (Walker, Vec<Move>) {
    let kernel = model.kernel();
    let mut walker = Walker::new(1, Purpose::Measuring, 0);
    let mut walk = |plan: Plan| {
        let shard = Shard { walkers: slice::from_mut(&mut walker), first: 0, histograms: None };
        kernel.walk(&plan, shard).moves
    };
    walk(Plan::new(&kernel.profile(), &Settings::default(), STEP, 20));
    let moves =
        walk(Plan { watched: true, ..Plan::new(&kernel.profile(), settings, STEP, sweeps) });
    (walker, moves)
}

#[track_caller]
fn assert_close(found: f64, expected: f64, tolerance: f64, case: &Case) {
    let allowed = tolerance * expected.abs().max(1.0);
    assert!((found - expected).abs() <= allowed, "{found} is not {expected} for {case:?}");
}

/// The first and second derivative of `f` at 0, from five points.
fn derivatives(f: impl Fn(f64) -> f64) -> [f64; 2] {
    let h = 5e-4;
    let [a, b, c, d, e] = [-2.0, -1.0, 0.0, 1.0, 2.0].map(|k| f(k * h));
    [(a - 8.0 * b + 8.0 * d - e) / (12.0 * h), (16.0 * (b + d) - a - e - 30.0 * c) / (12.0 * h * h)]
}

/// ∂ψ/ψ and ∂²ψ/ψ by one coordinate.
fn slope_and_curvature(case: &Case, coordinates: &[f64], index: usize) -> [f64; 2] {
    let (log, sign) = case.psi(coordinates);
    derivatives(|shift| {
        let mut shifted = coordinates.to_vec();
        shifted[index] += shift;
        let (new_log, new_sign) = case.psi(&shifted);
        sign * new_sign * libm::exp(new_log - log)
    })
}

#[test]
fn values_forces_and_energies_follow_from_the_formula() {
    for case in cases() {
        let at = watch(&case.model(), &Settings::default(), 1).0.coordinates;
        let probe = case.model().probe(&at).unwrap();
        assert_close(probe.log_psi, case.psi(&at).0, 1e-11, &case);
        assert_eq!(probe.sign, case.psi(&at).1, "{case:?}");

        let mut kinetic = 0.0;
        for (index, &force) in probe.force.iter().enumerate() {
            let [slope, curvature] = slope_and_curvature(&case, &at, index);
            assert_close(force, 2.0 * slope, 1e-7, &case);
            kinetic -= 0.5 * curvature;
        }
        let [external, interaction] = case.potentials(&at);
        assert_close(probe.kinetic, kinetic, 2e-6, &case);
        assert_close(probe.external, external, 1e-13, &case);
        assert_close(probe.interaction, interaction, 1e-13, &case);

        let factors = || [&probe.one_body].into_iter().chain(&probe.slater).chain(&probe.jastrow);
        assert_close(factors().map(|factor| factor.log).sum(), probe.log_psi, 1e-12, &case);
        let own: f64 = factors().map(|factor| factor.kinetic).sum();
        assert_close(own + probe.cross_kinetic, probe.kinetic, 1e-11, &case);
    }
}

#[test]
fn parameter_derivatives_match_differences() {
    for case in cases() {
        let model = case.model();
        let at = watch(&model, &Settings::default(), 1).0.coordinates;
        let analytic = model.probe(&at).unwrap().parameter_derivatives;
        assert_eq!(analytic.len(), model.parameters().len());
        for (index, &derivative) in analytic.iter().enumerate() {
            let [slope, _] = derivatives(|shift| {
                let mut values: Vec<_> = model.parameters().iter().map(|p| p.value).collect();
                values[index] += shift;
                model.with_parameters(&values).unwrap().probe(&at).unwrap().log_psi
            });
            assert_close(derivative, slope, 1e-7, &case);
        }
    }
}

/// The limited drift of the particles in `moved`, from the kernels' force at a fresh start.
fn drift(model: &Model, at: &[f64], moved: Option<usize>) -> Vec<f64> {
    let force = model.probe(at).unwrap().force;
    let of_particle = |(particle, force): (usize, &[f64])| {
        let speed_squared = force.iter().map(|f| f * f / 4.0).sum::<f64>();
        let share = f64::from(moved.is_none_or(|moved| moved == particle));
        let scale = share * STEP / (1.0 + libm::sqrt(1.0 + speed_squared * STEP));
        force.iter().map(|f| f * scale).collect::<Vec<_>>()
    };
    force.chunks(model.dim()).enumerate().flat_map(of_particle).collect()
}

fn check_move(case: &Case, model: &Model, sampler: Sampler, tolerance: f64, step: &Move) {
    let density_ratio = libm::exp(2.0 * (case.psi(&step.proposed).0 - case.psi(&step.positions).0));
    assert_close(step.density_ratio, density_ratio, 1e-8, case);
    assert_eq!(step.accepted, step.random < step.density_ratio * step.green_ratio);
    if sampler == Sampler::Metropolis || density_ratio == 0.0 {
        return;
    }
    let [there, back] = [&step.positions, &step.proposed].map(|at| drift(model, at, step.particle));
    let mut exponent = 0.0;
    for index in 0..there.len() {
        assert_close(step.drift[index], there[index], tolerance, case);
        let way = step.proposed[index] - step.positions[index];
        let (forward, backward) = (way - there[index], -way - back[index]);
        exponent += (forward * forward - backward * backward) / (2.0 * STEP);
    }
    assert_close(libm::log(step.green_ratio), exponent, 10.0 * tolerance, case);
}

#[test]
fn updates_agree_with_recomputing() {
    let ways = [
        (Sampler::Drift, Moves::One, Derivative::Analytic, 1e-8),
        (Sampler::Drift, Moves::One, Derivative::Numeric, 1e-5),
        (Sampler::Drift, Moves::All, Derivative::Analytic, 1e-8),
        (Sampler::Metropolis, Moves::One, Derivative::Analytic, 1e-8),
        (Sampler::Metropolis, Moves::All, Derivative::Analytic, 1e-8),
    ];
    for case in cases() {
        for (sampler, moves, force, tolerance) in ways {
            let model = case.model();
            let settings =
                Settings { sampler, moves, force, laplacian: force, ..Settings::default() };
            let (walker, seen) = watch(&model, &settings, 30);
            for step in &seen[seen.len() - 12..] {
                check_move(&case, &model, sampler, tolerance, step);
            }
            let afresh = model.probe(&walker.coordinates).unwrap().local_energy;
            assert_close(walker.energy, afresh, tolerance, &case);
        }
    }
}

#[test]
fn fixed_node_walkers_keep_their_sign_and_others_do_not() {
    let dot = Dot {
        electrons: 6,
        dim: 2,
        omega: 1.0,
        coulomb: true,
        alpha: 0.9,
        beta: 0.5,
        jastrow: Jastrow::Pade,
    };
    let (case, kernel) = (Case::Dot(dot.clone()), dot.model().unwrap().kernel());
    let ways = [Moves::One, Moves::All].map(|moves| [(moves, true), (moves, false)]);
    for (moves, fixed_node) in ways.into_iter().flatten() {
        let mut walker = watch(&case.model(), &Settings::default(), 1).0;
        let settings = Settings { moves, ..Settings::default() };
        // The drift leads away from nodes, so crossings are rare.
        let mut plan =
            Plan { watched: true, ..Plan::new(&kernel.profile(), &settings, 0.6, 20_000) };
        plan.sampling.fixed_node = fixed_node;
        let sign = case.psi(&walker.coordinates).1;
        let shard = Shard { walkers: slice::from_mut(&mut walker), first: 0, histograms: None };
        let seen = kernel.walk(&plan, shard).moves;
        assert!(seen.iter().filter(|step| step.accepted).count() > 1000);
        assert_eq!(seen.iter().all(|step| case.psi(&step.positions).1 == sign), fixed_node);
    }
}
