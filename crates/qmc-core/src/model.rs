use crate::ensemble::{Kernel, Particles};
use crate::probe::{MoveProbe, Probe, ProbeError, probe, probe_move};
use crate::system::{Correlated, Independent};
use crate::{Error, Footprint, Parameter, Settings, System};
use alloc::{format, sync::Arc, vec::Vec};
use core::fmt;

/// A system with its trial function, ready for any method. Cloning it is cheap.
#[derive(Clone)]
pub struct Model(Arc<dyn Physics>);

/// A system with its type and dimension erased.
trait Physics: Kernel {
    fn parameters(&self) -> Vec<Parameter>;
    fn with_parameters(&self, values: &[f64]) -> Result<Model, Error>;
    fn probe(&self, coordinates: &[f64]) -> Result<Probe, ProbeError>;
    fn probe_move(
        &self,
        from: &[f64],
        particle: usize,
        to: &[f64],
        dt: f64,
    ) -> Result<MoveProbe, ProbeError>;
}

impl Model {
    /// The model of a system of your own, in one, two or three dimensions.
    pub fn new<S: System<D>, const D: usize>(system: S) -> Result<Self, Error> {
        crate::error::check_range("dim", D as f64, 1.0..=3.0)?;
        crate::error::check_positive("n", system.particles() as f64)?;
        crate::error::check_positive("length", system.length())?;
        Self::correlated(Independent(system))
    }

    pub(crate) fn correlated<S: Correlated<D>, const D: usize>(system: S) -> Result<Self, Error> {
        system.validate()?;
        Ok(Self(Arc::new(Particles::<S, D>(system))))
    }

    /// The number of particles.
    pub fn particles(&self) -> usize {
        self.0.profile().particles
    }

    /// The number of dimensions.
    pub fn dim(&self) -> usize {
        self.0.profile().dim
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

    /// The most bytes that a VMC run on one thread needs, however long it is, with room for one
    /// saved copy of its state. A DMC population may grow to four times its target.
    pub fn memory(&self, settings: &Settings) -> u64 {
        Footprint::of_vmc(self, settings).bytes(1)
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

impl<S: Correlated<D>, const D: usize> Physics for Particles<S, D> {
    fn parameters(&self) -> Vec<Parameter> {
        self.0.parameters()
    }

    fn with_parameters(&self, values: &[f64]) -> Result<Model, Error> {
        let mut system = self.0.clone();
        system.set_parameters(values);
        Model::correlated(system)
    }

    fn probe(&self, coordinates: &[f64]) -> Result<Probe, ProbeError> {
        probe(&self.0, coordinates)
    }

    fn probe_move(
        &self,
        from: &[f64],
        particle: usize,
        to: &[f64],
        dt: f64,
    ) -> Result<MoveProbe, ProbeError> {
        probe_move(&self.0, from, particle, to, dt)
    }
}
