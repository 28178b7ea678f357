//! Quantum Monte Carlo whose results depend on the settings alone: not on the processor, the
//! number of threads, or where a run was paused. It needs no standard library.
//!
//! A [`Model`] is a [`Problem`] with a wavefunction; [`Vmc`], [`Optimizer`] and [`Dmc`] run on any.
//!
//! ```
//! use qmc_core::{Dot, Jastrow, Serial, Settings, Simulation, Vmc};
//!
//! let dot = Dot {
//!     electrons: 2,
//!     dim: 2,
//!     omega: 1.0,
//!     coulomb: true,
//!     alpha: 0.988,
//!     beta: 0.399,
//!     jastrow: Jastrow::Pade,
//! };
//! let mut vmc = Vmc::new(&dot.model()?, &Settings::default())?;
//! vmc.run(&Serial);
//!
//! // The exact ground state has E = 3; quadrature gives 3.0003429 for this trial function.
//! let energy = vmc.result().energy;
//! assert!((energy.mean - 3.0003429).abs() < 4.0 * energy.error && energy.error < 1e-4);
//! # Ok::<(), qmc_core::Error>(())
//! ```
//!
//! For a system of your own, implement [`System`]. For threads, implement [`Executor`].
#![no_std]
#![deny(unsafe_code)]
#![warn(missing_docs)]

extern crate alloc;

mod backflow;
#[cfg(test)]
mod conformance;
mod curves;
mod dmc;
mod ensemble;
mod error;
mod estimators;
mod formula;
mod kernel;
mod lanes;
mod live_walkers;
mod local_energy;
mod measurement;
mod memory;
mod model;
mod optimizer;
mod pimc;
mod probe;
mod problem;
mod random;
mod round;
mod samples;
mod sampling;
#[doc(hidden)]
pub mod saving;
mod settings;
mod settling;
mod shells;
mod simulation;
mod slater_jastrow;
mod slow_motion;
mod statistics;
mod system;
mod systems;
mod tuning;
mod vmc;
mod warning;
mod wavefunction;

pub use curves::{Curve, CurveAxis, Densities, Map, SpinDensity, Trace};
pub use dmc::{AtTimeStep, AtZero, Biases, Dmc, DmcResult, Offspring, Pure};
pub use error::Error;
pub use estimators::Quantity;
pub use lanes::{Backend, Lanes, Vector};
pub use measurement::{Length, Measurement, WarningKind};
pub use model::Model;
pub use optimizer::{Divergence, Optimizer, OptimizerSettings, OptimizerStep, Update};
pub use pimc::{Axis, Ends, Mirror, PathModel, Paths, Pimc, PimcResult};
pub use probe::{DriftProbe, FactorProbe, MoveProbe, Probe, ProbeError};
pub use problem::{Problem, Spins};
pub use sampling::Move;
pub use settings::{Derivative, Moves, Sampler, Settings};
pub use simulation::{Executor, Job, Serial, Simulation};
pub use slater_jastrow::LogTerms;
pub use slow_motion::SlowMotion;
pub use statistics::{BlockingCurve, BlockingLevel, Estimate, Series, SeriesAnalysis, Window};
pub use system::System;
pub use systems::{Bosons, Dot, Helium, Hydrogen, Jastrow, Oscillator};
pub use vmc::Vmc;
pub use wavefunction::Parameter;

// For the other crates of QMC Lab.
#[doc(hidden)]
pub use {
    formula::{Evaluator, Soundness, Typed, sweep_nanoseconds},
    live_walkers::LiveWalkers,
    memory::Footprint,
    probe::{Spot, Tour},
    shells::{Occupied, Orbital},
    statistics::{Comparison, Finding, MANY_WALKERS},
    warning::Warning,
    wavefunction::{Cloud, Decay},
};
