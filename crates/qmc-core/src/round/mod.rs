//! What the methods and the kernels say to each other.
//!
//! A run is cut into *rounds*. In a round, every walker makes the same few sweeps on its own. Only
//! between rounds does a method look at all walkers: to tune the step, to branch, or to pause.

mod chains;
mod orders;
mod sums;
mod walker;
mod weighing;

pub(crate) use chains::{ChainLayout, HISTOGRAM_CHAINS, HistogramChains, SUMMED_TOGETHER};
pub(crate) use orders::Round;
pub(crate) use sums::{Sums, WalkerSums};
pub(crate) use walker::Walker;
pub(crate) use weighing::{Weighed, Weighing};
