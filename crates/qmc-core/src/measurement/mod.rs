//! From rounds of tallies to means, error bars and doubts.

mod analysis;
mod doubts;
mod pinned;
mod record;
mod teams;
mod timeline;
mod trace;
mod walkers;

pub(crate) use record::{Diagnostics, Record};
pub(crate) use teams::MOST_WINDOWS;
pub(crate) use timeline::Timeline;
pub(crate) use walkers::WalkerTotals;

use crate::ensemble::Quantities;
use crate::statistics::Windows;
use crate::{BlockingCurve, Densities, Estimate, Trace, Window};
use alloc::vec::Vec;

/// From this many walkers on, the spread of their means is the error: it assumes nothing about
/// correlation in time, and is itself good to 13%.
pub(crate) const MANY_WALKERS: usize = 32;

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
    /// The sweeps in which the cloud, or a path's longest wave, forgets its size by a factor e.
    /// It follows from how far the walkers move, so it also shows what the energy hides.
    pub relaxation: f64,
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
    /// With [`Doubt::NotEquilibrated`]: `energy`, or the observable that drifts.
    pub drifting: Option<&'static str>,
    /// The energy against time, warm-up included.
    pub trace: Trace,
    /// The histograms.
    pub densities: Densities,
    /// The errors that a fingerprint hashes, of `energy` and each observable.
    #[doc(hidden)]
    pub pinned_errors: Vec<(&'static str, f64)>,
}

impl Measurement {
    pub(crate) fn estimate(&self, observable: &str) -> Option<Estimate> {
        self.observables.iter().find(|(name, _)| *name == observable).map(|&(_, found)| found)
    }
}

/// A reason not to trust an error bar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Doubt {
    /// The run spans too few autocorrelation times.
    TooShort,
    /// The energy or an observable was still drifting after the warm-up.
    NotEquilibrated,
    /// Hardly any move was accepted, or the moves go nowhere.
    Stuck,
    /// The walkers' means differ by more than their own fluctuations explain.
    WalkersDisagree,
    /// The DMC population reached its limit, and births were refused.
    PopulationBound,
    /// The DMC population died out.
    PopulationDiedOut,
    /// By the relaxation time, the warm-up is too short for the walkers to forget their start.
    ShortWarmup,
    /// DMC's biases may exceed its error bar, and that of the time step is the largest.
    TimeStepBias,
    /// As [`Self::TimeStepBias`], for the steering of the population.
    PopulationBias,
    /// As [`Self::TimeStepBias`], for the cutoff on the local energy.
    CutoffBias,
    /// The trial function is so much narrower than the ground state that DMC misses its tail.
    NarrowTrial,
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

    /// Its history, from that of the quantities.
    fn in_windows(&self, quantities: &Quantities<Windows<512>>) -> Vec<Window> {
        let lists = quantities.each_ref().map(Windows::to_vec);
        let mean = |index: usize| self.of(&lists.each_ref().map(|list| list[index].mean));
        (0..lists[0].len()).map(|index| Window { mean: mean(index), ..lists[0][index] }).collect()
    }
}
