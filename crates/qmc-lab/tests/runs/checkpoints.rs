use crate::{EVERY_KIND, numbers, on_threads, outcome, session};
use qmc_lab::{CheckpointError, RunError, Session};
use sha2::{Digest, Sha256};
use std::time::Duration;

#[test]
fn a_run_resumed_again_and_again_equals_an_unbroken_one() {
    for link in EVERY_KIND {
        let mut session = session(link);
        // The number of threads changes on the way, as when a run moves to another machine.
        for (turn, threads) in [3, 1, 2].into_iter().cycle().enumerate() {
            let batches = 1 + turn * turn / 8;
            on_threads(threads, || (0..batches).for_each(|_| session.advance(Duration::ZERO)));
            let seconds = session.seconds();
            session = Session::resume(&session.checkpoint()).unwrap();
            assert_eq!(session.seconds(), seconds);
            if session.is_finished() {
                break;
            }
        }
        assert!(numbers(session.outcome()) == numbers(outcome(link)), "{link}");
    }
}

fn small_checkpoint() -> Vec<u8> {
    let mut session = session("system=hydrogen&kappa=1.2&walkers=1&steps=1e6");
    session.advance(Duration::ZERO);
    session.checkpoint()
}

fn refusal(bytes: &[u8]) -> CheckpointError {
    match Session::resume(bytes) {
        Err(RunError::Checkpoint(error)) => error,
        other => panic!("not refused as a checkpoint: {:?}", other.err()),
    }
}

#[test]
fn a_damaged_checkpoint_is_refused() {
    let intact = small_checkpoint();
    for place in (8..intact.len()).step_by(intact.len() / 50).chain([intact.len() - 1]) {
        let mut altered = intact.clone();
        altered[place] ^= 1;
        assert_eq!(refusal(&altered), CheckpointError::Damaged);
        assert_eq!(refusal(&intact[..place]), CheckpointError::Damaged);
    }
    assert_eq!(refusal(b""), CheckpointError::NotACheckpoint);
    assert_eq!(refusal(b"{\"link\": \"v=1\"}"), CheckpointError::NotACheckpoint);
}

#[test]
fn a_later_format_is_named() {
    let with_byte = |place: usize, value| {
        let mut bytes = small_checkpoint();
        bytes.truncate(bytes.len() - 32);
        bytes[place] = value;
        bytes.extend(Sha256::digest(&bytes));
        bytes
    };
    assert_eq!(refusal(&with_byte(8, 4)), CheckpointError::NewerFormat(4));
    assert_eq!(refusal(&with_byte(8, 0)), CheckpointError::Damaged);
}

#[test]
fn a_longer_run_needs_no_larger_checkpoint_or_result() {
    let [short, long] = [4_000, 400_000].map(|steps| {
        let mut session = session(&format!("system=helium&walkers=4&steps={steps}"));
        session.advance(Duration::MAX);
        [session.checkpoint().len(), session.outcome().to_json().len()]
    });
    assert!(long[0] < 2 * short[0] && long[1] < 2 * short[1], "{short:?} grew to {long:?}");
}
