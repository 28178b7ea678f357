//! Whole runs give the same bits on the portable backend as with AVX2.

extern crate std;

use super::{Avx2, uses_avx2};
use crate::{Bosons, Derivative, Dmc, Dot, Helium, Hydrogen, Jastrow, Model, Moves, Optimizer};
use crate::{OptimizerSettings, Oscillator, Pimc, Sampler, Serial, Settings, Simulation, Vmc};
use alloc::{vec, vec::Vec};
use core::cell::Cell;

std::thread_local! {
    pub(super) static FORCE_PORTABLE: Cell<bool> = const { Cell::new(false) };
}

/// Compares the final states, which hold every walker, sum and histogram.
fn assert_backends_agree<S: Simulation>(make: impl Fn() -> S, what: &dyn core::fmt::Debug) {
    let [best, portable] = [false, true].map(|forced| {
        FORCE_PORTABLE.set(forced);
        assert_eq!(uses_avx2(), !forced && Avx2::is_available());
        let mut simulation = make();
        simulation.run(&Serial);
        simulation.save()
    });
    assert!(best == portable, "{what:?}");
}

/// Eleven walkers leave the last pack of either backend part empty.
fn settings() -> Settings {
    Settings { walkers: 11, warmup: 6, steps: 10, ..Settings::default() }
}

fn models() -> Vec<Model> {
    let flex = |terms| Jastrow::Flex(vec![0.01; terms]);
    let dot = |dim, electrons, jastrow| {
        Dot { electrons, dim, omega: 0.5, coulomb: true, alpha: 0.9, beta: 0.4, jastrow }.model()
    };
    let helium = |jastrow| Helium { z: 2.0, kappa: 1.9, beta: 0.4, alpha: 0.2, jastrow }.model();
    let bosons = |dim, diameter| {
        Bosons { particles: 7, dim, diameter, gamma: 2.0, alpha: 0.45, beta: 1.9 }.model()
    };
    let mut models = vec![dot(2, 2, flex(18)), dot(2, 6, flex(23)), dot(3, 8, flex(23))];
    models.extend([2, 6, 12, 20, 30, 42, 56].map(|n| dot(2, n, Jastrow::Pade)));
    models.extend([2, 8, 20, 40].map(|n| dot(3, n, Jastrow::Pade)));
    models.extend([dot(2, 6, Jastrow::None), Hydrogen { kappa: 1.2 }.model()]);
    models.extend([Jastrow::None, Jastrow::Pade, flex(18)].map(helium));
    models.extend([bosons(1, 0.0), bosons(2, 0.0), bosons(3, 0.0), bosons(3, 0.2)]);
    models.into_iter().map(Result::unwrap).collect()
}

#[test]
fn in_every_sampler_and_method() {
    for model in models() {
        for sampler in [Sampler::Drift, Sampler::Metropolis] {
            for moves in [Moves::One, Moves::All] {
                for derivative in [Derivative::Analytic, Derivative::Numeric] {
                    let (laplacian, force) = (derivative, derivative);
                    let settings = Settings { sampler, moves, laplacian, force, ..settings() };
                    let vmc = || Vmc::new(&model, &settings).unwrap();
                    assert_backends_agree(vmc, &(&model, &settings));
                }
            }
        }
        assert_backends_agree(|| Dmc::new(&model, &settings()).unwrap(), &model);
        let options = OptimizerSettings { iterations: 1, ..OptimizerSettings::default() };
        assert_backends_agree(|| Optimizer::new(&model, &settings(), &options).unwrap(), &model);
    }
}

#[test]
fn along_paths() {
    for omega_y in [None, Some(3.0)] {
        let oscillator = Oscillator { omega: 1.0, omega_y, tau: 10.0, slices: 51 };
        for moves in [Moves::One, Moves::Staging] {
            let settings = Settings { moves, ..settings() };
            assert_backends_agree(|| Pimc::new(&oscillator, &settings).unwrap(), &oscillator);
        }
    }
}
