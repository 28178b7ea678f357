//! A run of a scan that has been begun.

use crate::session::run::Run;
use qmc_core::saving::collect;
use serde::{Deserialize, Serialize};

pub(super) struct Task {
    pub index: usize,
    pub run: Run,
    pub effort: Effort,
}

/// What has been spent on a run so far.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(super) struct Effort {
    pub seconds: f64,
    /// The most that it was offered. Its memory is reckoned for these, since their histograms stay.
    pub threads: usize,
    /// The most that worked on one of its batches.
    pub threads_used: usize,
}

impl Effort {
    pub const NONE: Self = Self { seconds: 0.0, threads: 1, threads_used: 1 };
}

/// A begun run that is not being computed here and now.
pub(super) struct Parked<State = Vec<u8>> {
    pub index: usize,
    pub effort: Effort,
    pub progress: f64,
    /// What [`Run::save`] wrote.
    pub state: State,
}

impl Parked {
    pub fn of(&Task { index, ref run, effort }: &Task) -> Self {
        Self { index, effort, progress: run.progress(), state: collect(&|sink| run.save(sink)) }
    }
}
