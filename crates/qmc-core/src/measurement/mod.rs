//! From rounds of tallies to means, error bars and doubts.

mod record;
mod timeline;
mod walkers;

pub(crate) use record::{MANY_WALKERS, Record};
pub(crate) use timeline::Timeline;
pub(crate) use walkers::WalkerTotals;

use crate::ensemble::Quantities;
use crate::{BlockingCurve, Densities, Estimate, Trace};
use alloc::vec::Vec;

/// What a simulation has measured so far.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Measurement {
    /// The local energies measured. While there are none, `energy` is the warm-up's latest.
    pub samples: u64,
    /// The mean local energy.
    pub energy: Estimate,
    /// The variance of the local energy.
    pub variance: f64,
    /// The autocorrelation time (error / naive error)², in sweeps.
    pub tau: f64,
    /// The share of moves accepted.
    pub acceptance: f64,
    /// The step or time step in use.
    pub step: f64,
    /// Whether the local energy stayed constant while the walkers moved: an eigenstate.
    pub exact: bool,
    /// The error, were all samples independent.
    pub naive_error: f64,
    /// The error from blocking the walkers' mean energy, sweep by sweep.
    pub blocking: BlockingCurve,
    /// The error from the spread of the walkers' means, if they are several and independent.
    pub walker_error: Option<f64>,
    /// Split R-hat: 1 when the walkers agree, larger when they do not.
    pub r_hat: Option<f64>,
    /// Those that apply of `kinetic`, `external`, `interaction`, `pair_distance`, `radius`,
    /// `virial`, `kinetic_over_potential`, `x2` and `y2`.
    pub observables: Vec<(&'static str, Estimate)>,
    /// Reasons not to trust the error bar; only a finished run is judged.
    pub doubts: Vec<Doubt>,
    /// The energy against time, warm-up included.
    pub trace: Trace,
    /// The histograms.
    pub densities: Densities,
}

/// A reason not to trust an error bar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Doubt {
    /// The run spans too few autocorrelation times.
    TooShort,
    /// The energy was still drifting after the warm-up.
    NotEquilibrated,
    /// Hardly any move was accepted, or the moves go nowhere.
    Stuck,
    /// The walkers' means differ by more than their own fluctuations explain.
    WalkersDisagree,
    /// The DMC population reached its limit, and births were refused.
    PopulationBound,
    /// The DMC population died out.
    PopulationDiedOut,
}

/// A linear combination of a kernel's quantities.
#[derive(Clone, Copy)]
pub(crate) struct Observable {
    pub name: &'static str,
    pub weights: Quantities,
    pub offset: f64,
}

impl Observable {
    pub const ENERGIES: [Self; 3] = [
        Self::new("kinetic", [1.0, 0.0, 0.0, 0.0, 0.0]),
        Self::new("external", [0.0, 1.0, 0.0, 0.0, 0.0]),
        Self::new("interaction", [0.0, 0.0, 1.0, 0.0, 0.0]),
    ];

    pub const fn new(name: &'static str, weights: Quantities) -> Self {
        Self { name, weights, offset: 0.0 }
    }

    pub fn of(&self, quantities: &Quantities) -> f64 {
        self.weights.iter().zip(quantities).fold(self.offset, |sum, (weight, x)| sum + weight * x)
    }
}
