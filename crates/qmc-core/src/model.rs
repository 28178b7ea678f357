use crate::kernel::{Kernel, Particles};
use crate::probe::{MoveProbe, Probe, ProbeError, Spot, Tour, landscape, probe, probe_move};
use crate::wavefunction::{Cloud, Training, Wavefunction};
use crate::{Error, Parameter, Problem, Quantity, Settings};
use alloc::{format, sync::Arc, vec::Vec};
use core::fmt;

/// A problem with a trial function, ready for any method. Cloning it is cheap.
#[derive(Clone)]
pub struct Model(Arc<dyn AnyModel>);

/// The two, with the type of the wavefunction and the dimension erased.
trait AnyModel: Kernel {
    fn training(&self) -> Training;
    fn parameters(&self) -> Vec<Parameter>;
    fn with_parameters(&self, values: &[f64]) -> Result<Model, Error>;
    fn probe(&self, coordinates: &[f64]) -> Result<Probe, ProbeError>;
    fn landscape(&self, tour: Tour) -> Vec<Spot>;
    fn probe_move(
        &self,
        from: &[f64],
        particle: usize,
        to: &[f64],
        dt: f64,
    ) -> Result<MoveProbe, ProbeError>;
}

impl Model {
    pub(crate) fn of<const D: usize>(
        problem: Problem,
        wavefunction: impl Wavefunction<D>,
    ) -> Result<Self, Error> {
        assert_eq!(problem.dim, D);
        wavefunction.validate()?;
        Ok(Self(Arc::new(Particles { problem, wavefunction })))
    }

    /// What is solved.
    pub fn problem(&self) -> &Problem {
        self.0.problem()
    }

    /// The number of particles.
    pub fn particles(&self) -> usize {
        self.problem().particles
    }

    /// The number of dimensions.
    pub fn dim(&self) -> usize {
        self.problem().dim
    }

    /// The rough shape of |ψ|².
    #[doc(hidden)]
    pub fn cloud(&self) -> Cloud {
        self.0.cloud()
    }

    /// The observables that a run measures.
    pub fn quantities(&self) -> Vec<Quantity> {
        self.0.quantities()
    }

    /// Roughly what one walker's sweep takes, by a formula that is the same on every machine.
    pub fn sweep_nanoseconds(&self, settings: &Settings) -> f64 {
        self.0.sweep_nanoseconds(settings)
    }

    /// The trial function's parameters.
    pub fn parameters(&self) -> Vec<Parameter> {
        self.0.parameters()
    }

    /// The same system with other values, in the order of [`Self::parameters`].
    pub fn with_parameters(&self, values: &[f64]) -> Result<Self, Error> {
        let parameters = self.parameters();
        if values.len() != parameters.len() {
            let message =
                format!("There are {} parameters, not {}.", parameters.len(), values.len());
            return Err(Error::invalid("parameters", message));
        }
        for (Parameter { name, range, .. }, value) in parameters.iter().zip(values) {
            if !range.contains(value) {
                let (low, high) = (range.start(), range.end());
                let message = format!("`{name}` must be from {low} to {high}, not {value:.4}.");
                return Err(Error::invalid("parameters", message));
            }
        }
        self.0.with_parameters(values)
    }

    /// The trial function and the local energy at one configuration, given particle by particle.
    pub fn probe(&self, coordinates: &[f64]) -> Result<Probe, ProbeError> {
        self.0.probe(coordinates)
    }

    /// The ratios for moving one particle (counted from 0) to `to`, with the time step `dt`.
    pub fn probe_move(
        &self,
        coordinates: &[f64],
        particle: usize,
        to: &[f64],
        dt: f64,
    ) -> Result<MoveProbe, ProbeError> {
        self.0.probe_move(coordinates, particle, to, dt)
    }

    /// ψ and the local energy at each point of a tour.
    #[doc(hidden)]
    pub fn landscape(&self, tour: Tour) -> Result<Vec<Spot>, ProbeError> {
        let (expected, found) = (self.particles() * self.dim(), tour.coordinates.len());
        match () {
            _ if found != expected => Err(ProbeError::Count { expected, found }),
            _ if tour.particle >= self.particles() => {
                Err(ProbeError::NoSuchParticle(tour.particle))
            }
            _ => Ok(self.0.landscape(tour)),
        }
    }

    pub(crate) fn training(&self) -> Training {
        self.0.training()
    }

    pub(crate) fn kernel(&self) -> Arc<dyn Kernel> {
        self.0.clone()
    }
}

impl fmt::Debug for Model {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut model = formatter.debug_struct("Model");
        model.field("particles", &self.particles()).field("dim", &self.dim());
        model.field("parameters", &self.parameters()).finish_non_exhaustive()
    }
}

impl<W: Wavefunction<D>, const D: usize> AnyModel for Particles<W, D> {
    fn training(&self) -> Training {
        self.wavefunction.training()
    }

    fn parameters(&self) -> Vec<Parameter> {
        self.wavefunction.parameters()
    }

    fn with_parameters(&self, values: &[f64]) -> Result<Model, Error> {
        Model::of(self.problem.clone(), self.wavefunction.with_parameters(values))
    }

    fn probe(&self, coordinates: &[f64]) -> Result<Probe, ProbeError> {
        probe(&self.problem, &self.wavefunction, coordinates)
    }

    fn landscape(&self, tour: Tour) -> Vec<Spot> {
        landscape(&self.problem, &self.wavefunction, tour)
    }

    fn probe_move(
        &self,
        from: &[f64],
        particle: usize,
        to: &[f64],
        dt: f64,
    ) -> Result<MoveProbe, ProbeError> {
        probe_move::<D>(&|at| self.probe(at), from, particle, to, dt)
    }
}
