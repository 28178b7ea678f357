use super::pair_functions::PairFunction;
use super::{Determinants, Flex, LogTerms};
use crate::lanes::{Backend, Lanes, Vector};
use crate::wavefunction::Cloud;
use crate::{Error, Parameter, Spins};
use alloc::vec::Vec;

/// One system's choice of factors. What it lacks is compiled out of its kernels.
pub(crate) trait Ansatz<const D: usize>: Clone + Send + Sync + 'static {
    type Pair: PairFunction;

    fn particles(&self) -> usize;

    /// None if the particles are not electrons.
    fn spins(&self) -> Option<Spins>;

    /// ln φ and its derivatives.
    fn one_body<B: Backend>(&self, position: Vector<B, D>) -> LogTerms<B, D>;

    /// The function f, if ψ has one.
    fn pair(&self) -> Option<Self::Pair>;

    #[inline(always)]
    fn slater(&self) -> Option<&Determinants> {
        None
    }

    #[inline(always)]
    fn flex(&self) -> Option<&Flex> {
        None
    }

    /// Those of φ, then those of f, then the coefficients of the flexible factor.
    fn parameters(&self) -> Vec<Parameter>;

    /// Takes new values, within range and in the order of [`Self::parameters`].
    fn set_parameters(&mut self, values: &[f64]);

    /// Adds ∂ ln φ / ∂p to `sums`, in the order of [`Self::parameters`].
    fn add_derivatives<B: Backend>(&self, position: Vector<B, D>, sums: &mut [Lanes<B>]);

    fn cloud(&self) -> Cloud;

    /// Refuses parameters with which ψ cannot be normalised.
    fn validate(&self) -> Result<(), Error> {
        Ok(())
    }
}
