//! No work is lost on the way through a checkpoint or to another rank. The final bits cannot show
//! that, because work that is lost is done again.

use crate::{EVERY_KIND, numbers, on_threads, outcome, session};
use qmc_lab::report::ScanReport;
use qmc_lab::{Outcome, Session};
use std::time::Duration;

/// Four points of a few dozen batches each.
const SCAN: &str = "n=6&walkers=8&warmup=20&steps=40&scan=seed:1:4:4";

fn resumed(session: &Session) -> Session {
    Session::resume(&session.checkpoint()).unwrap()
}

fn advance(session: &mut Session, threads: usize, batches: usize) {
    on_threads(threads, || (0..batches).for_each(|_| session.advance(Duration::ZERO)));
}

/// The batches that are left, on one thread.
fn batches_left(mut session: Session) -> usize {
    on_threads(1, || {
        let mut batches = 0;
        while !session.is_finished() {
            session.advance(Duration::ZERO);
            batches += 1;
        }
        batches
    })
}

fn report(session: &Session) -> ScanReport {
    let Outcome::Scan(report) = session.outcome() else { panic!("no scan") };
    *report
}

#[test]
fn a_resumed_session_has_as_much_left_to_do_as_the_one_that_was_saved() {
    for link in EVERY_KIND {
        let mut session = session(link);
        while session.progress() < 0.7 {
            advance(&mut session, 2, 1);
        }
        assert_eq!(batches_left(resumed(&session)), batches_left(session), "{link}");
    }
}

#[test]
fn finished_and_failed_points_come_back_as_they_were() {
    let mut session = session("system=bosons&n=4&a=0.1&scan=dim:2,3&scan2=steps:50,1e9&walkers=8");
    while report(&session).points.is_empty() {
        advance(&mut session, 1, 1);
    }
    let (before, after) = (report(&session), report(&resumed(&session)));
    assert_eq!((before.points.len(), before.failures.len()), (1, 2));
    assert_eq!((before.points, before.failures), (after.points, after.failures));
}

#[test]
fn begun_points_count_in_the_progress_and_stay_with_a_rank_that_gives_them_up() {
    let mut session = session(SCAN);
    advance(&mut session, 4, 10);
    let (progress, left) = (session.progress(), batches_left(resumed(&session)));
    assert!(progress > 0.0 && report(&session).points.is_empty());
    session.take_share(1, 3);
    assert!((resumed(&session).progress() - progress).abs() < 1e-12);
    assert_eq!(batches_left(resumed(&session)), left);
}

#[test]
fn ranks_go_on_from_the_points_that_they_are_handed_and_hand_them_back() {
    let mut first = session(SCAN);
    advance(&mut first, 4, 10);
    let left = batches_left(resumed(&first));
    first.take_share(0, 2);
    let mut second = session(SCAN);
    second.take_share(1, 2);
    second.import_begun(&first.export_begun(1, 2)).unwrap();
    assert!((second.progress() - first.progress() / 2.0).abs() < 1e-12);

    // One of its two points runs, and the other waits as it came.
    advance(&mut second, 1, 5);
    first.import_begun(&second.export_begun(1, 2)).unwrap();
    assert_eq!(batches_left(resumed(&first)), left - 5);

    second.advance(Duration::MAX);
    first.import_points(&second.export_points()).unwrap();
    first.advance(Duration::MAX);
    assert!(numbers(resumed(&first).outcome()) == numbers(outcome(SCAN)));
}

#[test]
fn a_resumed_scan_exports_its_finished_points_once_and_nobody_repeats_them() {
    let mut session = session(SCAN);
    while report(&session).points.len() < 2 {
        advance(&mut session, 1, 1);
    }
    let (mut first, mut second) = (resumed(&session), crate::session(SCAN));
    second.import_points(&first.export_points()).unwrap();
    assert_eq!(report(&second).points, report(&session).points);
    assert_eq!(first.export_points(), crate::session(SCAN).export_points());
    assert_eq!(2 * batches_left(second), batches_left(crate::session(SCAN)));
}

#[test]
fn points_of_a_larger_scan_are_refused() {
    let mut larger = session("n=6&walkers=8&warmup=20&steps=40&scan=seed:1:5:5");
    advance(&mut larger, 5, 1);
    assert!(session(SCAN).import_begun(&larger.export_begun(0, 1)).is_err());
    larger.advance(Duration::MAX);
    assert!(session(SCAN).import_points(&larger.export_points()).is_err());
}
