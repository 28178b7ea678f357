//! The Metropolis–Hastings moves, which sample |ψ|². Start reading at `chain`.

mod all_at_once;
mod chain;
mod counts;
mod decision;
mod drift;
mod move_log;
mod noise;

pub(crate) use chain::{MarkovChain, Sampling};
pub(crate) use counts::MoveCounts;
pub(crate) use drift::{limited_drift, log_green_ratio};
pub use move_log::Move;
pub(crate) use move_log::MoveLog;
pub(crate) use noise::Noise;
