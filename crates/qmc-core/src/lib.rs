//! Quantum Monte Carlo whose results depend on the settings alone: not on the processor, the
//! number of threads, or where a run was paused. It needs no standard library.
//!
//! A system gives a [`Model`]; [`Vmc`], [`Optimizer`] and [`Dmc`] run on any model.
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
mod distances;
mod dmc;
mod ensemble;
mod error;
mod formula;
mod hamiltonian;
mod histograms;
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
mod random;
mod round;
mod sampling;
mod settings;
mod shells;
mod simulation;
mod slater_jastrow;
mod slow_motion;
mod spins;
mod statistics;
mod system;
mod systems;
mod tuning;
mod vmc;
mod warning;
mod wave;
mod workload;

pub use curves::{Curve, Densities, Map, SpinDensity, Trace};
pub use dmc::{Biases, Dmc, DmcResult, Offspring};
pub use error::Error;
pub use lanes::{Backend, Lanes, Vector};
pub use measurement::{Doubt, Measurement};
pub use model::Model;
pub use optimizer::{Divergence, Optimizer, OptimizerSettings, OptimizerStep, Update};
pub use pimc::{Oscillator, Pimc, PimcResult};
pub use probe::{DriftProbe, FactorProbe, MoveProbe, Probe, ProbeError};
pub use sampling::Move;
pub use settings::{Derivative, Moves, Sampler, Settings};
pub use simulation::{Executor, Job, Serial, Simulation};
pub use slater_jastrow::LogTerms;
pub use slow_motion::SlowMotion;
pub use statistics::{BlockingCurve, BlockingLevel, Estimate, Series, SeriesAnalysis, Window};
pub use system::System;
pub use systems::{Bosons, Dot, Helium, Hydrogen, Jastrow};
pub use vmc::Vmc;
pub use wave::Parameter;

// For the other crates of QMC Lab.
#[doc(hidden)]
pub use {
    formula::{Gauge, Soundness, Typed, slice_nanoseconds, sweep_nanoseconds},
    live_walkers::LiveWalkers,
    measurement::Audit,
    memory::Footprint,
    pimc::{PathModel, TypedPath},
    probe::{Spot, Tour},
    shells::{Occupied, Orbital},
    spins::Spins,
    statistics::{Comparison, Finding, MANY_WALKERS},
    warning::Warning,
    wave::{Cloud, Guide},
    workload::Workload,
};
