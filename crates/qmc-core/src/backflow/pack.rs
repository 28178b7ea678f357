//! Walkers of the backflow wavefunction. They remember the state before a move, so that a rejection is free.

use super::evaluation::Evaluation;
use super::function::Backflow;
use super::laplacian::Jacobians;
use crate::lanes::{Backend, Lanes, Mask, Vector, outlined};
use crate::problem::PairSums;
use crate::wavefunction::{Amplitude, ConditionalPsi, Laplacian, Order, Pack};
use alloc::{vec, vec::Vec};
use core::mem::swap;

/// What the samplers need at some positions, in the dot's own units.
#[derive(Clone)]
struct State<B, const D: usize> {
    positions: Vec<Vector<B, D>>,
    psi: Amplitude<B>,
    gradient: Vec<Vector<B, D>>,
    /// None after the move of a single electron, which is mostly followed by another.
    laplacian: Option<(Lanes<B>, PairSums<B>)>,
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
    pub fn new(wavefunction: &'a Backflow<D>) -> Self {
        let zeros = vec![Vector::zero(); wavefunction.spins.electrons()];
        let state = State {
            positions: zeros.clone(),
            psi: Amplitude::one(),
            gradient: zeros,
            laplacian: None,
        };
        let jacobians = Jacobians::new(wavefunction.spins.electrons());
        Self {
            evaluation: Evaluation::new(wavefunction),
            jacobians,
            present: state.clone(),
            other: state.clone(),
            proposed: state,
        }
    }

    /// Brings the present state up to its positions.
    fn evaluate(&mut self, with_laplacian: bool) {
        outlined!(B, {
            let (Self { evaluation, jacobians, present, .. }, mut squares) =
                (&mut *self, Lanes::zero());
            let per_length = evaluation.wavefunction.per_length;
            present.psi = evaluation.evaluate(&present.positions);
            for (gradient, &scaled) in present.gradient.iter_mut().zip(&evaluation.gradient) {
                *gradient = scaled * per_length;
                squares += scaled.norm_squared();
            }
            present.laplacian = None;
            if with_laplacian {
                let curvature = evaluation.laplacian(jacobians) + squares;
                present.laplacian =
                    Some((per_length * per_length * curvature, evaluation.pair_sums()));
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
            match (&mut present.laplacian, other.laplacian) {
                (Some((value, sums)), Some((other_value, other_sums))) => {
                    *value = stay.select(*value, other_value);
                    sums.distance = stay.select(sums.distance, other_sums.distance);
                    sums.inverse_distance =
                        stay.select(sums.inverse_distance, other_sums.inverse_distance);
                }
                _ => present.laplacian = None,
            }
        });
    }
}

impl<B: Backend, const D: usize> State<B, D> {
    #[inline(always)]
    fn conditional(&self, particle: usize) -> ConditionalPsi<B, D> {
        let (position, gradient) = (self.positions[particle], self.gradient[particle]);
        let Amplitude { log, sign: factor, allowed } = self.psi;
        ConditionalPsi { particle, position, factor, log, gradient, allowed }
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
    fn conditional(&mut self, particle: usize, _: Order) -> ConditionalPsi<B, D> {
        self.present.conditional(particle)
    }

    #[inline(always)]
    fn gradient(&mut self, particle: usize) -> Vector<B, D> {
        self.present.gradient[particle]
    }

    fn propose(&mut self, particle: usize, to: Vector<B, D>, _: Order) -> ConditionalPsi<B, D> {
        swap(&mut self.present, &mut self.proposed);
        self.present.positions.copy_from_slice(&self.proposed.positions);
        self.present.positions[particle] = to;
        self.evaluate(false);
        swap(&mut self.present, &mut self.proposed);
        self.proposed.conditional(particle)
    }

    fn accept(&mut self, _: &ConditionalPsi<B, D>, accepted: Mask<B>) {
        swap(&mut self.present, &mut self.other);
        swap(&mut self.present, &mut self.proposed);
        self.return_to_other(accepted);
    }

    #[inline(always)]
    fn amplitude(&mut self) -> Amplitude<B> {
        self.present.psi
    }

    #[inline(always)]
    fn laplacian(&mut self) -> Laplacian<B> {
        if self.present.laplacian.is_none() {
            self.evaluate(true);
        }
        let (value, pairs) = self.present.laplacian.expect("it has just been evaluated");
        Laplacian { value, squared_gradient: None, pairs: Some(pairs) }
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
