//! Everything about one configuration, from the kernels that the runs use.

mod configuration;
mod landscape;
mod one_move;
mod terms;

pub use configuration::ProbeError;
pub(crate) use landscape::landscape;
pub use landscape::{Spot, Tour};
pub(crate) use one_move::probe_move;
pub use one_move::{DriftProbe, MoveProbe};
pub(crate) use terms::probe;
pub use terms::{FactorProbe, Probe};
