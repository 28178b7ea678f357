//! Means and honest error bars of correlated data, streamed in bounded memory.

mod blocking;
mod chains;
mod comparison;
mod drift;
mod moments;
mod series;
mod windows;

pub(crate) use blocking::Blocking;
pub use blocking::{BlockingCurve, BlockingLevel};
#[cfg(test)]
pub(crate) use chains::tests::chains as chains_of;
pub(crate) use chains::{Chain, Chains};
pub use comparison::{Comparison, Finding};
pub(crate) use drift::drift;
pub use moments::Estimate;
pub(crate) use moments::Moments;
pub(crate) use series::drifts;
pub use series::{Series, SeriesAnalysis};
pub use windows::Window;
pub(crate) use windows::Windows;

/// From this many walkers on, the spread of their means is the error: it assumes nothing about
/// correlation in time, and is itself good to 13%.
pub const MANY_WALKERS: usize = 32;
