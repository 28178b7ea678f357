//! The bits depend on the link alone.

use crate::{EVERY_KIND, numbers, on_threads, outcome, run, scan, session};
use qmc_core::{Executor, Job};
use qmc_lab::{Outcome, Session};
use std::sync::Mutex;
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
fn an_interruption_ends_the_slice_and_changes_nothing() {
    for link in EVERY_KIND {
        let (mut session, mut slices) = (session(link), 0);
        while !session.is_finished() {
            // With time to spare, only the interruption can end a slice before the work is done.
            session.advance_unless(Duration::MAX, &|| true);
            slices += 1;
        }
        assert!(slices > 1, "{link}");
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

#[test]
fn a_point_counts_the_threads_that_worked_on_it() {
    // Eight walkers are one group, which cannot be shared.
    let narrow = on_threads(4, || scan("n=6&walkers=8&steps=200&scan=seed:1,2"));
    for point in narrow.points {
        assert!(point.threads >= 2);
        assert_eq!(point.threads_used, 1);
    }
    let wide = on_threads(2, || scan("n=20&walkers=512&warmup=0&steps=1600&scan=seed:1"));
    assert_eq!((wide.points[0].threads, wide.points[0].threads_used), (2, 2));
}

/// A rank of a mock cluster. The first runs the jobs, last to first, and posts what they saved.
/// The second runs none, and knows them only from the post.
struct Rank<'a> {
    is_first: bool,
    post: &'a Mutex<Vec<Vec<u8>>>,
}

impl Executor for Rank<'_> {
    fn width(&self) -> usize {
        5
    }

    fn execute(&self, jobs: &mut [&mut dyn Job]) {
        let mut post = self.post.lock().unwrap();
        if self.is_first {
            for job in jobs.iter_mut().rev() {
                job.run();
                post.push(job.save());
            }
        } else {
            jobs.iter_mut().for_each(|job| job.restore(&post.pop().unwrap()).unwrap());
        }
    }
}

#[test]
fn a_rank_that_only_receives_its_jobs_gives_the_same_result() {
    let (post, mut posted) = (Mutex::default(), 0);
    for link in EVERY_KIND {
        let [mut first, mut second] = [session(link), session(link)];
        while !first.is_finished() {
            first.advance_on(&Rank { is_first: true, post: &post }, 1);
            posted += post.lock().unwrap().len();
            second.advance_on(&Rank { is_first: false, post: &post }, 1);
        }
        // Scans do not use the executor, so these two were not in step.
        if second.link().is_scan() {
            second.advance(Duration::MAX);
        }
        let expected = numbers(outcome(link));
        assert!(numbers(first.outcome()) == expected, "{link}");
        assert!(numbers(second.outcome()) == expected, "{link}");
    }
    assert!(posted > 100, "only {posted} jobs were shared");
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
