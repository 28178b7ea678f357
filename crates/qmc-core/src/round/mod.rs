//! What the methods and the kernels say to each other.
//!
//! A run is cut into *rounds*. In a round, every walker makes the same few sweeps on its own. Only
//! between rounds does a method look at all walkers: to tune the step, to branch, or to pause.

mod observable;
mod outcome;
mod plan;
mod profile;
mod teams;
mod walker;

pub(crate) use observable::{Observable, Quantities};
pub(crate) use outcome::{AuditSums, JobOutput, Round, WalkerSums};
pub(crate) use plan::{AUDIT_SUMS, RoundPlan};
pub(crate) use profile::{MOST_SWEEPS_IN_ROUND, Profile};
pub(crate) use teams::{BATCHES, GROUP, TeamLayout};
pub(crate) use walker::Walker;
