//! Names every documented item, field, variant and common trait of release 1 with its type, as
//! rustdoc listed them. It is only compiled, never called.

use qmc_core::Backend;
use serde::{Serialize, de::DeserializeOwned};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::{error::Error, fmt::Debug, fmt::Display, str::FromStr};

fn any<T>() -> T {
    unreachable!("only the types matter")
}

macro_rules! has {
    ($type:ty: $($bounds:tt)+) => {{
        fn has<T: $($bounds)+>() {}
        has::<$type>();
    }};
}

#[rustfmt::skip]
#[allow(dead_code, clippy::let_unit_value, clippy::type_complexity)]
fn every_item<B: Backend, const D: usize>() {
    let _: Vec<f64> = any::<qmc_core::Curve>().x;
    let _: Vec<f64> = any::<qmc_core::Curve>().y;
    let _: Option<Vec<f64>> = any::<qmc_core::Curve>().exact;
    has!(qmc_core::Curve: Clone + Debug + Default + DeserializeOwned + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _: Option<qmc_core::Map> = any::<qmc_core::Densities>().map;
    let _: Option<qmc_core::Curve> = any::<qmc_core::Densities>().radial;
    let _: Option<qmc_core::Curve> = any::<qmc_core::Densities>().radial_probability;
    let _: Option<qmc_core::Curve> = any::<qmc_core::Densities>().along_x;
    let _: Option<qmc_core::Curve> = any::<qmc_core::Densities>().along_y;
    let _: Option<qmc_core::Curve> = any::<qmc_core::Densities>().along_z;
    let _: Option<qmc_core::Curve> = any::<qmc_core::Densities>().pair_distance;
    let _: Option<qmc_core::Curve> = any::<qmc_core::Densities>().local_energy;
    let _: Option<qmc_core::Map> = any::<qmc_core::Densities>().conditional;
    has!(qmc_core::Densities: Clone + Debug + Default + DeserializeOwned + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _: [String; 2] = any::<qmc_core::Map>().axes;
    let _: f64 = any::<qmc_core::Map>().extent;
    let _: usize = any::<qmc_core::Map>().size;
    let _: Vec<f32> = any::<qmc_core::Map>().values;
    let _: Option<[f64; 2]> = any::<qmc_core::Map>().held_at;
    has!(qmc_core::Map: Clone + Debug + Default + DeserializeOwned + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _: Vec<f64> = any::<qmc_core::Trace>().time;
    let _: Vec<f64> = any::<qmc_core::Trace>().value;
    let _: Vec<f64> = any::<qmc_core::Trace>().error;
    let _: f64 = any::<qmc_core::Trace>().warmup_end;
    let _: f64 = any::<qmc_core::Trace>().end;
    has!(qmc_core::Trace: Clone + Debug + Default + DeserializeOwned + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _: Result<qmc_core::Dmc, qmc_core::Error> = qmc_core::Dmc::new(any::<&qmc_core::Model>(), any::<&qmc_core::Settings>());
    let _: qmc_core::DmcResult = qmc_core::Dmc::result(any::<&qmc_core::Dmc>());
    let _: Vec<qmc_core::Offspring> = qmc_core::Dmc::watch_step(any::<&mut qmc_core::Dmc>());
    let _: Option<f64> = qmc_core::Dmc::trial_energy(any::<&qmc_core::Dmc>());
    has!(qmc_core::Dmc: Send + Sync + Unpin + qmc_core::Simulation);

    let _: qmc_core::Measurement = any::<qmc_core::DmcResult>().mixed;
    let _: qmc_core::Measurement = any::<qmc_core::DmcResult>().vmc;
    let _: qmc_core::Estimate = any::<qmc_core::DmcResult>().trial_energy;
    let _: qmc_core::Trace = any::<qmc_core::DmcResult>().trial_energy_trace;
    let _: qmc_core::Trace = any::<qmc_core::DmcResult>().population;
    let _: qmc_core::Densities = any::<qmc_core::DmcResult>().extrapolated;
    has!(qmc_core::DmcResult: Clone + Debug + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);

    let _: Vec<f64> = any::<qmc_core::Offspring>().positions;
    let _: f64 = any::<qmc_core::Offspring>().local_energy;
    let _: f64 = any::<qmc_core::Offspring>().weight;
    let _: usize = any::<qmc_core::Offspring>().copies;
    has!(qmc_core::Offspring: Clone + Debug + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);

    let _ = qmc_core::Error::Invalid { key: any::<&'static str>(), message: any::<String>() };
    let _ = qmc_core::Error::Checkpoint;
    has!(qmc_core::Error: Clone + Debug + Display + Eq + Error + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);

    let _: qmc_core::Lanes<B> = <qmc_core::Lanes<B>>::exp(any::<qmc_core::Lanes<B>>());
    let _: qmc_core::Lanes<B> = <qmc_core::Lanes<B>>::ln(any::<qmc_core::Lanes<B>>());
    let _: qmc_core::Lanes<B> = <qmc_core::Lanes<B>>::splat(any::<f64>());
    let _: qmc_core::Lanes<B> = <qmc_core::Lanes<B>>::sqrt(any::<qmc_core::Lanes<B>>());
    has!(qmc_core::Lanes<B>: Clone + Copy + Send + Sync);

    let _: qmc_core::Vector<B, D> = qmc_core::Vector(any::<[qmc_core::Lanes<B>; D]>());
    let _: qmc_core::Lanes<B> = <qmc_core::Vector<B, D>>::dot(any::<qmc_core::Vector<B, D>>(), any::<qmc_core::Vector<B, D>>());
    let _: qmc_core::Lanes<B> = <qmc_core::Vector<B, D>>::norm_squared(any::<qmc_core::Vector<B, D>>());
    let _: qmc_core::Lanes<B> = <qmc_core::Vector<B, D>>::norm(any::<qmc_core::Vector<B, D>>());
    has!(qmc_core::Vector<B, D>: Clone + Copy + Send + Sync);

    let _ = qmc_core::Doubt::TooShort;
    let _ = qmc_core::Doubt::NotEquilibrated;
    let _ = qmc_core::Doubt::Stuck;
    let _ = qmc_core::Doubt::WalkersDisagree;
    let _ = qmc_core::Doubt::PopulationBound;
    let _ = qmc_core::Doubt::PopulationDiedOut;
    has!(qmc_core::Doubt: Clone + Copy + Debug + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);

    let _: u64 = any::<qmc_core::Measurement>().samples;
    let _: qmc_core::Estimate = any::<qmc_core::Measurement>().energy;
    let _: f64 = any::<qmc_core::Measurement>().variance;
    let _: f64 = any::<qmc_core::Measurement>().tau;
    let _: f64 = any::<qmc_core::Measurement>().acceptance;
    let _: f64 = any::<qmc_core::Measurement>().step;
    let _: bool = any::<qmc_core::Measurement>().exact;
    let _: f64 = any::<qmc_core::Measurement>().naive_error;
    let _: qmc_core::BlockingCurve = any::<qmc_core::Measurement>().blocking;
    let _: Option<f64> = any::<qmc_core::Measurement>().walker_error;
    let _: Option<f64> = any::<qmc_core::Measurement>().r_hat;
    let _: Vec<(&'static str, qmc_core::Estimate)> = any::<qmc_core::Measurement>().observables;
    let _: Vec<qmc_core::Doubt> = any::<qmc_core::Measurement>().doubts;
    let _: qmc_core::Trace = any::<qmc_core::Measurement>().trace;
    let _: qmc_core::Densities = any::<qmc_core::Measurement>().densities;
    has!(qmc_core::Measurement: Clone + Debug + Default + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);

    let _: usize = qmc_core::Model::particles(any::<&qmc_core::Model>());
    let _: usize = qmc_core::Model::dim(any::<&qmc_core::Model>());
    let _: Vec<qmc_core::Parameter> = qmc_core::Model::parameters(any::<&qmc_core::Model>());
    let _: Result<qmc_core::Model, qmc_core::Error> = qmc_core::Model::with_parameters(any::<&qmc_core::Model>(), any::<&[f64]>());
    let _: u64 = qmc_core::Model::memory(any::<&qmc_core::Model>(), any::<&qmc_core::Settings>());
    let _: Result<qmc_core::Probe, qmc_core::ProbeError> = qmc_core::Model::probe(any::<&qmc_core::Model>(), any::<&[f64]>());
    let _: Result<qmc_core::MoveProbe, qmc_core::ProbeError> = qmc_core::Model::probe_move(any::<&qmc_core::Model>(), any::<&[f64]>(), any::<usize>(), any::<&[f64]>(), any::<f64>());
    has!(qmc_core::Model: Clone + Debug + Send + Sync + Unpin);

    let _ = qmc_core::Divergence::OutOfRange(any::<String>());
    let _ = qmc_core::Divergence::EnergyRose;
    has!(qmc_core::Divergence: Clone + Debug + DeserializeOwned + Display + Error + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _: Result<qmc_core::Optimizer, qmc_core::Error> = qmc_core::Optimizer::new(any::<&qmc_core::Model>(), any::<&qmc_core::Settings>(), any::<&qmc_core::OptimizerSettings>());
    let _: &[qmc_core::OptimizerStep] = qmc_core::Optimizer::history(any::<&qmc_core::Optimizer>());
    let _: qmc_core::Model = qmc_core::Optimizer::model(any::<&qmc_core::Optimizer>());
    let _: Option<qmc_core::Divergence> = qmc_core::Optimizer::stopped(any::<&qmc_core::Optimizer>());
    has!(qmc_core::Optimizer: Send + Sync + Unpin + qmc_core::Simulation);

    let _: qmc_core::Update = any::<qmc_core::OptimizerSettings>().method;
    let _: u64 = any::<qmc_core::OptimizerSettings>().iterations;
    let _: Vec<String> = any::<qmc_core::OptimizerSettings>().fix;
    has!(qmc_core::OptimizerSettings: Clone + Debug + Default + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);

    let _: qmc_core::Estimate = any::<qmc_core::OptimizerStep>().energy;
    let _: f64 = any::<qmc_core::OptimizerStep>().variance;
    let _: Vec<f64> = any::<qmc_core::OptimizerStep>().parameters;
    let _: Vec<f64> = any::<qmc_core::OptimizerStep>().gradient;
    has!(qmc_core::OptimizerStep: Clone + Debug + DeserializeOwned + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _ = qmc_core::Update::Sr;
    let _ = qmc_core::Update::Descent { rate: any::<f64>() };
    has!(qmc_core::Update: Clone + Copy + Debug + Default + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);

    let _: qmc_core::Oscillator = qmc_core::Oscillator { omega: any::<f64>(), omega_y: any::<Option<f64>>(), tau: any::<f64>(), slices: any::<usize>() };
    has!(qmc_core::Oscillator: Clone + Debug + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);

    let _: Result<qmc_core::Pimc, qmc_core::Error> = qmc_core::Pimc::new(any::<&qmc_core::Oscillator>(), any::<&qmc_core::Settings>());
    let _: qmc_core::PimcResult = qmc_core::Pimc::result(any::<&qmc_core::Pimc>());
    has!(qmc_core::Pimc: Send + Sync + Unpin + qmc_core::Simulation);

    let _: qmc_core::Measurement = any::<qmc_core::PimcResult>().measurement;
    let _: Vec<f64> = any::<qmc_core::PimcResult>().time;
    let _: Vec<Vec<f64>> = any::<qmc_core::PimcResult>().coordinates;
    let _: qmc_core::Trace = any::<qmc_core::PimcResult>().kinetic;
    let _: qmc_core::Trace = any::<qmc_core::PimcResult>().potential;
    let _: qmc_core::Estimate = any::<qmc_core::PimcResult>().velocity_term;
    has!(qmc_core::PimcResult: Clone + Debug + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);

    let _: Vec<f64> = any::<qmc_core::DriftProbe>().drift;
    let _: f64 = any::<qmc_core::DriftProbe>().green_ratio;
    let _: f64 = any::<qmc_core::DriftProbe>().acceptance;
    has!(qmc_core::DriftProbe: Clone + Debug + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);

    let _: f64 = any::<qmc_core::FactorProbe>().log;
    let _: Vec<f64> = any::<qmc_core::FactorProbe>().force;
    let _: f64 = any::<qmc_core::FactorProbe>().kinetic;
    has!(qmc_core::FactorProbe: Clone + Debug + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);

    let _: f64 = any::<qmc_core::MoveProbe>().psi_ratio;
    let _: f64 = any::<qmc_core::MoveProbe>().metropolis_acceptance;
    let _: qmc_core::DriftProbe = any::<qmc_core::MoveProbe>().plain;
    let _: qmc_core::DriftProbe = any::<qmc_core::MoveProbe>().limited;
    has!(qmc_core::MoveProbe: Clone + Debug + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);

    let _: f64 = any::<qmc_core::Probe>().log_psi;
    let _: f64 = any::<qmc_core::Probe>().sign;
    let _: Vec<f64> = any::<qmc_core::Probe>().force;
    let _: Vec<f64> = any::<qmc_core::Probe>().parameter_derivatives;
    let _: f64 = any::<qmc_core::Probe>().local_energy;
    let _: f64 = any::<qmc_core::Probe>().kinetic;
    let _: f64 = any::<qmc_core::Probe>().external;
    let _: f64 = any::<qmc_core::Probe>().interaction;
    let _: qmc_core::FactorProbe = any::<qmc_core::Probe>().one_body;
    let _: Option<qmc_core::FactorProbe> = any::<qmc_core::Probe>().slater;
    let _: Option<qmc_core::FactorProbe> = any::<qmc_core::Probe>().jastrow;
    let _: f64 = any::<qmc_core::Probe>().cross_kinetic;
    has!(qmc_core::Probe: Clone + Debug + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);

    let _ = qmc_core::ProbeError::Count { expected: any::<usize>(), found: any::<usize>() };
    let _ = qmc_core::ProbeError::NotFinite;
    let _ = qmc_core::ProbeError::NoSuchParticle(any::<usize>());
    let _ = qmc_core::ProbeError::TimeStep;
    let _ = qmc_core::ProbeError::Coincident(any::<usize>(), any::<usize>());
    let _ = qmc_core::ProbeError::Overlap(any::<usize>(), any::<usize>());
    let _ = qmc_core::ProbeError::AtNucleus(any::<usize>());
    let _ = qmc_core::ProbeError::Node;
    let _ = qmc_core::ProbeError::Overflow;
    has!(qmc_core::ProbeError: Clone + Debug + Display + Eq + Error + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);

    let _ = qmc_core::Derivative::Analytic;
    let _ = qmc_core::Derivative::Numeric;
    has!(qmc_core::Derivative: Clone + Copy + Debug + Default + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);

    let _ = qmc_core::Moves::One;
    let _ = qmc_core::Moves::All;
    has!(qmc_core::Moves: Clone + Copy + Debug + Default + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);

    let _ = qmc_core::Sampler::Drift;
    let _ = qmc_core::Sampler::Metropolis;
    has!(qmc_core::Sampler: Clone + Copy + Debug + Default + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);

    let _: usize = any::<qmc_core::Settings>().walkers;
    let _: u64 = any::<qmc_core::Settings>().warmup;
    let _: u64 = any::<qmc_core::Settings>().steps;
    let _: u64 = any::<qmc_core::Settings>().seed;
    let _: qmc_core::Sampler = any::<qmc_core::Settings>().sampler;
    let _: qmc_core::Moves = any::<qmc_core::Settings>().moves;
    let _: Option<f64> = any::<qmc_core::Settings>().step;
    let _: qmc_core::Derivative = any::<qmc_core::Settings>().laplacian;
    let _: qmc_core::Derivative = any::<qmc_core::Settings>().force;
    has!(qmc_core::Settings: Clone + Debug + Default + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);

    let _ = qmc_core::Serial;
    has!(qmc_core::Serial: Clone + Copy + Debug + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + qmc_core::Executor);

    let _: Option<usize> = any::<qmc_core::Move>().particle;
    let _: Vec<f64> = any::<qmc_core::Move>().positions;
    let _: Vec<f64> = any::<qmc_core::Move>().drift;
    let _: Vec<f64> = any::<qmc_core::Move>().proposed;
    let _: f64 = any::<qmc_core::Move>().density_ratio;
    let _: f64 = any::<qmc_core::Move>().green_ratio;
    let _: f64 = any::<qmc_core::Move>().random;
    let _: bool = any::<qmc_core::Move>().accepted;
    has!(qmc_core::Move: Clone + Debug + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);

    let _: Result<qmc_core::SlowMotion, qmc_core::Error> = qmc_core::SlowMotion::new(any::<&qmc_core::Model>(), any::<&qmc_core::Settings>());
    let _: f64 = qmc_core::SlowMotion::step(any::<&qmc_core::SlowMotion>());
    let _: Vec<qmc_core::Move> = qmc_core::SlowMotion::next_sweep(any::<&mut qmc_core::SlowMotion>());
    has!(qmc_core::SlowMotion: Send + Sync + Unpin);

    let _: Vec<qmc_core::BlockingLevel> = any::<qmc_core::BlockingCurve>().levels;
    let _: usize = any::<qmc_core::BlockingCurve>().chosen;
    let _: bool = any::<qmc_core::BlockingCurve>().plateau;
    let _: f64 = qmc_core::BlockingCurve::error(any::<&qmc_core::BlockingCurve>());
    has!(qmc_core::BlockingCurve: Clone + Debug + Default + DeserializeOwned + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _: u64 = any::<qmc_core::BlockingLevel>().block_size;
    let _: f64 = any::<qmc_core::BlockingLevel>().error;
    let _: f64 = any::<qmc_core::BlockingLevel>().uncertainty;
    has!(qmc_core::BlockingLevel: Clone + Copy + Debug + DeserializeOwned + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _: qmc_core::Estimate = qmc_core::Estimate { mean: any::<f64>(), error: any::<f64>() };
    has!(qmc_core::Estimate: Clone + Copy + Debug + Default + DeserializeOwned + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _: () = qmc_core::Series::push(any::<&mut qmc_core::Series>(), any::<f64>());
    let _: qmc_core::SeriesAnalysis = qmc_core::Series::analysis(any::<&qmc_core::Series>());
    has!(qmc_core::Series: Clone + Debug + Default + DeserializeOwned + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _: u64 = any::<qmc_core::SeriesAnalysis>().count;
    let _: qmc_core::Estimate = any::<qmc_core::SeriesAnalysis>().estimate;
    let _: f64 = any::<qmc_core::SeriesAnalysis>().variance;
    let _: f64 = any::<qmc_core::SeriesAnalysis>().naive_error;
    let _: f64 = any::<qmc_core::SeriesAnalysis>().tau;
    let _: qmc_core::BlockingCurve = any::<qmc_core::SeriesAnalysis>().blocking;
    let _: Vec<qmc_core::Window> = any::<qmc_core::SeriesAnalysis>().windows;
    let _: bool = any::<qmc_core::SeriesAnalysis>().drifts;
    has!(qmc_core::SeriesAnalysis: Clone + Debug + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);

    let _: u64 = any::<qmc_core::Window>().start;
    let _: u64 = any::<qmc_core::Window>().count;
    let _: f64 = any::<qmc_core::Window>().mean;
    has!(qmc_core::Window: Clone + Copy + Debug + DeserializeOwned + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _: qmc_core::LogTerms<B, D> = qmc_core::LogTerms { value: any::<qmc_core::Lanes<B>>(), gradient: any::<qmc_core::Vector<B, D>>(), laplacian: any::<qmc_core::Lanes<B>>() };
    has!(qmc_core::LogTerms<B, D>: Clone + Copy + Send + Sync);

    let _: String = any::<qmc_core::Parameter>().name;
    let _: f64 = any::<qmc_core::Parameter>().value;
    let _: std::ops::RangeInclusive<f64> = any::<qmc_core::Parameter>().range;
    has!(qmc_core::Parameter: Clone + Debug + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);

    let _: qmc_core::Bosons = qmc_core::Bosons { particles: any::<usize>(), dim: any::<usize>(), diameter: any::<f64>(), gamma: any::<f64>(), alpha: any::<f64>(), beta: any::<f64>() };
    let _: std::ops::RangeInclusive<f64> = qmc_core::Bosons::DIAMETER;
    let _: std::ops::RangeInclusive<f64> = qmc_core::Bosons::GAMMA;
    let _: std::ops::RangeInclusive<f64> = qmc_core::Bosons::ALPHA;
    let _: std::ops::RangeInclusive<f64> = qmc_core::Bosons::BETA;
    let _: Result<qmc_core::Model, qmc_core::Error> = qmc_core::Bosons::model(any::<&qmc_core::Bosons>());
    has!(qmc_core::Bosons: Clone + Debug + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);

    let _: qmc_core::Dot = qmc_core::Dot { electrons: any::<usize>(), dim: any::<usize>(), omega: any::<f64>(), coulomb: any::<bool>(), alpha: any::<f64>(), beta: any::<f64>(), jastrow: any::<qmc_core::Jastrow>() };
    let _: std::ops::RangeInclusive<f64> = qmc_core::Dot::OMEGA;
    let _: std::ops::RangeInclusive<f64> = qmc_core::Dot::ALPHA;
    let _: std::ops::RangeInclusive<f64> = qmc_core::Dot::BETA;
    let _: Result<qmc_core::Model, qmc_core::Error> = qmc_core::Dot::model(any::<&qmc_core::Dot>());
    has!(qmc_core::Dot: Clone + Debug + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);

    let _: qmc_core::Helium = qmc_core::Helium { z: any::<f64>(), kappa: any::<f64>(), beta: any::<f64>(), alpha: any::<f64>(), jastrow: any::<qmc_core::Jastrow>() };
    let _: std::ops::RangeInclusive<f64> = qmc_core::Helium::Z;
    let _: std::ops::RangeInclusive<f64> = qmc_core::Helium::KAPPA;
    let _: std::ops::RangeInclusive<f64> = qmc_core::Helium::BETA;
    let _: std::ops::RangeInclusive<f64> = qmc_core::Helium::ALPHA;
    let _: Result<qmc_core::Model, qmc_core::Error> = qmc_core::Helium::model(any::<&qmc_core::Helium>());
    has!(qmc_core::Helium: Clone + Debug + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);

    let _: qmc_core::Hydrogen = qmc_core::Hydrogen { kappa: any::<f64>() };
    let _: std::ops::RangeInclusive<f64> = qmc_core::Hydrogen::KAPPA;
    let _: Result<qmc_core::Model, qmc_core::Error> = qmc_core::Hydrogen::model(any::<&qmc_core::Hydrogen>());
    has!(qmc_core::Hydrogen: Clone + Debug + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);

    let _ = qmc_core::Jastrow::None;
    let _ = qmc_core::Jastrow::Pade;
    let _ = qmc_core::Jastrow::Flex(any::<Vec<f64>>());
    let _: std::ops::RangeInclusive<f64> = qmc_core::Jastrow::COEFFICIENT;
    has!(qmc_core::Jastrow: Clone + Debug + Default + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);

    let _: Result<qmc_core::Vmc, qmc_core::Error> = qmc_core::Vmc::new(any::<&qmc_core::Model>(), any::<&qmc_core::Settings>());
    let _: qmc_core::Measurement = qmc_core::Vmc::result(any::<&qmc_core::Vmc>());
    has!(qmc_core::Vmc: Send + Sync + Unpin + qmc_core::Simulation);

    let _: Option<String> = any::<qmc_lab::link::LinkError>().key;
    let _: String = any::<qmc_lab::link::LinkError>().message;
    let _: qmc_lab::link::LinkError = any::<qmc_core::Error>().into();
    let _: qmc_lab::RunError = any::<qmc_lab::link::LinkError>().into();
    has!(qmc_lab::link::LinkError: Clone + Debug + Display + Eq + Error + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _: Option<u32> = any::<qmc_lab::link::Claim>().engine;
    let _: Option<String> = any::<qmc_lab::link::Claim>().check;
    let _: Option<f64> = any::<qmc_lab::link::Claim>().energy;
    let _: Option<f64> = any::<qmc_lab::link::Claim>().error;
    has!(qmc_lab::link::Claim: Clone + Debug + Default + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);

    let _ = qmc_lab::link::Method::Vmc;
    let _ = qmc_lab::link::Method::Dmc;
    let _ = qmc_lab::link::Method::Pimc;
    let _: &'static str = qmc_lab::link::Method::name(any::<qmc_lab::link::Method>());
    has!(qmc_lab::link::Method: Clone + Copy + Debug + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);

    let _: qmc_lab::link::Method = qmc_lab::link::Link::method(any::<&qmc_lab::link::Link>());
    let _: Result<qmc_lab::link::Link, qmc_lab::link::LinkError> = qmc_lab::link::Link::parse(any::<&str>());
    let _: &qmc_lab::link::Claim = qmc_lab::link::Link::claim(any::<&qmc_lab::link::Link>());
    let _: &[String] = qmc_lab::link::Link::notices(any::<&qmc_lab::link::Link>());
    let _: bool = qmc_lab::link::Link::is_scan(any::<&qmc_lab::link::Link>());
    let _: Option<String> = qmc_lab::link::Link::value(any::<&qmc_lab::link::Link>(), any::<&str>());
    has!(qmc_lab::link::Link: Clone + Debug + Display + FromStr + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);
    let _: String = qmc_lab::probe::to_csv(any::<&[qmc_lab::probe::ProbeReport]>());

    let _: Vec<f64> = any::<qmc_lab::probe::DriftReport>().drift;
    let _: f64 = any::<qmc_lab::probe::DriftReport>().green_ratio;
    let _: f64 = any::<qmc_lab::probe::DriftReport>().acceptance;
    has!(qmc_lab::probe::DriftReport: Clone + Debug + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _: f64 = any::<qmc_lab::probe::FactorReport>().log;
    let _: Vec<Vec<f64>> = any::<qmc_lab::probe::FactorReport>().force;
    let _: f64 = any::<qmc_lab::probe::FactorReport>().kinetic;
    has!(qmc_lab::probe::FactorReport: Clone + Debug + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _: qmc_lab::probe::FactorReport = any::<qmc_lab::probe::Factors>().one_body;
    let _: Option<qmc_lab::probe::FactorReport> = any::<qmc_lab::probe::Factors>().slater;
    let _: Option<qmc_lab::probe::FactorReport> = any::<qmc_lab::probe::Factors>().jastrow;
    let _ = qmc_lab::probe::Factors::iter(any::<&qmc_lab::probe::Factors>());
    has!(qmc_lab::probe::Factors: Clone + Debug + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _: usize = any::<qmc_lab::probe::MoveReport>().particle;
    let _: Vec<f64> = any::<qmc_lab::probe::MoveReport>().to;
    let _: f64 = any::<qmc_lab::probe::MoveReport>().dt;
    let _: f64 = any::<qmc_lab::probe::MoveReport>().psi_ratio;
    let _: f64 = any::<qmc_lab::probe::MoveReport>().metropolis_acceptance;
    let _: qmc_lab::probe::DriftReport = any::<qmc_lab::probe::MoveReport>().plain;
    let _: qmc_lab::probe::DriftReport = any::<qmc_lab::probe::MoveReport>().limited;
    has!(qmc_lab::probe::MoveReport: Clone + Debug + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _: String = any::<qmc_lab::probe::ProbeReport>().link;
    let _: &'static str = any::<qmc_lab::probe::ProbeReport>().normalisation;
    let _: std::collections::BTreeMap<String, f64> = any::<qmc_lab::probe::ProbeReport>().parameters;
    let _: Vec<Vec<f64>> = any::<qmc_lab::probe::ProbeReport>().positions;
    let _: Vec<qmc_lab::probe::Spin> = any::<qmc_lab::probe::ProbeReport>().spins;
    let _: f64 = any::<qmc_lab::probe::ProbeReport>().log_psi;
    let _: f64 = any::<qmc_lab::probe::ProbeReport>().sign;
    let _: Vec<Vec<f64>> = any::<qmc_lab::probe::ProbeReport>().force;
    let _: std::collections::BTreeMap<String, f64> = any::<qmc_lab::probe::ProbeReport>().parameter_derivatives;
    let _: f64 = any::<qmc_lab::probe::ProbeReport>().local_energy;
    let _: f64 = any::<qmc_lab::probe::ProbeReport>().kinetic;
    let _: f64 = any::<qmc_lab::probe::ProbeReport>().external;
    let _: f64 = any::<qmc_lab::probe::ProbeReport>().interaction;
    let _: qmc_lab::probe::Factors = any::<qmc_lab::probe::ProbeReport>().factors;
    let _: f64 = any::<qmc_lab::probe::ProbeReport>().cross_kinetic;
    let _: Option<qmc_lab::probe::MoveReport> = any::<qmc_lab::probe::ProbeReport>().proposal;
    let _: Vec<String> = any::<qmc_lab::probe::ProbeReport>().notes;
    has!(qmc_lab::probe::ProbeReport: Clone + Debug + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _ = qmc_lab::probe::Spin::Up;
    let _ = qmc_lab::probe::Spin::Down;
    let (qmc_lab::probe::Spin::Up | qmc_lab::probe::Spin::Down) = any();
    has!(qmc_lab::probe::Spin: Clone + Copy + Debug + Eq + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _: String = any::<qmc_lab::probe::ProbeError>().message;
    has!(qmc_lab::probe::ProbeError: Clone + Debug + Display + Error + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);

    let _: Result<qmc_lab::probe::ProbeReport, qmc_lab::probe::ProbeError> = qmc_lab::probe::Probe::case(any::<&qmc_lab::probe::Probe>(), any::<u64>());
    let _: Result<qmc_lab::probe::Probe, qmc_lab::probe::ProbeError> = qmc_lab::probe::Probe::new(any::<&qmc_lab::link::Link>());
    let _: Result<Vec<Vec<f64>>, qmc_lab::probe::ProbeError> = qmc_lab::probe::Probe::positions(any::<&qmc_lab::probe::Probe>(), any::<&str>());
    let _: Result<qmc_lab::probe::ProbeReport, qmc_lab::probe::ProbeError> = qmc_lab::probe::Probe::at(any::<&qmc_lab::probe::Probe>(), any::<&str>());
    let _: Result<qmc_lab::probe::MoveReport, qmc_lab::probe::ProbeError> = qmc_lab::probe::Probe::propose(any::<&qmc_lab::probe::Probe>(), any::<&qmc_lab::probe::ProbeReport>(), any::<usize>(), any::<&str>(), any::<Option<f64>>());
    has!(qmc_lab::probe::Probe: Send + Sync + Unpin);
    let _: String = qmc_lab::report::format_estimate(any::<qmc_core::Estimate>());

    has!(qmc_lab::report::ImportError: Clone + Debug + Display + Eq + Error + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);

    let _: qmc_core::Estimate = any::<qmc_lab::report::Diffusion>().trial_energy;
    let _: qmc_core::Trace = any::<qmc_lab::report::Diffusion>().trial_energy_trace;
    let _: qmc_core::Trace = any::<qmc_lab::report::Diffusion>().population;
    let _: usize = any::<qmc_lab::report::Diffusion>().target_population;
    let _: qmc_core::Estimate = any::<qmc_lab::report::Diffusion>().vmc_energy;
    let _: qmc_core::Densities = any::<qmc_lab::report::Diffusion>().vmc_densities;
    let _: qmc_core::Densities = any::<qmc_lab::report::Diffusion>().extrapolated_densities;
    let _: Option<qmc_lab::report::Reference> = any::<qmc_lab::report::Diffusion>().experiment;
    has!(qmc_lab::report::Diffusion: Clone + Debug + Default + DeserializeOwned + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _: qmc_core::Estimate = any::<qmc_lab::report::FlexGain>().pade_energy;
    let _: Option<qmc_core::Estimate> = any::<qmc_lab::report::FlexGain>().gap_closed;
    has!(qmc_lab::report::FlexGain: Clone + Debug + DeserializeOwned + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _: qmc_core::Estimate = any::<qmc_lab::report::Iteration>().energy;
    let _: f64 = any::<qmc_lab::report::Iteration>().variance;
    let _: std::collections::BTreeMap<String, f64> = any::<qmc_lab::report::Iteration>().parameters;
    has!(qmc_lab::report::Iteration: Clone + Debug + DeserializeOwned + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _: Vec<qmc_lab::report::Iteration> = any::<qmc_lab::report::Optimization>().history;
    let _: u64 = any::<qmc_lab::report::Optimization>().iterations;
    let _: Option<String> = any::<qmc_lab::report::Optimization>().optimum_link;
    has!(qmc_lab::report::Optimization: Clone + Debug + Default + DeserializeOwned + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _: Vec<f64> = any::<qmc_lab::report::Path>().time;
    let _: Vec<Vec<f64>> = any::<qmc_lab::report::Path>().coordinates;
    let _: qmc_core::Trace = any::<qmc_lab::report::Path>().kinetic;
    let _: qmc_core::Trace = any::<qmc_lab::report::Path>().potential;
    let _: qmc_core::Estimate = any::<qmc_lab::report::Path>().velocity_term;
    has!(qmc_lab::report::Path: Clone + Debug + Default + DeserializeOwned + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _ = qmc_lab::report::Outcome::Scan(any::<Box<qmc_lab::report::ScanReport>>());
    let _ = qmc_lab::report::Outcome::Run(any::<Box<qmc_lab::report::Report>>());
    let (qmc_lab::report::Outcome::Scan(..) | qmc_lab::report::Outcome::Run(..)) = any();
    let _: Result<qmc_lab::report::Outcome, qmc_lab::report::ImportError> = qmc_lab::report::Outcome::from_json(any::<&str>());
    let _: &str = qmc_lab::report::Outcome::link(any::<&qmc_lab::report::Outcome>());
    let _: &str = qmc_lab::report::Outcome::fingerprint(any::<&qmc_lab::report::Outcome>());
    let _: bool = qmc_lab::report::Outcome::is_finished(any::<&qmc_lab::report::Outcome>());
    let _: String = qmc_lab::report::Outcome::to_json(any::<&qmc_lab::report::Outcome>());
    let _: String = qmc_lab::report::Outcome::share_link(any::<&qmc_lab::report::Outcome>());
    has!(qmc_lab::report::Outcome: Clone + Debug + DeserializeOwned + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _: String = any::<qmc_lab::report::Axis>().key;
    let _: String = any::<qmc_lab::report::Axis>().label;
    let _: Vec<String> = any::<qmc_lab::report::Axis>().values;
    let _: Option<Vec<f64>> = any::<qmc_lab::report::Axis>().numbers;
    has!(qmc_lab::report::Axis: Clone + Debug + DeserializeOwned + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _: qmc_core::Estimate = any::<qmc_lab::report::Extrapolation>().energy;
    let _: qmc_core::Estimate = any::<qmc_lab::report::Extrapolation>().slope;
    let _: Option<f64> = any::<qmc_lab::report::Extrapolation>().chi_squared;
    has!(qmc_lab::report::Extrapolation: Clone + Debug + DeserializeOwned + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _: Vec<usize> = any::<qmc_lab::report::Failure>().position;
    let _: String = any::<qmc_lab::report::Failure>().link;
    let _: String = any::<qmc_lab::report::Failure>().message;
    has!(qmc_lab::report::Failure: Clone + Debug + DeserializeOwned + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _: String = any::<qmc_lab::report::ScanReport>().link;
    let _: u32 = any::<qmc_lab::report::ScanReport>().engine;
    let _: String = any::<qmc_lab::report::ScanReport>().fingerprint;
    let _: bool = any::<qmc_lab::report::ScanReport>().finished;
    let _: Vec<qmc_lab::report::Axis> = any::<qmc_lab::report::ScanReport>().axes;
    let _: Vec<qmc_lab::report::Report> = any::<qmc_lab::report::ScanReport>().points;
    let _: Vec<qmc_lab::report::Failure> = any::<qmc_lab::report::ScanReport>().failures;
    let _: Option<qmc_lab::report::Report> = any::<qmc_lab::report::ScanReport>().optimum;
    let _: Option<qmc_lab::report::Extrapolation> = any::<qmc_lab::report::ScanReport>().extrapolation;
    let _: Option<qmc_lab::report::Reference> = any::<qmc_lab::report::ScanReport>().reference;
    let _: qmc_lab::report::Units = any::<qmc_lab::report::ScanReport>().units;
    let _: Vec<qmc_lab::report::Warning> = any::<qmc_lab::report::ScanReport>().warnings;
    let _: u64 = any::<qmc_lab::report::ScanReport>().moves;
    let _: f64 = any::<qmc_lab::report::ScanReport>().seconds;
    let _: usize = any::<qmc_lab::report::ScanReport>().threads;
    let _: usize = any::<qmc_lab::report::ScanReport>().threads_used;
    has!(qmc_lab::report::ScanReport: Clone + Debug + Default + DeserializeOwned + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);
    let _: u32 = qmc_lab::report::ENGINE;

    let _: String = any::<qmc_lab::report::Report>().link;
    let _: u32 = any::<qmc_lab::report::Report>().engine;
    let _: String = any::<qmc_lab::report::Report>().fingerprint;
    let _: String = any::<qmc_lab::report::Report>().method;
    let _: bool = any::<qmc_lab::report::Report>().finished;
    let _: u64 = any::<qmc_lab::report::Report>().samples;
    let _: qmc_core::Estimate = any::<qmc_lab::report::Report>().energy;
    let _: f64 = any::<qmc_lab::report::Report>().variance;
    let _: f64 = any::<qmc_lab::report::Report>().tau;
    let _: f64 = any::<qmc_lab::report::Report>().acceptance;
    let _: f64 = any::<qmc_lab::report::Report>().step;
    let _: bool = any::<qmc_lab::report::Report>().exact;
    let _: bool = any::<qmc_lab::report::Report>().reliable;
    let _: std::collections::BTreeMap<String, qmc_core::Estimate> = any::<qmc_lab::report::Report>().observables;
    let _: std::collections::BTreeMap<String, f64> = any::<qmc_lab::report::Report>().parameters;
    let _: Vec<qmc_lab::report::Warning> = any::<qmc_lab::report::Report>().warnings;
    let _: u64 = any::<qmc_lab::report::Report>().moves;
    let _: f64 = any::<qmc_lab::report::Report>().seconds;
    let _: usize = any::<qmc_lab::report::Report>().threads;
    let _: usize = any::<qmc_lab::report::Report>().threads_used;
    let _: qmc_lab::report::Units = any::<qmc_lab::report::Report>().units;
    let _: Option<qmc_lab::report::Reference> = any::<qmc_lab::report::Report>().reference;
    let _: qmc_lab::report::Analysis = any::<qmc_lab::report::Report>().analysis;
    let _: qmc_core::Trace = any::<qmc_lab::report::Report>().trace;
    let _: qmc_core::Densities = any::<qmc_lab::report::Report>().densities;
    let _: Option<qmc_lab::report::Optimization> = any::<qmc_lab::report::Report>().optimization;
    let _: Option<qmc_lab::report::FlexGain> = any::<qmc_lab::report::Report>().flex;
    let _: Option<qmc_lab::report::Diffusion> = any::<qmc_lab::report::Report>().dmc;
    let _: Option<qmc_lab::report::Path> = any::<qmc_lab::report::Report>().path;
    let _: Vec<usize> = any::<qmc_lab::report::Report>().position;
    has!(qmc_lab::report::Report: Clone + Debug + Default + DeserializeOwned + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _: String = any::<qmc_lab::report::Warning>().code;
    let _: String = any::<qmc_lab::report::Warning>().message;
    has!(qmc_lab::report::Warning: Clone + Debug + DeserializeOwned + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _: String = any::<qmc_lab::report::Units>().energy;
    let _: String = any::<qmc_lab::report::Units>().length;
    let _: String = any::<qmc_lab::report::Units>().time;
    has!(qmc_lab::report::Units: Clone + Debug + Default + DeserializeOwned + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _: f64 = any::<qmc_lab::report::Reference>().energy;
    let _: f64 = any::<qmc_lab::report::Reference>().error;
    let _: String = any::<qmc_lab::report::Reference>().kind;
    let _: String = any::<qmc_lab::report::Reference>().source;
    has!(qmc_lab::report::Reference: Clone + Debug + DeserializeOwned + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _: f64 = any::<qmc_lab::report::Analysis>().naive_error;
    let _: qmc_core::BlockingCurve = any::<qmc_lab::report::Analysis>().blocking;
    let _: Option<f64> = any::<qmc_lab::report::Analysis>().walker_error;
    let _: Option<f64> = any::<qmc_lab::report::Analysis>().r_hat;
    has!(qmc_lab::report::Analysis: Clone + Debug + Default + DeserializeOwned + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _ = qmc_lab::series::Question::Column(any::<Vec<qmc_lab::series::Column>>());
    let _ = qmc_lab::series::Question::DecimalMark;
    has!(qmc_lab::series::Question: Clone + Debug + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _: String = any::<qmc_lab::series::SeriesError>().message;
    let _: Option<u64> = any::<qmc_lab::series::SeriesError>().line;
    let _: Option<qmc_lab::series::Question> = any::<qmc_lab::series::SeriesError>().question;
    has!(qmc_lab::series::SeriesError: Clone + Debug + Display + Error + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _ = qmc_lab::series::DecimalMark::Point;
    let _ = qmc_lab::series::DecimalMark::Comma;
    let (qmc_lab::series::DecimalMark::Point | qmc_lab::series::DecimalMark::Comma) = any();
    has!(qmc_lab::series::DecimalMark: Clone + Copy + Debug + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);

    let _: Option<String> = any::<qmc_lab::series::SeriesOptions>().column;
    let _: u64 = any::<qmc_lab::series::SeriesOptions>().skip;
    let _: Option<qmc_lab::series::DecimalMark> = any::<qmc_lab::series::SeriesOptions>().decimal_mark;
    has!(qmc_lab::series::SeriesOptions: Clone + Debug + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);

    let _: qmc_lab::series::SeriesReader = qmc_lab::series::SeriesReader::new(any::<qmc_lab::series::SeriesOptions>());
    let _: Result<(), qmc_lab::series::SeriesError> = qmc_lab::series::SeriesReader::feed(any::<&mut qmc_lab::series::SeriesReader>(), any::<&[u8]>());
    let _: Result<qmc_lab::series::SeriesReport, qmc_lab::series::SeriesError> = qmc_lab::series::SeriesReader::finish(any::<qmc_lab::series::SeriesReader>());
    has!(qmc_lab::series::SeriesReader: RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);

    let _: usize = any::<qmc_lab::series::Column>().number;
    let _: Option<String> = any::<qmc_lab::series::Column>().name;
    has!(qmc_lab::series::Column: Clone + Debug + Default + DeserializeOwned + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _: Option<f64> = any::<qmc_lab::series::Distance>().sigmas;
    let _: Option<bool> = any::<qmc_lab::series::Distance>().agrees;
    let _: String = any::<qmc_lab::series::Distance>().message;
    let _: qmc_lab::series::Distance = qmc_lab::series::Distance::between(any::<qmc_core::Estimate>(), any::<qmc_core::Estimate>());
    has!(qmc_lab::series::Distance: Clone + Debug + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _: u64 = any::<qmc_lab::series::SeriesReport>().count;
    let _: f64 = any::<qmc_lab::series::SeriesReport>().mean;
    let _: f64 = any::<qmc_lab::series::SeriesReport>().error;
    let _: f64 = any::<qmc_lab::series::SeriesReport>().tau;
    let _: f64 = any::<qmc_lab::series::SeriesReport>().variance;
    let _: f64 = any::<qmc_lab::series::SeriesReport>().naive_error;
    let _: Vec<qmc_lab::report::Warning> = any::<qmc_lab::series::SeriesReport>().warnings;
    let _: Vec<String> = any::<qmc_lab::series::SeriesReport>().notes;
    let _: qmc_lab::series::Column = any::<qmc_lab::series::SeriesReport>().column;
    let _: Vec<qmc_lab::series::Column> = any::<qmc_lab::series::SeriesReport>().columns;
    let _: u64 = any::<qmc_lab::series::SeriesReport>().skipped;
    let _: Option<u64> = any::<qmc_lab::series::SeriesReport>().suggested_skip;
    let _: qmc_core::BlockingCurve = any::<qmc_lab::series::SeriesReport>().blocking;
    let _: qmc_core::Trace = any::<qmc_lab::series::SeriesReport>().trace;
    has!(qmc_lab::series::SeriesReport: Clone + Debug + Default + DeserializeOwned + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _ = qmc_lab::CheckpointError::NotACheckpoint;
    let _ = qmc_lab::CheckpointError::Damaged;
    let _ = qmc_lab::CheckpointError::NewerFormat(any::<u32>());
    let _ = qmc_lab::CheckpointError::OtherEngine(any::<u32>());
    let _: qmc_lab::RunError = any::<qmc_lab::CheckpointError>().into();
    has!(qmc_lab::CheckpointError: Clone + Debug + Display + Eq + Error + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);

    let _ = qmc_lab::RunError::Link(any::<qmc_lab::link::LinkError>());
    let _ = qmc_lab::RunError::Checkpoint(any::<qmc_lab::CheckpointError>());
    let _: qmc_lab::RunError = any::<qmc_lab::link::LinkError>().into();
    let _: qmc_lab::RunError = any::<qmc_lab::CheckpointError>().into();
    has!(qmc_lab::RunError: Clone + Debug + Display + Error + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe);

    let _: Result<qmc_lab::Session, qmc_lab::RunError> = qmc_lab::Session::new(any::<&qmc_lab::link::Link>());
    let _: Result<qmc_lab::Session, qmc_lab::RunError> = qmc_lab::Session::resume(any::<&[u8]>());
    let _: &qmc_lab::link::Link = qmc_lab::Session::link(any::<&qmc_lab::Session>());
    let _: () = qmc_lab::Session::advance(any::<&mut qmc_lab::Session>(), any::<std::time::Duration>());
    let _: bool = qmc_lab::Session::is_finished(any::<&qmc_lab::Session>());
    let _: f64 = qmc_lab::Session::progress(any::<&qmc_lab::Session>());
    let _: f64 = qmc_lab::Session::seconds(any::<&qmc_lab::Session>());
    let _: qmc_lab::report::Outcome = qmc_lab::Session::outcome(any::<&qmc_lab::Session>());
    let _: Vec<u8> = qmc_lab::Session::checkpoint(any::<&qmc_lab::Session>());
    has!(qmc_lab::Session: Send + Sync + Unpin);
    let _: Result<qmc_lab::report::Outcome, qmc_lab::RunError> = qmc_lab::run(any::<&str>());

    let _ = qmc_lab::Agreement::Exact;
    let _ = qmc_lab::Agreement::Consistent;
    let _ = qmc_lab::Agreement::Different;
    let (qmc_lab::Agreement::Exact | qmc_lab::Agreement::Consistent | qmc_lab::Agreement::Different) = any();
    has!(qmc_lab::Agreement: Clone + Copy + Debug + Eq + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);

    let _: qmc_lab::Agreement = any::<qmc_lab::Verdict>().agreement;
    let _: String = any::<qmc_lab::Verdict>().message;
    has!(qmc_lab::Verdict: Clone + Debug + Eq + PartialEq + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe);
    let _: Option<qmc_lab::Verdict> = qmc_lab::verdict(any::<&qmc_lab::link::Link>(), any::<&qmc_lab::report::Outcome>());

    let _: qmc_core::BlockingCurve = any::<qmc_lab::report::BlockingCurve>();
    let _: qmc_core::BlockingLevel = any::<qmc_lab::report::BlockingLevel>();
    let _: qmc_core::Curve = any::<qmc_lab::report::Curve>();
    let _: qmc_core::Densities = any::<qmc_lab::report::Densities>();
    let _: qmc_core::Estimate = any::<qmc_lab::report::Estimate>();
    let _: qmc_core::Map = any::<qmc_lab::report::Map>();
    let _: qmc_core::Trace = any::<qmc_lab::report::Trace>();
    let _: qmc_lab::link::Link = any::<qmc_lab::Link>();
    let _: qmc_lab::link::LinkError = any::<qmc_lab::LinkError>();
    let _: u32 = qmc_lab::ENGINE;
    let _: qmc_lab::report::ImportError = any::<qmc_lab::ImportError>();
    let _: qmc_lab::report::Outcome = any::<qmc_lab::Outcome>();
    let _ = qmc_lab::format_estimate;
}
