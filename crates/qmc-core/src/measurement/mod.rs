//! From rounds to means, error bars and warnings.

mod analysis;
mod means;
mod observable;
mod record;
mod result;
mod timeline;
mod walkers;
mod warnings;

pub(crate) use means::Means;
pub(crate) use record::Record;
pub use result::{Measurement, WarningKind};
pub use timeline::Length;
pub(crate) use timeline::Timeline;
