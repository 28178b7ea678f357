//! Opens what earlier releases stored. No other module knows their formats.

mod checkpoint;
mod histograms;
mod result;
mod state;

pub(crate) use checkpoint::{as_planned_by, upgrade_checkpoint};
