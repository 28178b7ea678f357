//! Systems from outside this crate: independent particles, with H and ψ in one object.

use crate::error::{check_positive, check_range};
use crate::lanes::{Backend, Lanes, Vector, outlined, with_best_backend};
use crate::problem::{Evaluate, PotentialFunction, Problem, Term};
use crate::samples::{Column, Samples};
use crate::slater_jastrow::{Ansatz, NoPair, SlaterJastrow};
use crate::wavefunction::Cloud;
use crate::{Error, LogTerms, Model, Parameter, Spins};
use alloc::{boxed::Box, sync::Arc, vec, vec::Vec};

/// Particles in an external potential in `D` dimensions, with the trial function ψ = Π φ(r_i).
///
/// Hand one to [`Model::new`]; the example `anharmonic` does. Mark the methods
/// that take lanes `#[inline(always)]`, or they run without the processor's wider registers.
pub trait System<const D: usize>: Clone + Send + Sync + 'static {
    /// The number of particles.
    fn particles(&self) -> usize;

    /// The width of φ, roughly. First steps, time steps and histograms scale with it.
    fn length(&self) -> f64;

    /// The potential energy of a particle. It must not depend on the variational parameters.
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
        let potential = Term::Function(Arc::new(PotentialOf(system.clone())));
        // The kinetic energy of confinement to the orbital's width.
        let energy_scale = 1.0 / (system.length() * system.length());
        let problem = Problem::new(D, system.particles(), vec![potential], energy_scale);
        Self::of(problem, SlaterJastrow(OrbitalOf(system)))
    }
}

struct PotentialOf<S, const D: usize>(S);

impl<S: System<D>, const D: usize> PotentialFunction for PotentialOf<S, D> {
    fn evaluator(&self) -> Evaluate<'_> {
        Box::new(|samples| with_best_backend!(false, add_external::<S, D>(&self.0, samples)))
    }
}

fn add_external<B: Backend, S: System<D>, const D: usize>(system: &S, samples: &mut Samples) {
    outlined!(B, {
        for index in 0..samples.len().div_ceil(Lanes::<B>::WIDTH) {
            let sample = samples.at::<B, D>(index);
            let mut sum = sample.get(Column::External);
            for particle in 0..sample.particles() {
                sum += system.external(sample.position(particle));
            }
            samples.set(Column::External, index, sum);
        }
    });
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
