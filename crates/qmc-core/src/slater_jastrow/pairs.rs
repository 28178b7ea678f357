//! The factor Π f(r_ij), with a table of all pairs so that only a proposed position costs roots.

use super::pair_functions::{Pair, PairFunction, PairMeasures};
use crate::Spins;
use crate::lanes::{Backend, Lanes, Mask, Vector, outlined};
use crate::wavefunction::{Amplitude, ConditionalPsi};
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
    table: Vec<Pair<B>>,
    /// In the order of the table.
    strengths: Vec<f64>,
    /// The pairs of the particle that was last tried at a new position.
    proposed: Vec<Pair<B>>,
}

impl<B: Backend> Pairs<B> {
    pub fn new(spins: Spins, function: Option<impl PairFunction>) -> Self {
        let Some(function) = function else {
            return Self {
                neighbours: Vec::new(),
                table: Vec::new(),
                strengths: Vec::new(),
                proposed: Vec::new(),
            };
        };
        let particles = spins.electrons();
        let mut neighbours = Vec::with_capacity(particles * (particles - 1));
        for i in 0..particles {
            neighbours.extend((0..particles).filter(|&j| j != i).map(|j| Neighbour {
                particle: j as u32,
                pair: (i.max(j) * (i.max(j) - 1) / 2 + i.min(j)) as u32,
                strength: function.strength(spins.are_equal(i, j)),
            }));
        }
        let blank = Pair([Lanes::zero(); 2]);
        let table = vec![blank; neighbours.len() / 2];
        let mut strengths = vec![0.0; table.len()];
        neighbours.iter().for_each(|other| strengths[other.pair as usize] = other.strength);
        Self { neighbours, table, strengths, proposed: vec![blank; particles - 1] }
    }

    #[inline(always)]
    fn neighbours_of(&self, particle: usize) -> &[Neighbour] {
        &self.neighbours[particle * self.proposed.len()..][..self.proposed.len()]
    }

    /// A particle's pairs with those of a lower index: over all particles, each pair once.
    #[inline(always)]
    fn earlier(&self, particle: usize) -> impl Iterator<Item = (&Pair<B>, &Neighbour)> {
        let pairs = &self.table[particle * (particle - 1) / 2..][..particle];
        pairs.iter().zip(self.neighbours_of(particle))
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
                    *pair = function.evaluate((position - other).norm_squared());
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
        psi: &mut ConditionalPsi<B, D>,
    ) {
        let mut divisor = Lanes::splat(1.0);
        for neighbour in self.neighbours_of(psi.particle) {
            let offset = psi.position - positions[neighbour.particle as usize];
            let pair = function.terms(self.table[neighbour.pair as usize], neighbour.strength);
            psi.gradient += offset * pair.slope_over_distance;
            if P::HARD_CORE {
                divisor *= pair.value;
            } else {
                psi.log += pair.value;
            }
        }
        psi.factor = psi.factor / divisor;
    }

    /// Multiplies in a particle's pairs at a new position, and keeps them for [`Self::accept`].
    #[inline(always)]
    pub fn propose<P: PairFunction, const D: usize>(
        &mut self,
        function: P,
        positions: &[Vector<B, D>],
        psi: &mut ConditionalPsi<B, D>,
    ) {
        let neighbours = &self.neighbours[psi.particle * self.proposed.len()..];
        for (kept, neighbour) in self.proposed.iter_mut().zip(neighbours) {
            let offset = psi.position - positions[neighbour.particle as usize];
            *kept = function.evaluate(offset.norm_squared());
            let pair = function.terms(*kept, neighbour.strength);
            psi.gradient += offset * pair.slope_over_distance;
            if !P::HARD_CORE {
                psi.log += pair.value;
            }
        }
        // In a loop of its own: the one above has no registers to spare.
        if P::HARD_CORE {
            let mut divisor = Lanes::splat(1.0);
            for (&kept, neighbour) in self.proposed.iter().zip(neighbours) {
                let pair = function.terms(kept, neighbour.strength);
                divisor *= pair.value;
                psi.allowed = psi.allowed & pair.slope_over_distance.is_positive();
            }
            psi.factor = psi.factor / divisor;
        }
    }

    #[inline(always)]
    pub fn accept(&mut self, particle: usize, accepted: Mask<B>) {
        let (neighbours, table) =
            (&self.neighbours[particle * self.proposed.len()..], &mut self.table[..]);
        for (Pair(new), neighbour) in self.proposed.iter().zip(neighbours) {
            let Pair(pair) = &mut table[neighbour.pair as usize];
            *pair = [accepted.select(new[0], pair[0]), accepted.select(new[1], pair[1])];
        }
    }

    /// Adds the gradient of the factor's logarithm to each particle's, and sums over the pairs.
    #[inline(always)]
    pub fn measure<const D: usize>(
        &self,
        function: impl PairFunction,
        positions: &[Vector<B, D>],
        gradients: &mut [Vector<B, D>],
    ) -> PairMeasures<B> {
        for (i, &position) in positions.iter().enumerate().skip(1) {
            let mut gradient = gradients[i];
            let others = positions.iter().zip(gradients.iter_mut());
            for ((&pair, neighbour), (&other, other_gradient)) in self.earlier(i).zip(others) {
                let slope = function.terms(pair, neighbour.strength).slope_over_distance;
                let push = (position - other) * slope;
                gradient += push;
                *other_gradient -= push;
            }
            gradients[i] = gradient;
        }
        // In a loop of its own too: with the one above, it would run out of registers.
        let [mut laplacian, mut distance, mut inverse_distance] = [Lanes::zero(); 3];
        for (&pair, &strength) in self.table.iter().zip(&self.strengths) {
            let measures = function.measures::<B, D>(pair, strength);
            laplacian += measures.laplacian;
            distance += measures.distance;
            inverse_distance += measures.inverse_distance;
        }
        PairMeasures { laplacian, distance, inverse_distance }
    }

    /// Multiplies in the whole factor.
    pub fn amplitude<P: PairFunction>(&self, function: P, psi: &mut Amplitude<B>) {
        outlined!(B, {
            for i in 1..=self.proposed.len() {
                // A logarithm for each particle keeps the product from overflowing.
                let mut divisor = Lanes::splat(1.0);
                for (&kept, neighbour) in self.earlier(i) {
                    let pair = function.terms(kept, neighbour.strength);
                    if P::HARD_CORE {
                        divisor *= pair.value;
                        psi.allowed = psi.allowed & pair.slope_over_distance.is_positive();
                    } else {
                        psi.log += pair.value;
                    }
                }
                if P::HARD_CORE {
                    psi.log -= divisor.ln();
                }
            }
        });
    }

    /// Adds the derivatives of the factor's logarithm by the function's parameters.
    #[inline(always)]
    pub fn add_derivatives(&self, function: impl PairFunction, sums: &mut [Lanes<B>]) {
        for i in 1..=self.proposed.len() {
            for (&pair, neighbour) in self.earlier(i) {
                function.add_derivatives(pair, neighbour.strength, sums);
            }
        }
    }
}
