use crate::error::{Error, check_positive, check_range};
use alloc::format;

/// The most windows of a chosen length in the warm-up, and again in the measurement.
pub(crate) const MOST_WINDOWS: usize = 5000;

/// How a move is proposed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sampler {
    /// Importance sampling: a drift along the quantum force, plus Gaussian diffusion.
    #[default]
    Drift,
    /// A uniform jump within a cube.
    Metropolis,
}

/// What one proposal moves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Moves {
    /// Each particle in turn.
    #[default]
    One,
    /// All particles at once.
    All,
    /// A stretch of a path, drawn afresh. Only for [`Pimc`](crate::Pimc).
    Staging,
}

/// How a derivative of the trial function is taken.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Derivative {
    /// From its formula.
    #[default]
    Analytic,
    /// By central differences.
    Numeric,
}

/// How a simulation samples, and for how long. Start from the default and set fields.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// The number of walkers; in DMC, the population steered to.
    pub walkers: usize,
    /// Sweeps discarded before measuring. A sweep offers each particle one move.
    pub warmup: u64,
    /// In VMC and for paths, the warm-up doubles while the walkers still drift, but not past this.
    pub longest_warmup: u64,
    /// Sweeps measured.
    pub steps: u64,
    /// With the other settings, it fixes every bit of the result.
    pub seed: u64,
    /// DMC always drifts, and path integrals always jump.
    pub sampler: Sampler,
    /// What one proposal moves.
    pub moves: Moves,
    /// The side of the Metropolis cube, or the time step of the drift. `None` tunes it during
    /// the warm-up; in DMC it takes a small time step that suits the system. With
    /// [`Moves::Staging`], it is the number of points in a stretch.
    pub step: Option<f64>,
    /// The Laplacian in the local energy.
    pub laplacian: Derivative,
    /// The quantum force in the drift.
    pub force: Derivative,
    /// The sweeps that each point of the energy's trace is the mean of. It changes no other
    /// number. `None` takes the shortest windows that keep the trace to 640 points.
    pub window: Option<u64>,
    /// In DMC, the strength g of the feedback E_T = E_ref + g ln(target / population).
    /// `None` takes the system's typical excitation energy, but at most 1/(2 dt).
    pub feedback: Option<f64>,
    /// In DMC, the imaginary time after which a walker's descendants are counted for the pure
    /// estimators. `None` takes ten times that in which the cloud forgets its size.
    pub projection_time: Option<f64>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            walkers: 256,
            warmup: 1000,
            longest_warmup: 0,
            steps: 10_000,
            seed: 1,
            sampler: Sampler::default(),
            moves: Moves::default(),
            step: None,
            laplacian: Derivative::default(),
            force: Derivative::default(),
            window: None,
            feedback: None,
            projection_time: None,
        }
    }
}

impl Settings {
    /// The shortest `window` that is allowed with these `warmup` and `steps`.
    #[doc(hidden)]
    pub fn shortest_window(&self) -> u64 {
        self.warmup.saturating_add(self.steps).div_ceil(MOST_WINDOWS as u64)
    }

    /// For a system of particles.
    pub(crate) fn validate(&self) -> Result<(), Error> {
        if self.moves == Moves::Staging {
            return Err(Error::invalid("moves", "Only a path integral can be moved by staging."));
        }
        self.validate_numbers()
    }

    pub(crate) fn validate_numbers(&self) -> Result<(), Error> {
        check_positive("walkers", self.walkers as f64)?;
        check_positive("steps", self.steps as f64)?;
        if self.warmup.checked_add(self.steps).is_none() {
            return Err(Error::invalid("steps", "`warmup` plus `steps` must be below 2^64."));
        }
        let shortest = self.shortest_window();
        if self.window.is_some_and(|window| !(shortest..=1 << 40).contains(&window)) {
            let message = format!(
                "`window` must be from {shortest} to 2^40 here: a trace holds {MOST_WINDOWS} points."
            );
            return Err(Error::invalid("window", message));
        }
        self.feedback.map_or(Ok(()), |feedback| check_range("feedback", feedback, 0.0..=1e6))?;
        self.projection_time.map_or(Ok(()), |time| check_positive("projection_time", time))?;
        let key = if self.sampler == Sampler::Drift { "dt" } else { "step" };
        self.step.map_or(Ok(()), |step| check_positive(key, step))
    }
}
