//! All that the lab asks of a system.

use super::{Formula, Known, LevelDiagram, RunFacts, Shelf};
use crate::keys::{Key, Method, Row, UnitSystem, Values};
use crate::report::Warning;
use qmc_core::{Error, Footprint, Model, PathModel, Problem, Settings};

/// A family of Hamiltonians and trial functions, from which a link's keys choose one.
///
/// Only the last function has a default, so a new system cannot inherit what is wrong for it. `values` holds
/// `method` and each of the system's own keys that applies, all within their ranges.
pub trait SystemDefinition: Sync {
    fn about(&self) -> &About;

    /// Such as "6 electrons in a 2D quantum dot". What a scan varies is missing from `values`.
    fn title(&self, values: &Values) -> String;

    /// The Hamiltonian, and what is sampled.
    fn formulas(&self, values: &Values) -> [Formula; 2];

    /// What the core runs on. It refuses values that are wrong only in their combination.
    fn physics(&self, values: &Values) -> Result<Physics, Error>;

    /// It must not depend on the parameters of the trial function.
    fn pace(&self, values: &Values) -> Pace;

    /// It must depend on the Hamiltonian alone.
    fn known(&self, values: &Values) -> Known;

    /// What is wrong with a run that its statistics cannot show.
    fn warnings(&self, run: &mut RunFacts) -> Vec<Warning>;

    /// The keys of `system=custom` that give the same system, if its formulas can be typed.
    fn typed_twin(&self, values: &Values) -> Option<Vec<(String, String)>>;

    /// Its electrons in their orbitals, if its keys choose those. As for [`Self::title`], what a
    /// scan varies is missing from `values`.
    fn levels(&self, values: &Values) -> Option<LevelDiagram>;

    /// Whether the trial function stands at defaults that are only a guess. It is then optimised first.
    fn has_rough_default(&self, _values: &Values) -> bool {
        false
    }
}

/// What holds for a system whatever its keys.
pub struct About {
    /// Its value of `system`.
    pub name: &'static str,
    /// Its name, its sentence, its place and its picture in the gallery.
    pub label: &'static str,
    pub help: &'static str,
    pub shelf: Shelf,
    pub picture: Picture,
    /// Keys that the gallery adds to the link, as `&key=value`, where the defaults show too little.
    pub showcase: &'static str,
    pub kind: WalkerKind,
    pub units: UnitSystem,
    pub bond: Option<Bond>,
    /// Its own keys. The numbers of the group `Trial` must be its model's parameters, by name,
    /// and no default may depend on them.
    pub rows: &'static [Row],
}

/// SVG paths in a frame of 48 × 32. A dot is a line of no length, such as `M24 16h0`.
#[derive(Clone, Copy, Debug, serde::Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Picture {
    pub lines: &'static str,
    pub dots: &'static str,
    pub nuclei: &'static str,
}

/// A scan over its key gives a molecule's binding curve.
#[derive(Clone, Copy)]
pub struct Bond {
    pub key: Key,
    /// The energy of the atoms, far apart.
    pub separated: f64,
}

/// What the walkers are, which decides the methods and their keys.
#[derive(Clone, Copy)]
pub enum WalkerKind {
    /// Particles with a trial function, for VMC, the optimisers, DMC and the probe.
    Wavefunction {
        /// [`Pace::dmc_step`] as the manual gives it.
        dmc_step: &'static str,
        /// What the probe says of the constant factor in ψ, if its formula leaves that open.
        normalisation: Option<&'static str>,
    },
    /// Paths in imaginary time.
    Path,
    /// Either, as the link's method says.
    WavefunctionOrPath { dmc_step: &'static str },
    /// The same, with formulas from the link.
    Typed,
}

impl WalkerKind {
    pub(crate) fn takes_any_method(self) -> bool {
        matches!(self, Self::WavefunctionOrPath { .. } | Self::Typed)
    }
}

#[derive(Clone)]
pub enum Physics {
    Wavefunction(Model),
    Path(PathModel),
}

impl Physics {
    pub(crate) fn problem(&self) -> &Problem {
        match self {
            Self::Wavefunction(model) => model.problem(),
            Self::Path(path) => path.problem(),
        }
    }

    /// The particles of a walker, or the free points of its path.
    pub(crate) fn points(&self) -> usize {
        match self {
            Self::Wavefunction(model) => model.particles(),
            Self::Path(path) => path.points(),
        }
    }

    pub(crate) fn sweep_nanoseconds(&self, settings: &Settings) -> f64 {
        match self {
            Self::Wavefunction(model) => model.sweep_nanoseconds(settings),
            Self::Path(path) => path.sweep_nanoseconds(),
        }
    }

    pub(crate) fn footprint(&self, method: Method, settings: &Settings) -> Footprint {
        match self {
            Self::Wavefunction(model) if method == Method::Dmc => {
                Footprint::of_dmc(model, settings)
            }
            Self::Wavefunction(model) => Footprint::of_vmc(model, settings),
            Self::Path(path) => Footprint::of_path(path, settings),
        }
    }
}

/// How fast a system moves. The defaults of the methods follow from it.
#[derive(Clone, Copy)]
pub struct Pace {
    pub particles: usize,
    /// That of its typical motion.
    pub frequency: f64,
    /// The imaginary time in which excited states die away, in units of 1/`frequency`.
    pub decay_time: f64,
    /// The time step of DMC where no pilot chooses one.
    pub dmc_step: f64,
    /// Up to this time step, DMC's bias is about linear.
    pub longest_dmc_step: f64,
    /// What a sweep takes by the core's cost model, if that is known without making the model.
    /// The default `walkers` and `steps` follow from it.
    pub sweep_nanoseconds: Option<f64>,
    /// The least default of `walkers`, which keeps two threads busy.
    pub fewest_walkers: u64,
    pub fewest_dmc_walkers: u64,
}

impl Pace {
    pub(crate) fn of(problem: &Problem) -> Self {
        Self {
            dmc_step: problem.time_step,
            ..Self::in_well(problem.particles, problem.energy_scale)
        }
    }

    /// For particles in a smooth well of about this frequency.
    pub fn in_well(particles: usize, frequency: f64) -> Self {
        Self {
            particles,
            frequency,
            decay_time: 5.0,
            dmc_step: 0.01 / frequency,
            // A step diffuses √dt, which must be small beside the orbital, 1/√ω.
            longest_dmc_step: 0.1 / frequency,
            sweep_nanoseconds: None,
            fewest_walkers: 16,
            fewest_dmc_walkers: 128,
        }
    }
}
