//! Whole runs give the same bits on the portable backend as with AVX2.

use super::cases::every_wavefunction;
use crate::lanes::{Avx2, FORCE_PORTABLE, uses_avx2};
use crate::{Derivative, Dmc, Ends, Moves, Optimizer, OptimizerSettings, Oscillator, Pimc};
use crate::{Sampler, Serial, Settings, Simulation, Vmc};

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

#[test]
fn in_every_sampler_and_method() {
    for model in every_wavefunction().into_iter().map(|subject| subject.model) {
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
    for (omega_y, ends) in [(None, Ends::Fixed), (Some(4.0), Ends::Joined)] {
        let oscillator = Oscillator { omega: 1.0, omega_y, tau: 5.0, slices: 51, ends };
        for moves in [Moves::One, Moves::Staging] {
            let settings = Settings { moves, ..settings() };
            assert_backends_agree(
                || Pimc::new(&oscillator.model().unwrap(), &settings).unwrap(),
                &oscillator,
            );
        }
    }
}
