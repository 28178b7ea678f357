//! Means and honest error bars of correlated data, streamed in bounded memory.

mod blocking;
mod chains;
mod drift;
mod moments;
mod series;
mod windows;

pub(crate) use blocking::Blocking;
pub use blocking::{BlockingCurve, BlockingLevel};
#[cfg(test)]
pub(crate) use chains::tests::chains as chains_of;
pub(crate) use chains::{Chain, Chains};
pub(crate) use drift::drift;
pub use moments::Estimate;
pub(crate) use moments::Moments;
pub use series::{Series, SeriesAnalysis};
pub use windows::Window;
pub(crate) use windows::Windows;
