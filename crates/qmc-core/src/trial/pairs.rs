//! The factor Π f(r_ij), with a table of all pairs so that only a proposed position costs roots.

use super::pair_functions::{PairFunction, PairTerms, Separation};
use super::{Amplitude, Site};
use crate::lanes::{Backend, Lanes, Mask, Vector, outlined};
use alloc::{vec, vec::Vec};

/// One particle's view of another.
#[derive(Clone, Copy)]
struct Neighbour {
    particle: u32,
    /// Their index in the table.
    pair: u32,
    strength: f64,
}

pub(super) struct Pairs<B> {
    /// N − 1 for each particle. Lists of one length make loops that processors predict.
    neighbours: Vec<Neighbour>,
    /// The pairs (1,0), (2,0), (2,1), (3,0), ….
    table: Vec<Separation<B>>,
    /// The pairs of the particle that was last tried at a new position.
    proposed: Vec<Separation<B>>,
}

/// Sums over all pairs.
pub(super) struct PairSums<B> {
    /// Σ_i ∇_i² of the factor's logarithm.
    pub laplacian: Lanes<B>,
    pub distance: Lanes<B>,
    pub inverse_distance: Lanes<B>,
}

impl<B: Backend> Pairs<B> {
    pub fn new(particles: usize, function: Option<impl PairFunction>) -> Self {
        let Some(function) = function else {
            return Self { neighbours: Vec::new(), table: Vec::new(), proposed: Vec::new() };
        };
        let mut neighbours = Vec::with_capacity(particles * (particles - 1));
        for i in 0..particles {
            neighbours.extend((0..particles).filter(|&j| j != i).map(|j| Neighbour {
                particle: j as u32,
                pair: (i.max(j) * (i.max(j) - 1) / 2 + i.min(j)) as u32,
                strength: function.strength((2 * i < particles) == (2 * j < particles)),
            }));
        }
        let blank = Separation { distance: Lanes::zero(), reciprocal: Lanes::zero() };
        let table = vec![blank; neighbours.len() / 2];
        Self { neighbours, table, proposed: vec![blank; particles - 1] }
    }

    #[inline(always)]
    fn neighbours_of(&self, particle: usize) -> &[Neighbour] {
        &self.neighbours[particle * self.proposed.len()..][..self.proposed.len()]
    }

    /// The neighbours with a lower index, and the pairs with them: each pair once.
    #[inline(always)]
    fn earlier(&self, particle: usize) -> impl Iterator<Item = (&Neighbour, &Separation<B>)> {
        let pairs = &self.table[particle * (particle - 1) / 2..][..particle];
        self.neighbours_of(particle).iter().zip(pairs)
    }

    /// Fills the table from scratch.
    pub fn load<const D: usize>(
        &mut self,
        function: impl PairFunction,
        positions: &[Vector<B, D>],
    ) {
        outlined!(B, {
            for (i, &position) in positions.iter().enumerate().skip(1) {
                let pairs = &mut self.table[i * (i - 1) / 2..][..i];
                for (pair, &other) in pairs.iter_mut().zip(positions) {
                    *pair = separate(function, position - other).0;
                }
            }
        });
    }

    /// Multiplies in a particle's pairs as they stand.
    #[inline(always)]
    pub fn current<P: PairFunction, const D: usize>(
        &self,
        function: P,
        positions: &[Vector<B, D>],
        site: &mut Site<B, D>,
    ) {
        for neighbour in self.neighbours_of(site.particle) {
            let offset = site.position - positions[neighbour.particle as usize];
            let pair = self.table[neighbour.pair as usize];
            multiply::<B, P, D>(site, offset, function.terms(pair, neighbour.strength, D));
        }
    }

    /// Multiplies in a particle's pairs at a new position, and keeps them for [`Self::accept`].
    #[inline(always)]
    pub fn propose<P: PairFunction, const D: usize>(
        &mut self,
        function: P,
        positions: &[Vector<B, D>],
        site: &mut Site<B, D>,
    ) {
        let neighbours = &self.neighbours[site.particle * self.proposed.len()..];
        for (pair, neighbour) in self.proposed.iter_mut().zip(neighbours) {
            let offset = site.position - positions[neighbour.particle as usize];
            let apart;
            (*pair, apart) = separate(function, offset);
            if P::HARD_CORE {
                site.allowed = site.allowed & apart;
            }
            multiply::<B, P, D>(site, offset, function.terms(*pair, neighbour.strength, D));
        }
    }

