use crate::{dot, model, settings};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use qmc_core::{
    Dmc, Executor, Job, Optimizer, OptimizerSettings, Oscillator, Pimc, Serial, Simulation, Vmc,
};

/// Runs the jobs last to first, and passes each through its saved form as a cluster would.
struct Backwards(usize);

impl Executor for Backwards {
    fn width(&self) -> usize {
        self.0
    }

    fn execute(&self, jobs: &mut [&mut dyn Job]) {
        for job in jobs.iter_mut().rev() {
            job.run();
            job.restore(&job.save()).unwrap();
        }
    }
}

/// The results of an unbroken serial run, and of one that is shared out, saved and restored.
fn both_ways<S: Simulation, R>(
    make: impl Fn() -> S,
    result: impl Fn(&S) -> R,
    width: usize,
    batches: usize,
) -> (R, R) {
    let (mut whole, mut broken, mut resumed) = (make(), make(), make());
    whole.run(&Serial);
    (0..batches).for_each(|_| broken.advance(&Backwards(width)));
    resumed.restore(&broken.save()).unwrap();
    resumed.run(&Backwards(width + 1));
    assert_eq!((resumed.moves(), resumed.progress()), (whole.moves(), 1.0));
    (result(&whole), result(&resumed))
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 6,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn sharing_out_and_resuming_change_no_bit(walkers in 1..130usize, width in 2..7usize, batches in 0..120usize) {
        let (model, settings) = (model(dot(20, 0.84, 0.73)), settings(walkers, 20, 50));
        let (whole, resumed) = both_ways(|| Vmc::new(&model, &settings).unwrap(), Vmc::result, width, batches / 4);
        prop_assert_eq!(whole, resumed);

        let (whole, resumed) = both_ways(|| Dmc::new(&model, &settings).unwrap(), Dmc::result, width, batches);
        prop_assert_eq!(whole, resumed);

        let mut options = OptimizerSettings::default();
        options.iterations = 4;
        let make = || Optimizer::new(&model, &settings, &options).unwrap();
        let (whole, resumed) = both_ways(make, |run| (run.history().to_vec(), run.model().parameters()), width, batches / 5);
        prop_assert_eq!(whole, resumed);

        let oscillator = Oscillator { omega: 1.0, omega_y: Some(3.0), tau: 50.0, slices: 301 };
        let (whole, resumed) = both_ways(|| Pimc::new(&oscillator, &settings).unwrap(), Pimc::result, width, batches / 2);
        prop_assert_eq!(whole, resumed);
    }
}

#[test]
fn another_runs_state_is_refused() {
    let mut other = Vmc::new(&model(dot(6, 0.9, 0.5)), &settings(8, 5, 5)).unwrap();
    other.run(&Serial);
    let mut vmc = Vmc::new(&model(dot(2, 0.9, 0.5)), &settings(8, 5, 5)).unwrap();
    assert!(vmc.restore(&other.save()).is_err() && vmc.restore(&[1, 2, 3]).is_err());
}
