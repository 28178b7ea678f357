use crate::error::{Error, check_positive};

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
    /// Sweeps measured.
    pub steps: u64,
    /// With the other settings, it fixes every bit of the result.
    pub seed: u64,
    /// DMC always drifts, and path integrals always jump.
    pub sampler: Sampler,
    /// What one proposal moves.
    pub moves: Moves,
    /// The side of the Metropolis cube, or the time step of the drift. `None` tunes it during
    /// the warm-up; in DMC it takes a small time step that suits the system.
    pub step: Option<f64>,
    /// The Laplacian in the local energy.
    pub laplacian: Derivative,
    /// The quantum force in the drift.
    pub force: Derivative,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            walkers: 256,
            warmup: 1000,
            steps: 10_000,
            seed: 1,
            sampler: Sampler::default(),
            moves: Moves::default(),
            step: None,
            laplacian: Derivative::default(),
            force: Derivative::default(),
        }
    }
}

impl Settings {
    pub(crate) fn validate(&self) -> Result<(), Error> {
        check_positive("walkers", self.walkers as f64)?;
        check_positive("steps", self.steps as f64)?;
        if self.warmup.checked_add(self.steps).is_none() {
            return Err(Error::invalid("steps", "`warmup` plus `steps` must be below 2^64."));
        }
        let key = if self.sampler == Sampler::Drift { "dt" } else { "step" };
        self.step.map_or(Ok(()), |step| check_positive(key, step))
    }
}
