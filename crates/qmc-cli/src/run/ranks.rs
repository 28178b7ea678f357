//! The processes that share a run: this one alone, or the ranks of an MPI job.

use super::signals::StopRequest;
use crate::failure::Failure;
use qmc_lab::Session;
use std::time::Duration;

/// Every rank must make the same calls in the same order. The first keeps the files.
pub trait Ranks {
    /// Computes for a fraction of a second.
    fn advance(&self, session: &mut Session, stop: &StopRequest);

    /// Brings the work that only the others have to the first rank, for a checkpoint.
    fn assemble(&self, session: &mut Session);

    /// The highest of the ranks' numbers.
    fn highest(&self, own: usize) -> usize;

    /// Fails for every rank if it fails for one.
    fn agree<T>(&self, result: Result<T, Failure>) -> Result<T, Failure>;
}

pub struct Alone;

impl Ranks for Alone {
    fn advance(&self, session: &mut Session, _: &StopRequest) {
        session.advance(Duration::from_millis(200));
    }

    fn assemble(&self, _: &mut Session) {}

    fn highest(&self, own: usize) -> usize {
        own
    }

    fn agree<T>(&self, result: Result<T, Failure>) -> Result<T, Failure> {
        result
    }
}
