//! Path-integral Monte Carlo of one particle. It needs a Hamiltonian, and no wave.

mod kernel;
mod model;
mod oscillator;
mod potential;
mod staging;
mod typed;

pub use model::PathModel;
pub use oscillator::Oscillator;
pub use typed::TypedPath;

use crate::round::Observable;
use crate::{Error, Estimate, Executor, Measurement, Moves};
use crate::{Settings, Simulation, Trace, Vmc};
use alloc::vec::Vec;
use kernel::stretch;

/// The most points of a path in a result.
const POINTS_SHOWN: usize = 1024;

/// Independent walkers, each a whole path, moved one point at a time by Metropolis jumps, or a
/// stretch at a time with [`Moves::Staging`].
pub struct Pimc {
    model: PathModel,
    moves: Moves,
    /// Sampling exp(−S) and averaging is what VMC does with |ψ|².
    run: Vmc,
}

/// What a path integral has measured so far.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PimcResult {
    /// The energy is the kinetic plus the potential one.
    pub measurement: Measurement,
    /// The imaginary times of the points in `coordinates`: all, or at most 1024 of them.
    pub time: Vec<f64>,
    /// The first walker's path as it stands: one list for each of the first two axes.
    pub coordinates: Vec<Vec<f64>>,
    /// The kinetic energy against the measured sweeps.
    pub kinetic: Trace,
    /// The potential energy against the measured sweeps.
    pub potential: Trace,
    /// The mean of v²/2 along the path.
    pub velocity_term: Estimate,
}

impl Pimc {
    /// Checks the values. Of the ways to sample in `settings`, only `step` and staging apply.
    pub fn new(oscillator: &Oscillator, settings: &Settings) -> Result<Self, Error> {
        Self::on(&oscillator.model()?, settings)
    }

    /// As [`Self::new`], for any potential.
    #[doc(hidden)]
    pub fn on(model: &PathModel, settings: &Settings) -> Result<Self, Error> {
        let settings = PathModel::sampling(settings);
        Ok(Self {
            model: model.clone(),
            moves: settings.moves,
            run: Vmc::on(model.kernel.clone(), &settings, 256)?,
        })
    }

    /// The result so far.
    pub fn result(&self) -> PimcResult {
        let PathModel { dt, slices, .. } = self.model;
        let dim = self.model.start.len();
        let shown = || self.model.spread(POINTS_SHOWN);
        let walker = &self.run.walkers()[0].coordinates;
        let mut measurement = self.run.result();
        if self.moves == Moves::Staging {
            measurement.step = stretch(measurement.step, slices) as f64;
        }
        let kinetic = measurement.estimate("kinetic").unwrap_or_default();
        let [kinetic_trace, potential] = [0, 1].map(|index| {
            self.run.record().trace_of(&Observable::ENERGIES[index], &measurement.trace)
        });
        PimcResult {
            time: shown().map(|point| point as f64 * dt).collect(),
            coordinates: (0..dim.min(2))
                .map(|axis| shown().map(|j| self.model.point(walker, j)[axis]).collect())
                .collect(),
            kinetic: kinetic_trace,
            potential,
            velocity_term: Estimate { mean: 0.5 * dim as f64 / dt - kinetic.mean, ..kinetic },
            measurement,
        }
    }
}

impl Simulation for Pimc {
    fn advance(&mut self, executor: &dyn Executor) {
        self.run.advance(executor);
    }

    fn is_finished(&self) -> bool {
        self.run.is_finished()
    }

    fn progress(&self) -> f64 {
        self.run.progress()
    }

    fn moves(&self) -> u64 {
        self.run.moves()
    }

    fn save(&self) -> Vec<u8> {
        self.run.save()
    }

    fn save_into(&self, sink: &mut dyn FnMut(&[u8])) {
        self.run.save_into(sink);
    }

    fn restore(&mut self, saved: &[u8]) -> Result<(), Error> {
        self.run.restore(saved)
    }
}
