//! The product of the factors, for a pack of walkers.

use super::Ansatz;
use super::pair_functions::PairFunction;
use super::pairs::Pairs;
use super::slater::Slater;
use crate::Spins;
use crate::lanes::{Backend, Lanes, Mask, Vector, outlined};
use crate::wavefunction::{Amplitude, ConditionalPsi, Laplacian, Order, Pack};
use alloc::{vec, vec::Vec};

/// Walkers with their table of pairs and their inverse matrices, which a move only updates.
pub(crate) struct Tables<'a, B, A, const D: usize> {
    pub(super) ansatz: &'a A,
    pub(super) positions: Vec<Vector<B, D>>,
    pub(super) pairs: Pairs<B>,
    pub(super) slater: Slater<B>,
    /// Scratch space of the Laplacian.
    pub(super) gradients: Vec<Vector<B, D>>,
}

impl<'a, B: Backend, A: Ansatz<D>, const D: usize> Tables<'a, B, A, D> {
    pub(super) fn new(ansatz: &'a A) -> Self {
        let particles = ansatz.particles();
        // Particles without spin are all alike.
        let spins = ansatz.spins().unwrap_or(Spins { up: particles, down: 0 });
        Self {
            ansatz,
            positions: vec![Vector::zero(); particles],
            pairs: Pairs::new(spins, ansatz.pair()),
            slater: Slater::new(spins, ansatz.slater()),
            gradients: vec![Vector::zero(); particles],
        }
    }

    /// The factors that keep no table.
    #[inline(always)]
    fn untabulated(&self, particle: usize, position: Vector<B, D>) -> ConditionalPsi<B, D> {
        let terms = self.ansatz.one_body(position);
        let (mut log, mut gradient) = (terms.value, terms.gradient);
        if let Some(flex) = self.ansatz.flex() {
            let terms = flex.terms::<B, D, false>(&self.positions, particle, position);
            log += terms.value;
            gradient += terms.gradient;
        }
        ConditionalPsi {
            particle,
            position,
            factor: Lanes::splat(1.0),
            log,
            gradient,
            allowed: Mask::all(),
        }
    }

    #[inline(always)]
    pub(super) fn multiply_by_jastrow(&self, psi: &mut Amplitude<B>) {
        if let Some(function) = self.ansatz.pair() {
            self.pairs.amplitude(function, psi);
        }
        if let Some(flex) = self.ansatz.flex() {
            psi.log += flex.log(&self.positions);
        }
    }
}

/// The gradient is always computed: these functions are inlined, so the compiler drops it where
/// it is not read.
impl<B: Backend, A: Ansatz<D>, const D: usize> Pack<B, D> for Tables<'_, B, A, D> {
    #[inline(always)]
    fn positions(&self) -> &[Vector<B, D>] {
        &self.positions
    }

    #[inline(always)]
    fn place(&mut self, arrange: impl FnOnce(&mut [Vector<B, D>])) {
        arrange(&mut self.positions);
        if let Some(function) = self.ansatz.pair() {
            self.pairs.load(function, &self.positions);
        }
        if let Some(orbitals) = self.ansatz.slater() {
            self.slater.load(orbitals, &self.positions);
        }
    }

    #[inline(always)]
    fn conditional(&mut self, particle: usize, _: Order) -> ConditionalPsi<B, D> {
        let mut psi = self.untabulated(particle, self.positions[particle]);
        if self.ansatz.slater().is_some() {
            psi.gradient += self.slater.gradient(particle, psi.position);
        }
        if let Some(function) = self.ansatz.pair() {
            self.pairs.current(function, &self.positions, &mut psi);
        }
        psi
    }

    #[inline(always)]
    fn propose(&mut self, particle: usize, to: Vector<B, D>, _: Order) -> ConditionalPsi<B, D> {
        let mut psi = self.untabulated(particle, to);
        if self.ansatz.slater().is_some() {
            let (ratio, gradient) = self.slater.propose(particle, to);
            psi.factor = ratio;
            psi.gradient += gradient;
        }
        if let Some(function) = self.ansatz.pair() {
            self.pairs.propose(function, &self.positions, &mut psi);
        }
        psi
    }

    #[inline(always)]
    fn accept(
        &mut self,
        &ConditionalPsi { particle, position, .. }: &ConditionalPsi<B, D>,
        accepted: Mask<B>,
    ) {
        self.positions[particle] = Vector::select(accepted, position, self.positions[particle]);
        if self.ansatz.pair().is_some() {
            self.pairs.accept(particle, accepted);
        }
        if self.ansatz.slater().is_some() {
            self.slater.accept::<D>(particle, accepted);
        }
    }

    fn amplitude(&mut self) -> Amplitude<B> {
        outlined!(B, {
            let mut psi = Amplitude::one();
            for &position in &self.positions {
                psi.log += self.ansatz.one_body(position).value;
            }
            if let Some(orbitals) = self.ansatz.slater() {
                self.slater.amplitude::<D>(orbitals, &mut psi);
            }
            self.multiply_by_jastrow(&mut psi);
            psi
        })
    }

    #[inline(always)]
    fn laplacian(&mut self) -> Laplacian<B> {
        self.laplacian_of_product()
    }

    fn parameter_derivatives(&mut self, derivatives: &mut [Lanes<B>]) {
        outlined!(B, {
            derivatives.fill(Lanes::zero());
            for &position in &self.positions {
                self.ansatz.add_derivatives(position, derivatives);
            }
            let mut end = derivatives.len();
            if let Some(flex) = self.ansatz.flex() {
                end -= flex.coefficients().len();
                flex.add_derivatives(&self.positions, &mut derivatives[end..]);
            }
            if let Some(function) = self.ansatz.pair() {
                let own = &mut derivatives[end - function.parameters()..end];
                self.pairs.add_derivatives(function, own);
            }
        });
    }
}
