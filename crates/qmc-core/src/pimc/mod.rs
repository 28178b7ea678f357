//! Path-integral Monte Carlo of one particle. It needs a problem, and no wavefunction.

mod axes;
mod energy;
mod kernel;
mod model;
mod path;
mod potential;
mod reflection;
mod slices;
mod staging;

pub use axes::Axis;
pub use model::{Ends, PathModel, Paths};
pub use reflection::Mirror;

use crate::saving::Sink;
use crate::vmc::TUNING_ROUNDS;
use crate::{Error, Estimate, Executor, Length, Measurement, Moves};
use crate::{Settings, Simulation, Trace, Vmc};
use alloc::{sync::Arc, vec::Vec};
use staging::stretch;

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
    /// The imaginary time of a link.
    dt: f64,
}

impl Pimc {
    /// Checks the settings. Of the ways to sample, only `step` and staging apply.
    pub fn new(model: &PathModel, settings: &Settings) -> Result<Self, Error> {
        let settings = PathModel::sampling(settings);
        // Loading a long path takes as long as a sweep, and one sweep of it tells much.
        let rounds = if model.points() > 1000 { [16, 64] } else { [TUNING_ROUNDS, 256] };
        Ok(Self {
            model: model.clone(),
            moves: settings.moves,
            run: Vmc::on(Arc::new(model.clone()), &settings, rounds)?,
        })
    }

    /// The result so far.
    pub fn result(&self) -> PimcResult {
        let (dt, slices, dim) = (self.model.dt(), self.model.paths.slices, self.model.problem.dim);
        let shown = || self.model.spread(POINTS_SHOWN);
        let walker = &self.run.walkers()[0].coordinates;
        let mut measurement = self.run.result();
        if self.moves == Moves::Staging {
            measurement.step = stretch(measurement.step, slices) as f64;
        }
        let kinetic = measurement.observable("kinetic").unwrap_or_default();
        let [kinetic_trace, potential] = ["kinetic", "external"]
            .map(|name| self.run.record().trace_of(name, &measurement.trace));
        PimcResult {
            time: shown().map(|point| point as f64 * dt).collect(),
            coordinates: (0..dim.min(2))
                .map(|axis| shown().map(|j| self.model.point(walker, j)[axis]).collect())
                .collect(),
            kinetic: kinetic_trace,
            potential,
            velocity_term: Estimate { mean: 0.5 * dim as f64 / dt - kinetic.mean, ..kinetic },
            measurement,
            dt,
        }
    }

    /// What it runs on.
    pub fn model(&self) -> &PathModel {
        &self.model
    }

    /// Each walker's path as it stands, free point by free point.
    pub fn paths(&self) -> impl Iterator<Item = &[f64]> {
        self.run.positions()
    }

    /// As [`Vmc::prolong`].
    pub fn prolong(&mut self, steps: u64) {
        self.run.prolong(steps);
    }

    /// As [`Vmc::length`].
    pub fn length(&self) -> Length {
        self.run.length()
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

    fn save_into(&self, sink: Sink) {
        self.run.save_into(sink);
    }

    fn restore(&mut self, saved: &[u8]) -> Result<(), Error> {
        self.run.restore(saved)
    }
}
