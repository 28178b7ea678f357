//! Quantum Monte Carlo experiments: a link in, a result out.
//!
//! ```
//! use qmc_lab::{Outcome, run};
//!
//! let Outcome::Run(report) = run("system=hydrogen&kappa=1.2&walkers=64&steps=4000")? else {
//!     unreachable!("this link has no scan");
//! };
//! // E = κ²/2 − κ
//! assert!((report.energy.mean + 0.48).abs() < 4.0 * report.energy.error);
//! assert!(report.energy.error < 2e-3);
//! # Ok::<(), qmc_lab::RunError>(())
//! ```
//!
//! Items that are hidden from these docs serve the page and the `qmc` command, and may change.
#![warn(missing_docs)]

mod exact;
mod form;
mod import;
pub mod link;
mod memo;
mod plan;
pub mod probe;
pub mod report;
mod session;
mod survey;
mod table;
mod typed;
mod verdict;
mod warnings;

#[doc(hidden)]
pub mod comparison;
#[doc(hidden)]
pub mod keys;
#[doc(hidden)]
pub mod labels;
#[doc(hidden)]
pub mod systems;
#[doc(hidden)]
pub mod watch;

#[doc(inline)]
pub use qmc_series as series;

pub use link::{Link, LinkError};
pub use report::{ENGINE, ImportError, Outcome, format_estimate};
pub use session::{CheckpointError, RunError, Session, run};
pub use verdict::{Agreement, Verdict, verdict};
