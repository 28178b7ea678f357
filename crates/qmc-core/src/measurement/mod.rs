//! From rounds to means, error bars and doubts.

mod analysis;
mod audit;
mod doubts;
mod pinned;
mod record;
mod result;
mod teams;
mod timeline;
mod trace;
mod walkers;

pub use audit::Audit;
pub(crate) use record::{Diagnostics, Record};
pub use result::{Doubt, Measurement};
pub(crate) use timeline::Timeline;
pub(crate) use walkers::WalkerTotals;
