//! What is measured on the walkers. A method makes its list when it starts, and each entry has
//! sums of its own.

mod derivatives;
mod histograms;
mod observable;
mod observables;
mod places;

pub(crate) use derivatives::{DerivativeSums, Derivatives, Edge};
pub(crate) use histograms::{Histograms, Visit, WarmupSummary};
pub use observable::Quantity;
pub(crate) use observable::{Observable, Observables};
pub(crate) use observables::{KINETIC_OVER_POTENTIAL, audit, of_particles, of_paths};
pub(crate) use places::values_at;

/// The local energy is always measured, since the methods steer by it.
#[derive(Clone, Default)]
pub(crate) struct Estimators {
    /// Each is summed over each walker's sweeps.
    pub observables: Observables,
    /// For the optimiser.
    pub derivatives: Option<Derivatives>,
    /// [`Histograms`] take every so-manyth sweep, once the warm-up has shown where their bins belong.
    pub histogram_interval: u64,
}
