use super::{Biases, Densities, Estimate, Reference, Trace};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// One stage of a run's plan.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Stage {
    /// `optimize`, `baseline`, `pilot`, `large_step` or `measure`.
    pub name: String,
    /// The latest that it has found.
    pub energy: Estimate,
    /// Its attempted single-particle moves.
    pub moves: u64,
}

/// How the optimiser got to the parameters that were measured.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Optimization {
    /// The iterations so far.
    pub history: Vec<Iteration>,
    /// The number of iterations, as asked for or as far as it is known yet.
    pub iterations: u64,
    /// Once the optimiser has ended, the link that runs its parameters without optimising.
    pub optimum_link: Option<String>,
    /// The same with only the digits that matter. It has other bits.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub short_link: Option<String>,
}

/// One short measurement of the optimiser.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Iteration {
    /// The energy at `parameters`.
    pub energy: Estimate,
    /// The variance of the local energy.
    pub variance: f64,
    /// The parameters measured with.
    pub parameters: BTreeMap<String, f64>,
}

/// ψ of the first electron over the plane z = 0, with the others held in a typical arrangement.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct CrossSection {
    /// The cells along x, and along y.
    pub size: usize,
    /// Both run from −`extent` to `extent`.
    pub extent: f64,
    /// Row by row from the bottom left, over its largest size.
    pub psi: Vec<f32>,
    /// The same with all coefficients at zero.
    pub without_backflow: Vec<f32>,
    /// The x and y of the other electrons of its spin.
    pub equal_spins: Vec<[f64; 2]>,
    /// Those of the other spin.
    pub opposite_spins: Vec<[f64; 2]>,
}

/// The flexible Jastrow factor, or backflow, against the best Padé form.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct FlexGain {
    /// The VMC energy of the Padé function at its default, near-optimal parameters.
    pub pade_energy: Estimate,
    /// The share of the gap from `pade_energy` to the reference that is closed; 1 is all of it.
    pub gap_closed: Option<Estimate>,
}

/// The energies that a trial function is judged against, beside the ground state's.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Ladder {
    /// That of the same electrons without their repulsion.
    pub free_energy: f64,
    /// That of the best determinant with no correlation, where it is known.
    pub hartree_fock: Option<Reference>,
    /// The share of the way from `hartree_fock` to the reference that the run's energy goes.
    pub correlation_recovered: Option<Estimate>,
}

/// The energies at two time steps or thicknesses of slices, and the curve E₀ + c dt^`power` through them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct TimeStepFit {
    /// The smaller first.
    pub steps: [f64; 2],
    /// At each of them.
    pub energies: [Estimate; 2],
    /// In DMC it is 1, unless ψ is constant.
    pub power: f64,
}

/// What diffusion Monte Carlo reports beside the energy. All but the `fit` is of its smallest time step.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Diffusion {
    /// With `dt=auto`, how the energy and the observables were taken to zero time step.
    #[serde(default)]
    pub fit: Option<TimeStepFit>,
    /// The imaginary time of forward walking. If there is none, the run was too small for it, and
    /// its `observables` and `densities` are the mixed ones.
    #[serde(default)]
    pub projection_time: Option<f64>,
    /// The means in ψ_T ψ₀, if the run's own are pure.
    #[serde(default)]
    pub mixed_observables: BTreeMap<String, Estimate>,
    /// The curves of ψ_T ψ₀, likewise.
    #[serde(default)]
    pub mixed_densities: Densities,
    /// The mean of the trial energy E_T: the growth estimator.
    pub trial_energy: Estimate,
    /// E_T against imaginary time.
    pub trial_energy_trace: Trace,
    /// The number of walkers against imaginary time.
    pub population: Trace,
    /// The population steered to.
    pub target_population: usize,
    /// The energy of the VMC run that the walkers started from.
    pub vmc_energy: Estimate,
    /// That run's radial and pair densities, on the same bins as the mixed ones.
    pub vmc_densities: Densities,
    /// 2 DMC − VMC, which estimates the ground state's densities.
    pub extrapolated_densities: Densities,
    /// Rough sizes of what the error bar at this time step leaves out.
    pub biases: Option<Biases>,
    /// The measured energy, for helium.
    pub experiment: Option<Reference>,
    /// True if the trial function cannot be normalised, as with `psi=1`. There is then no VMC run:
    /// `vmc_energy` is merely the mean local energy at the start.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub unguided: bool,
    /// True if it is constant as well, so that the walkers sample the ground state itself.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub flat: bool,
}

/// What a path integral reports beside the energy.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Path {
    /// The length in imaginary time, as stated or chosen. Results of releases 1 and 2 have it in their link alone.
    #[serde(default)]
    pub tau: Option<f64>,
    /// Their number, likewise.
    #[serde(default)]
    pub slices: Option<usize>,
    /// For a ring, roughly how much so many slices lower the energy.
    #[serde(default)]
    pub slice_bias: Option<f64>,
    /// With `slices=auto`, how the energy and the observables were taken to thin slices.
    #[serde(default)]
    pub fit: Option<TimeStepFit>,
    /// The imaginary times of the slices shown: all, or at most 1024 of them.
    pub time: Vec<f64>,
    /// The first walker's path as it stands: one list for each of the first two axes.
    pub coordinates: Vec<Vec<f64>>,
    /// The kinetic energy against sweeps.
    pub kinetic: Trace,
    /// The potential energy against sweeps.
    pub potential: Trace,
    /// The mean of v²/2 along the path. It diverges for thin slices; the kinetic energy does not.
    pub velocity_term: Estimate,
    /// Whether both ends are held at the origin. If not, the path is a ring.
    #[serde(default)]
    pub fixed_ends: bool,
}
