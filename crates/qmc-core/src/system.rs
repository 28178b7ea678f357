//! What the methods need to know about a physical system.

use crate::lanes::{Backend, Lanes, Vector};
use crate::trial::{Flex, NoPair, PairFunction};
use alloc::{string::String, vec::Vec};
use core::ops::RangeInclusive;

/// Particles in an external potential in `D` dimensions, with the trial function ψ = Π φ(r_i).
///
/// Hand one to [`Model::new`](crate::Model::new); the example `anharmonic` does. Mark the methods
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

/// The logarithm of a factor of the trial function, with its derivatives by one particle's position.
#[derive(Clone, Copy)]
pub struct LogTerms<B, const D: usize> {
    /// ln φ
    pub value: Lanes<B>,
    /// ∇ ln φ
    pub gradient: Vector<B, D>,
    /// ∇² ln φ
    pub laplacian: Lanes<B>,
}

/// A variational parameter.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Parameter {
    /// Such as `alpha`.
    pub name: String,
    /// Its present value.
    pub value: f64,
    /// The values that it may take.
    pub range: RangeInclusive<f64>,
    /// Whether the optimiser leaves it alone, because a cusp condition sets it.
    pub(crate) held: bool,
}

impl Parameter {
    /// A parameter that the optimiser may vary.
    pub fn new(name: impl Into<String>, value: f64, range: RangeInclusive<f64>) -> Self {
        Self { name: name.into(), value, range, held: false }
    }
}

/// A system with all its factors: ψ = Π φ(r_i) · det↑ det↓ · Π f(r_ij) · exp(flex).
/// Its parameters come in that order too. What a system lacks is compiled out of its kernels.
pub(crate) trait Correlated<const D: usize>: System<D> {
    type Pair: PairFunction;

    fn pair(&self) -> Option<Self::Pair>;

    /// The inverse length k of the determinants' polynomials, if there are determinants.
    #[inline(always)]
    fn slater(&self) -> Option<f64> {
        None
    }

    #[inline(always)]
    fn flex(&self) -> Option<&Flex> {
        None
    }

    /// Whether the particles repel with 1/r.
    #[inline(always)]
    fn coulomb(&self) -> bool {
        false
    }

    fn scales(&self) -> Scales;

    /// A sentence on why ψ cannot be normalised, and the key to blame.
    fn validate(&self) -> Result<(), crate::Error> {
        Ok(())
    }
}

/// The sizes and symmetries that set starts, steps and histograms.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scales {
    /// The width of the one-body factor.
    pub length: f64,
    /// How far the density reaches beyond the mean radius.
    pub tail: f64,
    /// The power p with which ψ falls as exp(−r^p): 2 in a trap, and 1 around a nucleus.
    pub tail_power: f64,
    /// The squared distance that a coordinate must diffuse for the cloud to forget its size by a
    /// factor e. For a Gaussian cloud, that is its variance along its widest axis.
    pub reach: f64,
    /// A typical excitation energy.
    pub energy: f64,
    /// A DMC time step with a small bias; for a path, the time of one slice.
    pub diffusion_step: f64,
    /// From 0 to 1: how much of the variance comes from a missed nuclear cusp. Long steps rarely
    /// leave the nucleus, where the local energy then diverges, so shorter ones do better.
    pub stickiness: f64,
    /// The side of the cube in which walkers start.
    pub start_cube: f64,
    /// The least distance between two particles.
    pub hard_core: f64,
    /// The degree k of a homogeneous external potential, where 2T = k V_ext − V_int holds.
    pub virial_degree: Option<f64>,
    /// The cloud's size along z relative to x.
    pub aspect: f64,
    /// Whether to record the conditional density.
    pub conditional: bool,
}

impl Scales {
    /// For a cloud with a Gaussian edge.
    pub fn of_trap(length: f64, energy: f64) -> Self {
        Self {
            length,
            tail: 2.2 * length,
            tail_power: 2.0,
            reach: 0.5 * length * length,
            energy,
            diffusion_step: 0.01 / energy,
            stickiness: 0.0,
            start_cube: 2.0 * length,
            hard_core: 0.0,
            virial_degree: None,
            aspect: 1.0,
            conditional: false,
        }
    }
}

/// A system with no factor but its one-body one.
#[derive(Clone)]
pub(crate) struct Independent<S>(pub S);

impl<S: System<D>, const D: usize> System<D> for Independent<S> {
    fn particles(&self) -> usize {
        self.0.particles()
    }

    fn length(&self) -> f64 {
        self.0.length()
    }

    #[inline(always)]
    fn external<B: Backend>(&self, position: Vector<B, D>) -> Lanes<B> {
        self.0.external(position)
    }

    #[inline(always)]
    fn one_body<B: Backend>(&self, position: Vector<B, D>) -> LogTerms<B, D> {
        self.0.one_body(position)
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
}

impl<S: System<D>, const D: usize> Correlated<D> for Independent<S> {
    type Pair = NoPair;

    #[inline(always)]
    fn pair(&self) -> Option<NoPair> {
        None
    }

    fn scales(&self) -> Scales {
        let length = self.length();
        Scales::of_trap(length, 1.0 / (length * length))
    }
}
