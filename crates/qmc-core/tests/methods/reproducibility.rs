use crate::{dot, model, settings};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use qmc_core::{
    Dmc, Ends, Executor, Job, Optimizer, OptimizerSettings, Oscillator, Pimc, Serial, Simulation,
    Vmc,
};
use std::sync::Mutex;

/// A rank of a mock cluster. The first runs all jobs, last to first, and posts what they saved.
/// The second runs every third job, and knows the others only from the post.
struct Rank<'a> {
    is_first: bool,
    width: usize,
    post: &'a Mutex<Vec<Vec<u8>>>,
}

impl Executor for Rank<'_> {
    fn width(&self) -> usize {
        self.width
    }

    fn execute(&self, jobs: &mut [&mut dyn Job]) {
        let mut post = self.post.lock().unwrap();
        if self.is_first {
            for job in jobs.iter_mut().rev() {
                job.run();
                post.push(job.save());
            }
        } else {
            for (index, job) in jobs.iter_mut().enumerate() {
                let saved = post.pop().unwrap();
                if index % 3 == 2 { job.run() } else { job.restore(&saved).unwrap() }
            }
        }
    }
}

/// Advances two copies of a simulation by one batch, as the ranks of a cluster.
fn advance_in_step(copies: &mut [impl Simulation; 2], width: usize) {
    let post = Mutex::default();
    for (copy, is_first) in copies.iter_mut().zip([true, false]) {
        copy.advance(&Rank { is_first, width, post: &post });
    }
}

/// The results of an unbroken serial run, and of the second rank of one that is shared out,
/// saved and restored.
fn both_ways<S: Simulation, R>(
    make: impl Fn() -> S,
    result: impl Fn(&S) -> R,
    width: usize,
    batches: usize,
) -> (R, R) {
    let (mut whole, mut broken, mut resumed) = (make(), [make(), make()], [make(), make()]);
    whole.run(&Serial);
    (0..batches).for_each(|_| advance_in_step(&mut broken, width));
    resumed.iter_mut().for_each(|copy| copy.restore(&broken[1].save()).unwrap());
    while !resumed[0].is_finished() {
        advance_in_step(&mut resumed, width + 1);
    }
    assert_eq!((resumed[1].moves(), resumed[1].progress()), (whole.moves(), 1.0));
    (result(&whole), result(&resumed[1]))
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

        let oscillator = Oscillator { omega: 1.0, omega_y: Some(3.0), tau: 50.0, slices: 301, ends: Ends::Joined };
        let (whole, resumed) = both_ways(|| Pimc::new(&oscillator.model().unwrap(), &settings).unwrap(), Pimc::result, width, batches / 2);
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
