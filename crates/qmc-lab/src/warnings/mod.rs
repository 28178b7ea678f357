//! Diagnostics as sentences that say what to change.

mod diffusion;
mod doubts;
mod optimizer;
mod run;
mod scan;

pub(crate) use doubts::lost_its_population;
pub(crate) use run::judge_run;
pub(crate) use scan::judge_scan;
