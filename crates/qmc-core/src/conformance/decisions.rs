//! The samplers' decisions on every wavefunction, against ψ and its force computed afresh.

use super::cases::every_wavefunction;
use super::driver::{STEP, settled};
use super::{definitions::assert_close, plain::Case};
use crate::estimators::Estimators;
use crate::kernel::JobInput;
use crate::round::{Round, Walker};
use crate::{Derivative, Dot, Jastrow, Model, Move, Moves, Sampler, Settings, Spins};
use alloc::vec::Vec;
use core::slice;

/// A settled walker's next `sweeps` sweeps, made in one go on tables that are only ever updated.
fn watch(model: &Model, settings: &Settings, sweeps: u64) -> (Walker, Vec<Move>) {
    let (kernel, mut walker) = (model.kernel(), settled(model, 1).remove(0));
    let none = Estimators::default();
    let round = Round { is_watched: true, ..Round::new(settings, STEP, sweeps, &none) };
    let moves = kernel.walk(&round, JobInput::of(slice::from_mut(&mut walker))).moves;
    (walker, moves)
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

fn check_move(model: &Model, sampler: Sampler, tolerance: f64, step: &Move) {
    let log_psi = |at| model.probe(at).map_or(f64::NEG_INFINITY, |probe| probe.log_psi);
    let density_ratio = libm::exp(2.0 * (log_psi(&step.proposed) - log_psi(&step.positions)));
    assert_close(step.density_ratio, density_ratio, 1e-8, model);
    assert_eq!(step.accepted, step.random < step.density_ratio * step.green_ratio);
    if sampler == Sampler::Metropolis || density_ratio == 0.0 {
        return;
    }
    let [there, back] = [&step.positions, &step.proposed].map(|at| drift(model, at, step.particle));
    let mut exponent = 0.0;
    for index in 0..there.len() {
        assert_close(step.drift[index], there[index], tolerance, model);
        let way = step.proposed[index] - step.positions[index];
        let (forward, backward) = (way - there[index], -way - back[index]);
        exponent += (forward * forward - backward * backward) / (2.0 * STEP);
    }
    assert_close(libm::log(step.green_ratio), exponent, 10.0 * tolerance, model);
}

#[test]
fn every_decision_follows_from_psi() {
    let ways = [
        (Sampler::Drift, Moves::One, Derivative::Analytic, 1e-8),
        (Sampler::Drift, Moves::One, Derivative::Numeric, 1e-5),
        (Sampler::Drift, Moves::All, Derivative::Analytic, 1e-8),
        (Sampler::Metropolis, Moves::One, Derivative::Analytic, 1e-8),
        (Sampler::Metropolis, Moves::All, Derivative::Analytic, 1e-8),
    ];
    for model in every_wavefunction().into_iter().map(|subject| subject.model) {
        for (sampler, moves, force, tolerance) in ways {
            let settings =
                Settings { sampler, moves, force, laplacian: force, ..Settings::default() };
            let (walker, seen) = watch(&model, &settings, 30);
            for step in &seen[seen.len() - 12..] {
                check_move(&model, sampler, tolerance, step);
            }
            let afresh = model.probe(&walker.coordinates).unwrap().local_energy;
            assert_close(walker.energy, afresh, tolerance, &model);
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
    let (case, kernel) =
        (Case::Dot(dot.clone(), Spins::balanced(6)), dot.model().unwrap().kernel());
    let ways = [Moves::One, Moves::All].map(|moves| [(moves, true), (moves, false)]);
    for (moves, fixed_node) in ways.into_iter().flatten() {
        let mut walker = settled(&dot.model().unwrap(), 1).remove(0);
        let settings = Settings { moves, ..Settings::default() };
        // The drift leads away from nodes, so crossings are rare.
        let none = Estimators::default();
        let mut round = Round { is_watched: true, ..Round::new(&settings, 0.6, 20_000, &none) };
        round.sampling.fixed_node = fixed_node;
        let sign = case.psi(&walker.coordinates).1;
        let seen = kernel.walk(&round, JobInput::of(slice::from_mut(&mut walker))).moves;
        assert!(seen.iter().filter(|step| step.accepted).count() > 1000);
        assert_eq!(seen.iter().all(|step| case.psi(&step.positions).1 == sign), fixed_node);
    }
}
