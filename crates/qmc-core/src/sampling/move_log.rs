//! A record of single moves, for slow motion.

use super::decision::Decision;
use crate::lanes::{Backend, Vector};
use alloc::{vec, vec::Vec};

/// One proposal, and whether it was accepted. Configurations list the coordinates particle by particle.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Move {
    /// The particle that was moved; none when all were.
    pub particle: Option<usize>,
    /// The configuration before.
    pub positions: Vec<f64>,
    /// The displacement by the drift; zero for Metropolis and for the particles that stay.
    pub drift: Vec<f64>,
    /// The configuration proposed.
    pub proposed: Vec<f64>,
    /// |ψ′/ψ|²
    pub density_ratio: f64,
    /// G(r′ → r) / G(r → r′); 1 for Metropolis.
    pub green_ratio: f64,
    /// The move is accepted if this is below the product of the two ratios.
    pub random: f64,
    /// Whether it was.
    pub accepted: bool,
}

/// Notes the moves of the first walker of a pack.
pub(crate) struct MoveLog {
    positions: Vec<f64>,
    moves: Vec<Move>,
}

impl MoveLog {
    pub fn new(positions: &[f64]) -> Self {
        Self { positions: positions.to_vec(), moves: Vec::new() }
    }

    pub fn into_moves(self) -> Vec<Move> {
        self.moves
    }

    #[cold]
    #[inline(never)]
    pub(super) fn add_one<B: Backend, const D: usize>(
        &mut self,
        particle: usize,
        to: Vector<B, D>,
        drift: Vector<B, D>,
        decision: Decision<B>,
    ) {
        let (mut proposed, mut drifts) = (self.positions.clone(), vec![0.0; self.positions.len()]);
        Vector::get_coordinates(&[to], 0, &mut proposed[particle * D..]);
        Vector::get_coordinates(&[drift], 0, &mut drifts[particle * D..]);
        self.add(Some(particle), proposed, drifts, decision);
    }

    #[cold]
    #[inline(never)]
    pub(super) fn add_all<B: Backend, const D: usize>(
        &mut self,
        to: &[Vector<B, D>],
        drifts: &[Vector<B, D>],
        decision: Decision<B>,
    ) {
        self.add(None, Vector::coordinates(to, 0), Vector::coordinates(drifts, 0), decision);
    }

    #[inline(never)]
    fn add<B: Backend>(
        &mut self,
        particle: Option<usize>,
        proposed: Vec<f64>,
        drift: Vec<f64>,
        decision: Decision<B>,
    ) {
        let ratio = |log: f64| if log.is_nan() { 0.0 } else { libm::exp(log.min(700.0)) };
        let factor = decision.factor_ratio.values()[0];
        let log_density = libm::log(factor * factor) + 2.0 * decision.log_ratio.values()[0];
        let accepted = decision.accepted().first();
        let positions = self.positions.clone();
        if accepted {
            self.positions.clone_from(&proposed);
        }
        self.moves.push(Move {
            particle,
            positions,
            drift,
            proposed,
            density_ratio: if decision.allowed.first() { ratio(log_density) } else { 0.0 },
            green_ratio: ratio(decision.log_green_ratio.values()[0]),
            random: decision.random.values()[0],
            accepted,
        });
    }
}
