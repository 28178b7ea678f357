//! The result JSON. Every number in it is finite, and fields are only ever added.

mod checks;
mod format;
mod methods;
mod outcome;
mod problem;
mod scaling;
mod scan;

pub use checks::ImportError;
pub use format::format_estimate;
pub use methods::{
    CrossSection, Diffusion, FlexGain, Iteration, Ladder, Optimization, Path, Stage, TimeStepFit,
};
pub use outcome::Outcome;
pub use problem::{Nucleus, Problem};
#[doc(inline)]
pub use qmc_core::Warning;
pub use qmc_core::{Biases, BlockingCurve, BlockingLevel, Curve, Densities, Estimate, Map};
pub use qmc_core::{CurveAxis, Quantity, SpinDensity, Trace};
pub use scan::{
    Addition, Axis, Binding, BondFit, Extrapolation, Failure, LowestSpin, Meaning, Minimum,
    ScanReport,
};

use crate::keys::UnitSystem;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// Goes up whenever a release changes the bits of any result.
pub const ENGINE: u32 = 2;

/// The result of one run, finished or not.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Report {
    /// The canonical link.
    pub link: String,
    /// The [`ENGINE`] that computed it, or that began it if it was resumed by a later one.
    pub engine: u32,
    /// Twelve hexadecimal digits that hash the numerical result; empty until it is finished.
    pub fingerprint: String,
    /// What was solved.
    #[serde(default)]
    pub problem: Problem,
    /// `vmc`, `dmc` or `pimc`.
    #[cfg_attr(feature = "typescript", tsify(type = r#""vmc" | "dmc" | "pimc""#))]
    pub method: String,
    /// False for a snapshot of a run in progress.
    pub finished: bool,
    /// The stages of the plan so far, the present one included.
    #[serde(default)]
    pub stages: Vec<Stage>,
    /// Measurements so far. While it is zero, `energy` is a rough value from the warm-up.
    pub samples: u64,
    /// The energy. In DMC with `dt=auto`, it is that at zero time step.
    pub energy: Estimate,
    /// The variance of the local energy.
    pub variance: f64,
    /// The autocorrelation time 1 + 2 Σ ρ(t), in sweeps.
    pub tau: f64,
    /// The share of moves accepted.
    pub acceptance: f64,
    /// The `step` or `dt` in use, as given or as tuned. With staging, the points in a stretch.
    pub step: f64,
    /// Whether the trial function proved to be an exact eigenstate.
    pub exact: bool,
    /// False when a warning says that the error bar cannot be trusted.
    pub reliable: bool,
    /// Such as `kinetic` and `radius`. DMC's are pure, if it has a `projection_time`.
    pub observables: BTreeMap<String, Estimate>,
    /// What each of the observables is, in the order of reading.
    #[serde(default)]
    pub quantities: Vec<Quantity>,
    /// The trial function's parameters as measured with: the optimum, after `optimize`.
    pub parameters: BTreeMap<String, f64>,
    /// Whether `c1`, `c2` and so on among them are the many weights of one expansion.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub has_coefficients: bool,
    /// What to distrust, and what to change.
    pub warnings: Vec<Warning>,
    /// Attempted single-particle moves, warm-up included.
    pub moves: u64,
    /// The wall time of the computation.
    pub seconds: f64,
    /// The threads that it could use.
    pub threads: usize,
    /// How many of them were given work.
    pub threads_used: usize,
    /// The units of every number here.
    pub units: Units,
    /// The exact or published ground-state energy, where one is known.
    pub reference: Option<Reference>,
    /// For electrons that repel each other and have a `reference`, the cruder energies.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ladder: Option<Ladder>,
    /// How the energy's error bar came about.
    pub analysis: Analysis,
    /// The energy against sweeps; in DMC, against imaginary time.
    pub trace: Trace,
    /// The sweeps in each window of the trace, if the link chose them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub window: Option<u64>,
    /// Histograms. DMC's are pure, as its observables are.
    pub densities: Densities,
    /// The optimiser's history, with `optimize`.
    pub optimization: Option<Optimization>,
    /// What the flexible Jastrow factor gained, with `jastrow=flex` or `backflow`.
    pub flex: Option<FlexGain>,
    /// The nodes, once a single run with `jastrow=backflow` has finished.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub slice: Option<CrossSection>,
    /// The further results of `method=dmc`.
    pub dmc: Option<Diffusion>,
    /// The further results of a path integral.
    // `tsify` would take this for the standard library's `Path`.
    #[cfg_attr(feature = "typescript", tsify(type = "Path | null"))]
    pub path: Option<Path>,
    /// For a typed trial function of several particles, what exchanging two of them does.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub symmetry: Option<Symmetry>,
    /// In a scan, this point's index into the values of each axis.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub position: Vec<usize>,
}

