//! The bits depend on the link alone.

use crate::{EVERY_KIND, numbers, on_threads, outcome, run, session};
use qmc_core::{Executor, Job};
use qmc_lab::{Outcome, Session};
use std::time::Duration;

#[test]
fn one_two_and_three_threads_give_one_result() {
    for link in EVERY_KIND {
        let [one, two, three] = [1, 2, 3].map(|threads| on_threads(threads, || outcome(link)));
        assert_eq!(one.fingerprint().len(), 12);
        let expected = numbers(one);
        assert!(numbers(two) == expected && numbers(three) == expected, "{link}");
    }
}

#[test]
fn slices_and_snapshots_change_nothing() {
    for link in EVERY_KIND {
        let mut session = session(link);
        let mut progress = 0.0;
        for slice in 0_u32.. {
            if slice < 4 || slice.is_power_of_two() {
                let snapshot = session.outcome();
                assert!(!snapshot.is_finished() && snapshot.fingerprint().is_empty());
                assert_eq!(Outcome::from_json(&snapshot.to_json()), Ok(snapshot), "{link}");
            }
            session.advance(Duration::from_micros(u64::from(slice % 3) * 500));
            assert!((progress..=1.0).contains(&session.progress()), "{link}");
            progress = session.progress();
            if session.is_finished() {
                break;
            }
        }
        assert_eq!(progress, 1.0);
        assert!(numbers(session.outcome()) == numbers(outcome(link)), "{link}");
    }
}

#[test]
fn the_seed_changes_the_fingerprint() {
    for link in EVERY_KIND {
        let other = outcome(&format!("{link}&seed=7"));
        assert_ne!(outcome(link).fingerprint(), other.fingerprint(), "{link}");
    }
}

#[test]
fn the_optimum_link_repeats_the_measurement() {
    for link in &EVERY_KIND[3..5] {
        let optimized = run(link);
        let adopted = run(&optimized.optimization.unwrap().optimum_link.unwrap());
        assert_eq!(adopted.optimization, None);
        assert_eq!(adopted.fingerprint, optimized.fingerprint);
        assert!(adopted.moves < optimized.moves);
    }
}

#[test]
fn several_threads_do_work() {
    for link in ["n=6&walkers=512&steps=1e6", "n=6&walkers=16&steps=1e6&scan=seed:1,2,3"] {
        let counts = |session: &Session| match session.outcome() {
            Outcome::Run(run) => (run.threads, run.threads_used),
            Outcome::Scan(scan) => (scan.threads, scan.threads_used),
        };
        on_threads(2, || {
            let mut session = session(link);
            while counts(&session) != (2, 2) {
                assert!(!session.is_finished(), "{link} ran on one thread");
                session.advance(Duration::from_millis(20));
            }
        });
    }
}

/// Runs jobs last to first, and passes each through bytes, as a cluster does.
struct Roundabout;

impl Executor for Roundabout {
    fn width(&self) -> usize {
        5
    }

    fn execute(&self, jobs: &mut [&mut dyn Job]) {
        for job in jobs.iter_mut().rev() {
            let before = job.save();
            job.run();
            let after = job.save();
            job.restore(&before).unwrap();
            job.restore(&after).unwrap();
        }
    }
}

#[test]
fn another_executor_gives_the_same_result() {
    for link in EVERY_KIND {
        let mut session = session(link);
        while !session.is_finished() {
            session.advance_on(&Roundabout, 7);
        }
        assert!(numbers(session.outcome()) == numbers(outcome(link)), "{link}");
    }
}

#[test]
fn a_scan_shared_unevenly_gives_the_same_result_everywhere() {
    let link = EVERY_KIND[8];
    let mut ranks = [0, 1, 2].map(|rank| {
        let mut session = session(link);
        session.take_share(rank, 3);
        session.advance(Duration::MAX);
        assert!(!session.is_finished());
        session
    });
    let exports = ranks.each_mut().map(Session::export_points);
    let expected = numbers(outcome(link));
    for mut session in ranks {
        exports.iter().for_each(|points| session.import_points(points).unwrap());
        assert!(session.is_finished() && numbers(session.outcome()) == expected);
    }
}
