//! The processes that share a run: this one alone, or the ranks of an MPI job.

use crate::failure::Failure;
use qmc_lab::Session;
use std::time::Duration;

/// Every member must make the same calls in the same order.
pub trait Team {
    /// Computes for a fraction of a second.
    fn advance(&self, session: &mut Session);

    /// Fails for every member if it fails for one.
    fn agree<T>(&self, result: Result<T, Failure>) -> Result<T, Failure>;
}

pub struct Alone;

impl Team for Alone {
    fn advance(&self, session: &mut Session) {
        session.advance(Duration::from_millis(200));
    }

    fn agree<T>(&self, result: Result<T, Failure>) -> Result<T, Failure> {
        result
    }
}
