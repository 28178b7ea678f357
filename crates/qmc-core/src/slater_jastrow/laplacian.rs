//! The Laplacian of the product.

use super::Ansatz;
use super::pack::Tables;
use super::pair_functions::PairMeasures;
use crate::lanes::{Backend, Lanes, Vector};
use crate::problem::PairSums;
use crate::wavefunction::Laplacian;

impl<B: Backend, A: Ansatz<D>, const D: usize> Tables<'_, B, A, D> {
    /// For ψ = det · exp(U), it is Σ_i (∇²U + |∇U|² + 2 ∇U · ∇ ln det). The determinants' own
    /// Laplacians sum to zero, as `slater` explains.
    #[inline(always)]
    pub(super) fn laplacian_of_product(&mut self) -> Laplacian<B> {
        let mut curvature = Lanes::zero();
        for (gradient, &position) in self.gradients.iter_mut().zip(&self.positions) {
            let terms = self.ansatz.one_body(position);
            *gradient = terms.gradient;
            curvature += terms.laplacian;
        }
        let (jastrow_laplacian, pairs) = self.add_jastrow_gradients();
        curvature += jastrow_laplacian;
        for (particle, &gradient) in self.gradients.iter().enumerate() {
            let mut partner = gradient;
            if self.ansatz.slater().is_some() {
                let nodal: Vector<B, D> = self.slater.gradient(particle, self.positions[particle]);
                partner += nodal + nodal;
            }
            curvature += gradient.dot(partner);
        }
        Laplacian { value: curvature, squared_gradient: None, pairs }
    }

    /// Adds the gradients of the pair and flexible factors' logarithms to `self.gradients`.
    /// Returns the sum of their Laplacians, and the sums that a table of pairs gives for free.
    #[inline(always)]
    pub(super) fn add_jastrow_gradients(&mut self) -> (Lanes<B>, Option<PairSums<B>>) {
        let (mut laplacian, pairs) = match self.ansatz.pair() {
            Some(function) => {
                let PairMeasures { laplacian, distance, inverse_distance } =
                    self.pairs.measure(function, &self.positions, &mut self.gradients);
                (laplacian, Some(PairSums { distance, inverse_distance }))
            }
            None => (Lanes::zero(), None),
        };
        if let Some(flex) = self.ansatz.flex() {
            for (particle, &position) in self.positions.iter().enumerate() {
                let terms = flex.terms::<B, D, true>(&self.positions, particle, position);
                self.gradients[particle] += terms.gradient;
                laplacian += terms.laplacian;
            }
        }
        (laplacian, pairs)
    }
}
