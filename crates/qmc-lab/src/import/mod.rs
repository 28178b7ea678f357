//! Opens what earlier releases stored. No other module knows their formats.

mod checkpoint;
mod histograms;
mod result;
mod state;

pub(crate) use checkpoint::upgrade_checkpoint;