impl Report {
    /// Whether its observables and densities are DMC's mixed ones.
    pub fn is_mixed(&self) -> bool {
        self.dmc.as_ref().is_some_and(|dmc| dmc.projection_time.is_none())
    }

    /// Its own come first.
    pub(crate) fn all_densities(&mut self) -> impl Iterator<Item = &mut Densities> {
        let of_dmc = self.dmc.iter_mut();
        let further = of_dmc.flat_map(|dmc| {
            [&mut dmc.vmc_densities, &mut dmc.mixed_densities, &mut dmc.extrapolated_densities]
        });
        [&mut self.densities].into_iter().chain(further)
    }
}

/// How a trial function changes when two particles change places.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Symmetry {
    /// Not at all, whichever two: as for bosons, or two electrons in a singlet.
    Symmetric,
    /// It changes its sign if they have equal spins, as for electrons. With only two particles,
    /// whatever their spins.
    Antisymmetric,
    /// In neither of these ways.
    Neither,
}

/// Unit symbols, as plain text.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Units {
    /// Such as `Ha`.
    pub energy: String,
    /// Such as `bohr`.
    pub length: String,
    /// Of imaginary time, such as `1/Ha`.
    pub time: String,
}

impl Units {
    pub(crate) fn of(system: UnitSystem) -> Self {
        let [energy, length, time] = [system.energy, system.length, system.time]
            .map(|symbol| if system.is_abbreviated { UnitSystem::ABBREVIATION } else { symbol })
            .map(String::from);
        Self { energy, length, time }
    }
}

/// An energy from outside this program.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Reference {
    /// The value.
    pub energy: f64,
    /// Its quoted error.
    pub error: f64,
    /// Such as `exact` or `fixed-node DMC`.
    pub kind: String,
    /// The citation.
    pub source: String,
}

/// The estimates behind the energy's error bar.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Analysis {
    /// The error, were all measurements independent.
    pub naive_error: f64,
    /// The error from blocking the walkers' mean energy, sweep by sweep.
    pub blocking: BlockingCurve,
    /// The error from the spread of independent walkers' means; none for one walker or DMC.
    pub walker_error: Option<f64>,
    /// Split R-hat: 1 when the walkers agree, larger when they do not.
    pub r_hat: Option<f64>,
    /// The sweeps in which the cloud, or a path's slowest mode, forgets its size by a factor e.
    pub relaxation: Option<f64>,
    /// `energy`, or the observable, that was found to drift.
    pub drifting: Option<String>,
    /// For VMC of a typed function without zeros, ½ ⟨Σ |∇ ln ψ|²⟩. It equals the kinetic energy
    /// unless ψ has a kink.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub kinetic_by_gradient: Option<Estimate>,
}

impl Reference {
    /// Rounded to one unit of the error's first digit, which then stands for the error.
    pub(crate) fn rounded(energy: f64, error: f64, kind: &str, source: &str) -> Self {
        let scale = libm::exp10(-libm::ceil(libm::log10(error)));
        let energy = libm::round(energy * scale) / scale + 0.0;
        Self { energy, error: 1.0 / scale, kind: kind.into(), source: source.into() }
    }
}
