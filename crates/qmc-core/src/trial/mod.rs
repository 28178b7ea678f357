//! The trial function of a pack of walkers: a product of factors, each with a file of its own.
//! Samplers see only [`Pack`].

#[cfg(test)]
mod conformance;
mod factors;
mod flex;
mod inverse;
mod local_energy;
mod numeric;
mod orbitals;
mod pair_functions;
mod pairs;
mod slater;
mod triplets;

pub(crate) use factors::Factor;
pub(crate) use flex::{Flex, FlexScales};
pub(crate) use orbitals::total_degree;
pub(crate) use pair_functions::{HardSphere, NoPair, Pade, PairFunction};

use crate::lanes::{Backend, Lanes, Mask, Vector, outlined};
use crate::system::Correlated;
use alloc::{vec, vec::Vec};
use pairs::Pairs;
use slater::Slater;

/// Several walkers, one in each lane, with what makes moving a particle cheap.
pub(crate) struct Pack<'a, B, S, const D: usize> {
    system: &'a S,
    positions: Vec<Vector<B, D>>,
    pairs: Pairs<B>,
    slater: Slater<B>,
    /// Scratch space of the local energy.
    gradients: Vec<Vector<B, D>>,
}

/// ψ as a function of one particle's position: `factor` exp(`log`), up to a constant.
#[derive(Clone, Copy)]
pub(crate) struct Site<B, const D: usize> {
    pub particle: usize,
    pub position: Vector<B, D>,
    pub factor: Lanes<B>,
    pub log: Lanes<B>,
    /// ∇ ln ψ, half the quantum force. A sampler that does not read it does not pay for it.
    pub gradient: Vector<B, D>,
    /// False inside a hard core.
    pub allowed: Mask<B>,
}

/// The whole of ψ: `sign` exp(`log`) where `allowed`, and zero elsewhere.
#[derive(Clone, Copy)]
pub(crate) struct Amplitude<B> {
    pub log: Lanes<B>,
    pub sign: Lanes<B>,
    pub allowed: Mask<B>,
}

impl<B: Backend> Amplitude<B> {
    #[inline(always)]
    fn positive(log: Lanes<B>) -> Self {
        Self { log, sign: Lanes::splat(1.0), allowed: Mask::all() }
    }
}

/// A particle at a trial position. It holds the pack, so nothing can come between it and its
/// acceptance; dropping it rejects the move.
pub(crate) struct Proposal<'p, 'a, B, S, const D: usize> {
    pack: &'p mut Pack<'a, B, S, D>,
    pub site: Site<B, D>,
}

impl<'a, B: Backend, S: Correlated<D>, const D: usize> Pack<'a, B, S, D> {
    /// Call [`Self::place`] before anything else.
    pub fn new(system: &'a S) -> Self {
        let particles = system.particles();
        Self {
            system,
            positions: vec![Vector::zero(); particles],
            pairs: Pairs::new(particles, system.pair()),
            slater: Slater::new(particles, system.slater()),
            gradients: vec![Vector::zero(); particles],
        }
    }

    #[inline(always)]
    pub fn positions(&self) -> &[Vector<B, D>] {
        &self.positions
    }

    /// Lets `arrange` set the positions, and computes everything else afresh.
    #[inline(always)]
    pub fn place(&mut self, arrange: impl FnOnce(&mut [Vector<B, D>])) {
        arrange(&mut self.positions);
        if let Some(function) = self.system.pair() {
            self.pairs.load(function, &self.positions);
        }
        if self.system.slater().is_some() {
            self.slater.load(&self.positions);
        }
    }

    /// A particle where it is.
    #[inline(always)]
    pub fn site(&mut self, particle: usize) -> Site<B, D> {
        let mut site = self.untabulated(particle, self.positions[particle]);
        if self.system.slater().is_some() {
            site.gradient += self.slater.gradient(particle, site.position);
        }
        if let Some(function) = self.system.pair() {
            self.pairs.current(function, &self.positions, &mut site);
        }
        site
    }

    /// A particle somewhere else, with all the others where they are.
    #[inline(always)]
    pub fn propose(&mut self, particle: usize, to: Vector<B, D>) -> Proposal<'_, 'a, B, S, D> {
        let mut site = self.untabulated(particle, to);
        if self.system.slater().is_some() {
            let (ratio, gradient) = self.slater.propose(particle, to);
            site.factor = ratio;
            site.gradient += gradient;
        }
        if let Some(function) = self.system.pair() {
            self.pairs.propose(function, &self.positions, &mut site);
        }
        Proposal { pack: self, site }
    }

    /// [`Self::propose`] for paths that need not be fast, and do not accept.
    pub fn look(&mut self, particle: usize, at: Vector<B, D>) -> Site<B, D> {
        outlined!(B, self.propose(particle, at).site)
    }

    /// The factors that keep no table.
    #[inline(always)]
    fn untabulated(&self, particle: usize, position: Vector<B, D>) -> Site<B, D> {
        let terms = self.system.one_body(position);
        let (mut log, mut gradient) = (terms.value, terms.gradient);
        if let Some(flex) = self.system.flex() {
            let terms = flex.terms::<B, D, false>(&self.positions, particle, position);
            log += terms.value;
            gradient += terms.gradient;
        }
        Site { particle, position, factor: Lanes::splat(1.0), log, gradient, allowed: Mask::all() }
    }

    /// The whole of ψ, straight after [`Self::place`].
    pub fn amplitude(&self) -> Amplitude<B> {
        outlined!(B, {
            let mut psi = Amplitude::positive(Lanes::zero());
            for &position in &self.positions {
                psi.log += self.system.one_body(position).value;
            }
            if self.system.slater().is_some() {
                self.slater.amplitude::<D>(&mut psi);
            }
            self.multiply_by_jastrow(&mut psi);
            psi
        })
    }

    #[inline(always)]
    fn multiply_by_jastrow(&self, psi: &mut Amplitude<B>) {
        if let Some(function) = self.system.pair() {
            self.pairs.amplitude(function, psi);
        }
        if let Some(flex) = self.system.flex() {
            psi.log += flex.log(&self.positions);
        }
    }

    /// Sets `derivatives` to ∂ ln ψ / ∂p for each parameter.
    pub fn parameter_derivatives(&self, derivatives: &mut [Lanes<B>]) {
        outlined!(B, {
            derivatives.fill(Lanes::zero());
            for &position in &self.positions {
                self.system.add_derivatives(position, derivatives);
            }
            let mut end = derivatives.len();
            if let Some(flex) = self.system.flex() {
                end -= flex.coefficients().len();
                flex.add_derivatives(&self.positions, &mut derivatives[end..]);
            }
            if let Some(function) = self.system.pair() {
                let own = &mut derivatives[end - function.parameters()..end];
                self.pairs.add_derivatives(function, own);
            }
        });
    }
}

impl<B: Backend, S: Correlated<D>, const D: usize> Proposal<'_, '_, B, S, D> {
    /// Makes the move in the lanes that accepted it.
    #[inline(always)]
    pub fn accept(self, accepted: Mask<B>) {
        let Self { pack, site: Site { particle, position, .. } } = self;
        pack.positions[particle] = Vector::select(accepted, position, pack.positions[particle]);
        if pack.system.pair().is_some() {
            pack.pairs.accept(particle, accepted);
        }
        if pack.system.slater().is_some() {
            pack.slater.accept::<D>(particle, accepted);
        }
    }
}