    #[inline(always)]
    pub fn accept(&mut self, particle: usize, accepted: Mask<B>) {
        let neighbours = &self.neighbours[particle * self.proposed.len()..];
        for (new, neighbour) in self.proposed.iter().zip(neighbours) {
            let pair = &mut self.table[neighbour.pair as usize];
            pair.distance = accepted.select(new.distance, pair.distance);
            pair.reciprocal = accepted.select(new.reciprocal, pair.reciprocal);
        }
    }

    /// Adds the gradient of the factor's logarithm to each particle's, and sums over the pairs.
    #[inline(always)]
    pub fn measure<const D: usize>(
        &self,
        function: impl PairFunction,
        positions: &[Vector<B, D>],
        gradients: &mut [Vector<B, D>],
    ) -> PairSums<B> {
        let [mut laplacian, mut distance, mut inverse_distance] = [Lanes::zero(); 3];
        for (i, &position) in positions.iter().enumerate().skip(1) {
            let mut gradient = gradients[i];
            let others = positions.iter().zip(gradients.iter_mut());
            for ((neighbour, &pair), (&other, other_gradient)) in self.earlier(i).zip(others) {
                let terms = function.terms(pair, neighbour.strength, D);
                let push = (position - other) * terms.slope_over_distance;
                gradient += push;
                *other_gradient -= push;
                laplacian += terms.laplacian;
                distance += pair.distance;
                inverse_distance += terms.inverse_distance;
            }
            gradients[i] = gradient;
        }
        PairSums { laplacian: laplacian + laplacian, distance, inverse_distance }
    }

    /// Multiplies in the whole factor.
    pub fn amplitude<P: PairFunction>(&self, function: P, psi: &mut Amplitude<B>) {
        outlined!(B, {
            for i in 1..=self.proposed.len() {
                let mut factor = Lanes::splat(1.0);
                for (neighbour, &pair) in self.earlier(i) {
                    // The dimension matters to the Laplacian alone.
                    let terms = function.terms(pair, neighbour.strength, 3);
                    factor *= terms.factor;
                    psi.log += terms.log;
                    psi.allowed = psi.allowed & pair.reciprocal.is_positive();
                }
                if P::HARD_CORE {
                    psi.log += factor.ln();
                }
            }
        });
    }

    /// Adds the derivatives of the factor's logarithm by the function's parameters.
    #[inline(always)]
    pub fn add_derivatives(&self, function: impl PairFunction, sums: &mut [Lanes<B>]) {
        for i in 1..=self.proposed.len() {
            for (neighbour, &pair) in self.earlier(i) {
                function.add_derivatives(pair, neighbour.strength, sums);
            }
        }
    }
}

/// The sums over pairs where no factor keeps a table of them.
pub(super) fn measure_bare<B: Backend, const D: usize>(
    positions: &[Vector<B, D>],
    coulomb: bool,
) -> PairSums<B> {
    outlined!(B, {
        let [laplacian, mut distance, mut inverse_distance] = [Lanes::zero(); 3];
        for (i, &position) in positions.iter().enumerate() {
            for &other in &positions[..i] {
                let length = (position - other).norm();
                distance += length;
                if coulomb {
                    inverse_distance += 1.0 / length;
                }
            }
        }
        PairSums { laplacian, distance, inverse_distance }
    })
}

/// A pair, and whether its particles may be that close.
#[inline(always)]
fn separate<B: Backend, const D: usize>(
    function: impl PairFunction,
    offset: Vector<B, D>,
) -> (Separation<B>, Mask<B>) {
    let square = offset.norm_squared();
    let distance = square.sqrt();
    let denominator = function.denominator(distance, square);
    (Separation { distance, reciprocal: 1.0 / denominator }, denominator.is_positive())
}

#[inline(always)]
fn multiply<B: Backend, P: PairFunction, const D: usize>(
    site: &mut Site<B, D>,
    offset: Vector<B, D>,
    terms: PairTerms<B>,
) {
    site.gradient += offset * terms.slope_over_distance;
    if P::HARD_CORE {
        site.factor *= terms.factor;
    } else {
        site.log += terms.log;
    }
}
