use super::Pack;
use super::pair_functions::PairMeasures;
use super::pairs::measure_bare;
use crate::Derivative;
use crate::ensemble::Quantities;
use crate::lanes::{Backend, Lanes, Vector, outlined};
use crate::system::Correlated;

/// The parts of the local energy Hψ/ψ, and the distances that come with them.
#[derive(Clone, Copy)]
pub(crate) struct LocalEnergy<B> {
    pub kinetic: Lanes<B>,
    pub external: Lanes<B>,
    pub interaction: Lanes<B>,
    /// Σ r_ij
    pub pair_distances: Lanes<B>,
    /// Σ r_i
    pub radii: Lanes<B>,
}

impl<B: Backend> LocalEnergy<B> {
    #[inline(always)]
    pub fn total(&self) -> Lanes<B> {
        self.kinetic + self.external + self.interaction
    }

    #[inline(always)]
    pub fn quantities(&self) -> Quantities<Lanes<B>> {
        [self.kinetic, self.external, self.interaction, self.pair_distances, self.radii]
    }
}

impl<B: Backend, S: Correlated<D>, const D: usize> Pack<'_, B, S, D> {
    /// For ψ = det · exp(U), the kinetic part is −½ Σ_i (∇²U + |∇U|² + 2 ∇U · ∇ ln det).
    /// The determinants' own Laplacians sum to zero.
    pub fn local_energy(&mut self, laplacian: Derivative) -> LocalEnergy<B> {
        outlined!(B, {
            let [mut curvature, mut external, mut radii] = [Lanes::zero(); 3];
            for (gradient, &position) in self.gradients.iter_mut().zip(&self.positions) {
                let terms = self.system.one_body(position);
                *gradient = terms.gradient;
                curvature += terms.laplacian;
                external += self.system.external(position);
                radii += position.norm();
            }
            let pairs = self.add_jastrow_gradients();
            curvature += pairs.laplacian;
            for (particle, &gradient) in self.gradients.iter().enumerate() {
                let mut partner = gradient;
                if self.system.slater().is_some() {
                    let nodal: Vector<B, D> =
                        self.slater.gradient(particle, self.positions[particle]);
                    partner += nodal + nodal;
                }
                curvature += gradient.dot(partner);
            }
            if laplacian == Derivative::Numeric {
                curvature = self.numeric_laplacian();
            }
            let interaction =
                if self.system.coulomb() { pairs.inverse_distance } else { Lanes::zero() };
            let kinetic = -0.5 * curvature;
            LocalEnergy { kinetic, external, interaction, pair_distances: pairs.distance, radii }
        })
    }

    /// Adds the pair and flexible factors to `self.gradients`, and sums their Laplacians.
    #[inline(always)]
    pub(super) fn add_jastrow_gradients(&mut self) -> PairMeasures<B> {
        let mut sums = match self.system.pair() {
            Some(function) => self.pairs.measure(function, &self.positions, &mut self.gradients),
            None => measure_bare(&self.positions, self.system.coulomb()),
        };
        if let Some(flex) = self.system.flex() {
            for (particle, &position) in self.positions.iter().enumerate() {
                let terms = flex.terms::<B, D, true>(&self.positions, particle, position);
                self.gradients[particle] += terms.gradient;
                sums.laplacian += terms.laplacian;
            }
        }
        sums
    }
}
