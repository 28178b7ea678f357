use crate::{BlockingCurve, Densities, Estimate, Quantity, Trace};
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
    /// The sweeps in which the cloud, or a path's slowest mode, forgets its size by a factor e.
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
    /// What each observable is, and its mean.
    pub observables: Vec<(Quantity, Estimate)>,
    /// Reasons not to trust the error bar. Only a finished run is judged by its statistics.
    pub warnings: Vec<WarningKind>,
    /// With [`WarningKind::NotEquilibrated`], the observable that drifts. None if the energy does.
    pub drifting: Option<Quantity>,
    /// The energy against time, warm-up included.
    pub trace: Trace,
    /// The histograms.
    pub densities: Densities,
    /// What only serves to check the run.
    #[doc(hidden)]
    pub audit: Vec<(Quantity, Estimate)>,
}

impl Measurement {
    /// The mean of the observable with this name, such as `kinetic` or `radius`.
    pub fn observable(&self, name: &str) -> Option<Estimate> {
        let mut all = self.observables.iter().chain(&self.audit);
        all.find(|(quantity, _)| quantity.name == name).map(|&(_, found)| found)
    }
}

/// A reason not to trust an error bar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WarningKind {
    /// A local energy had no value, and was counted as zero.
    UndefinedEnergy,
    /// A move led to where ψ has no value, and was rejected.
    UndefinedPsi,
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
