//! Diagnostics as sentences that say what to change.
//!
//! They put each `key` and `key=value` in backticks, so that the page can name its control instead.
//! Each piece of advice is a sentence of its own, so that a scan can leave it out.

mod diffusion;
mod optimizer;
mod paths;
mod points;
mod run;
mod scan;
mod statistics;

pub use points::within_scan;
pub(crate) use run::judge_run;
pub(crate) use scan::judge_scan;
pub(crate) use statistics::lost_its_population;
