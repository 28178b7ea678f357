//! Walkers of the backflow wave. They remember the state before a move, so that a rejection is free.

use super::evaluation::Evaluation;
use super::function::Backflow;
use super::laplacian::Jacobians;
use crate::distances::PairSums;
use crate::lanes::{Backend, Lanes, Mask, Vector, outlined};
use crate::wave::{Amplitude, Kinetic, Need, Pack, Site};
use alloc::{vec, vec::Vec};
use core::mem::swap;

/// What the samplers need at some positions, in the dot's own units.
#[derive(Clone)]
struct State<B, const D: usize> {
    positions: Vec<Vector<B, D>>,
    psi: Amplitude<B>,
    gradient: Vec<Vector<B, D>>,
    /// None after the move of a single electron, which is mostly followed by another.
    kinetic: Option<(Lanes<B>, PairSums<B>)>,
}

pub(crate) struct BackflowPack<'a, B, const D: usize> {
    evaluation: Evaluation<'a, B, D>,
    jacobians: Jacobians<B, D>,
    present: State<B, D>,
    /// The state before the last placing or accepted move.
    other: State<B, D>,
    proposed: State<B, D>,
}

impl<'a, B: Backend, const D: usize> BackflowPack<'a, B, D> {
    pub fn new(wave: &'a Backflow<D>) -> Self {
        let zeros = vec![Vector::zero(); wave.spins.electrons()];
        let state = State {
            positions: zeros.clone(),
            psi: Amplitude::one(),
            gradient: zeros,
            kinetic: None,
        };
        let jacobians = Jacobians::new(wave.spins.electrons());
        Self {
            evaluation: Evaluation::new(wave),
            jacobians,
            present: state.clone(),
            other: state.clone(),
            proposed: state,
        }
    }

    /// Brings the present state up to its positions.
    fn evaluate(&mut self, with_kinetic_energy: bool) {
        outlined!(B, {
            let (Self { evaluation, jacobians, present, .. }, mut squares) =
                (&mut *self, Lanes::zero());
            let per_length = evaluation.wave.per_length;
            present.psi = evaluation.evaluate(&present.positions);
            for (gradient, &scaled) in present.gradient.iter_mut().zip(&evaluation.gradient) {
                *gradient = scaled * per_length;
                squares += scaled.norm_squared();
            }
            present.kinetic = None;
            if with_kinetic_energy {
                let curvature = evaluation.laplacian(jacobians) + squares;
                present.kinetic =
                    Some((-0.5 * per_length * per_length * curvature, evaluation.pair_sums()));
            }
        });
    }

    /// Takes over the other state, but for the lanes that `stay`.
    fn return_to_other(&mut self, stay: Mask<B>) {
        outlined!(B, {
            let Self { present, other, .. } = self;
            for (own, others) in [
                (&mut present.positions, &other.positions),
                (&mut present.gradient, &other.gradient),
            ] {
                for (own, &other) in own.iter_mut().zip(others) {
                    *own = Vector::select(stay, *own, other);
                }
            }
            present.psi.log = stay.select(present.psi.log, other.psi.log);
            present.psi.sign = stay.select(present.psi.sign, other.psi.sign);
            present.psi.allowed = stay.select_mask(present.psi.allowed, other.psi.allowed);
            match (&mut present.kinetic, other.kinetic) {
                (Some((energy, sums)), Some((other_energy, other_sums))) => {
                    *energy = stay.select(*energy, other_energy);
                    sums.distance = stay.select(sums.distance, other_sums.distance);
                    sums.inverse_distance =
                        stay.select(sums.inverse_distance, other_sums.inverse_distance);
                }
                _ => present.kinetic = None,
            }
        });
    }
}

impl<B: Backend, const D: usize> State<B, D> {
    #[inline(always)]
    fn site(&self, particle: usize) -> Site<B, D> {
        let (position, gradient) = (self.positions[particle], self.gradient[particle]);
        let Amplitude { log, sign: factor, allowed } = self.psi;
        Site { particle, position, factor, log, gradient, allowed }
    }
}

impl<B: Backend, const D: usize> Pack<B, D> for BackflowPack<'_, B, D> {
    #[inline(always)]
    fn positions(&self) -> &[Vector<B, D>] {
        &self.present.positions
    }

    #[inline(always)]
    fn place(&mut self, arrange: impl FnOnce(&mut [Vector<B, D>])) {
        swap(&mut self.present, &mut self.other);
        self.present.positions.copy_from_slice(&self.other.positions);
        arrange(&mut self.present.positions);
        self.evaluate(true);
    }

    #[inline(always)]
    fn undo_placing(&mut self, _: &[Vector<B, D>], kept: Mask<B>) {
        self.return_to_other(kept);
    }

    #[inline(always)]
    fn site(&mut self, particle: usize, _: Need) -> Site<B, D> {
        self.present.site(particle)
    }

    #[inline(always)]
    fn gradient(&mut self, particle: usize) -> Vector<B, D> {
        self.present.gradient[particle]
    }

    fn propose(&mut self, particle: usize, to: Vector<B, D>, _: Need) -> Site<B, D> {
        swap(&mut self.present, &mut self.proposed);
        self.present.positions.copy_from_slice(&self.proposed.positions);
        self.present.positions[particle] = to;
        self.evaluate(false);
        swap(&mut self.present, &mut self.proposed);
        self.proposed.site(particle)
    }

    fn accept(&mut self, _: &Site<B, D>, accepted: Mask<B>) {
        swap(&mut self.present, &mut self.other);
        swap(&mut self.present, &mut self.proposed);
        self.return_to_other(accepted);
    }

    #[inline(always)]
    fn amplitude(&mut self) -> Amplitude<B> {
        self.present.psi
    }

    #[inline(always)]
    fn kinetic_energy(&mut self) -> Kinetic<B> {
        if self.present.kinetic.is_none() {
            self.evaluate(true);
        }
        let (energy, pairs) = self.present.kinetic.expect("it has just been evaluated");
        Kinetic { energy, pairs: Some(pairs) }
    }

    fn parameter_derivatives(&mut self, derivatives: &mut [Lanes<B>]) {
        self.evaluation.evaluate(&self.present.positions);
        self.evaluation.parameter_derivatives(derivatives, Lanes::splat(1.0));
    }

    fn derivatives_for_optimiser(&mut self, derivatives: &mut [Lanes<B>]) {
        self.evaluation.evaluate(&self.present.positions);
        self.evaluation.parameter_derivatives(derivatives, self.evaluation.damping_near_nodes());
    }
}
