//! Systems from outside this crate: independent particles, with H and ψ in one object.

use crate::error::{check_positive, check_range};
use crate::hamiltonian::{Confinement, Scales};
use crate::lanes::{Backend, Lanes, Vector};
use crate::slater_jastrow::{Ansatz, NoPair, SlaterJastrow};
use crate::wave::Cloud;
use crate::{Error, LogTerms, Model, Parameter, Spins};
use alloc::vec::Vec;

/// Particles in an external potential in `D` dimensions, with the trial function ψ = Π φ(r_i).
///
/// Hand one to [`Model::new`]; the example `anharmonic` does. Mark the methods
/// that take lanes `#[inline(always)]`, or they run without the processor's wider registers.
pub trait System<const D: usize>: Clone + Send + Sync + 'static {
    /// The number of particles.
    fn particles(&self) -> usize;

    /// The width of φ, roughly. First steps, time steps and histograms scale with it.
    fn length(&self) -> f64;

    /// The potential energy of a particle.
    fn external<B: Backend>(&self, position: Vector<B, D>) -> Lanes<B>;

    /// ln φ and its derivatives.
    fn one_body<B: Backend>(&self, position: Vector<B, D>) -> LogTerms<B, D>;

    /// The variational parameters.
    fn parameters(&self) -> Vec<Parameter>;

    /// Takes new values, within range and in the order of [`Self::parameters`].
    fn set_parameters(&mut self, values: &[f64]);

    /// Adds ∂ ln φ / ∂p to `sums`, in the order of [`Self::parameters`].
    fn add_derivatives<B: Backend>(&self, position: Vector<B, D>, sums: &mut [Lanes<B>]);
}

impl Model {
    /// The model of a system of your own, in one, two or three dimensions.
    pub fn new<S: System<D>, const D: usize>(system: S) -> Result<Self, Error> {
        check_range("dim", D as f64, 1.0..=3.0)?;
        check_positive("n", system.particles() as f64)?;
        check_positive("length", system.length())?;
        Self::of(PotentialOf(system.clone()), SlaterJastrow(OrbitalOf(system)))
    }
}

#[derive(Clone)]
struct PotentialOf<S>(S);

impl<S: System<D>, const D: usize> Confinement<D> for PotentialOf<S> {
    #[inline(always)]
    fn external<B: Backend>(&self, position: Vector<B, D>) -> Lanes<B> {
        self.0.external(position)
    }

    #[inline(always)]
    fn has_coulomb_repulsion(&self) -> bool {
        false
    }

    /// The kinetic energy of confinement to the orbital's width.
    fn scales(&self) -> Scales {
        Scales::of_energy(1.0 / (self.0.length() * self.0.length()))
    }

    fn with_parameters(&self, values: &[f64]) -> Self {
        let mut system = self.0.clone();
        system.set_parameters(values);
        Self(system)
    }
}

#[derive(Clone)]
struct OrbitalOf<S>(S);

impl<S: System<D>, const D: usize> Ansatz<D> for OrbitalOf<S> {
    type Pair = NoPair;

    fn particles(&self) -> usize {
        self.0.particles()
    }

    fn spins(&self) -> Option<Spins> {
        None
    }

    #[inline(always)]
    fn one_body<B: Backend>(&self, position: Vector<B, D>) -> LogTerms<B, D> {
        self.0.one_body(position)
    }

    #[inline(always)]
    fn pair(&self) -> Option<NoPair> {
        None
    }

    fn parameters(&self) -> Vec<Parameter> {
        self.0.parameters()
    }

    fn set_parameters(&mut self, values: &[f64]) {
        self.0.set_parameters(values);
    }

    #[inline(always)]
    fn add_derivatives<B: Backend>(&self, position: Vector<B, D>, sums: &mut [Lanes<B>]) {
        self.0.add_derivatives(position, sums);
    }

    fn cloud(&self) -> Cloud {
        Cloud::gaussian(self.0.length())
    }
}
