//! Quantum Monte Carlo experiments: a link in, a result out.

mod known;
pub mod link;
pub mod probe;
pub mod report;
pub mod series;
mod session;
mod verdict;
mod warnings;
pub mod watch;

pub use link::{Link, LinkError};
pub use report::{ENGINE, ImportError, Outcome, format_estimate};
pub use session::{CheckpointError, Pool, RunError, Session, run};
pub use verdict::{Agreement, Verdict, verdict};
