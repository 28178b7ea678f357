//! A trial function at the positions of some walkers.

use crate::lanes::{Backend, Lanes, Mask, Vector, outlined};
use crate::problem::PairSums;

/// Several walkers, one in each lane, with the tables that make moving a particle cheap.
///
/// Nothing that it gives for one lane may depend on another lane.
pub(crate) trait Pack<B: Backend, const D: usize> {
    fn positions(&self) -> &[Vector<B, D>];

    /// Lets `arrange` set the positions, and computes everything else afresh.
    fn place(&mut self, arrange: impl FnOnce(&mut [Vector<B, D>]));

    /// Takes the walkers back to their `origins`, but for the lanes that are `kept`. They must have
    /// stood there before the last [`Self::place`].
    #[inline(always)]
    fn undo_placing(&mut self, origins: &[Vector<B, D>], kept: Mask<B>) {
        self.place(
            #[inline(always)]
            |positions| {
                for (position, &origin) in positions.iter_mut().zip(origins) {
                    *position = Vector::select(kept, *position, origin);
                }
            },
        );
    }

    /// ∇ ln ψ for a particle where it is.
    #[inline(always)]
    fn gradient(&mut self, particle: usize) -> Vector<B, D> {
        self.look(particle, self.positions()[particle]).gradient
    }

    /// ψ with a particle where it is.
    fn conditional(&mut self, particle: usize, order: Order) -> ConditionalPsi<B, D>;

    /// ψ with a particle somewhere else, and all the others where they are. Unless the move is
    /// then accepted, nothing has changed.
    fn propose(&mut self, particle: usize, to: Vector<B, D>, order: Order) -> ConditionalPsi<B, D>;

    /// Makes the move in the lanes that `accepted` it. It must be the call just after the
    /// [`Self::propose`] that gave `proposed`, since it reuses that work.
    fn accept(&mut self, proposed: &ConditionalPsi<B, D>, accepted: Mask<B>);

    /// The whole of ψ. It is known only from [`Self::place`] until a move is accepted.
    fn amplitude(&mut self) -> Amplitude<B>;

    fn laplacian(&mut self) -> Laplacian<B>;

    /// Sets `derivatives` to ∂ ln ψ / ∂p for each parameter.
    fn parameter_derivatives(&mut self, derivatives: &mut [Lanes<B>]);

    /// The same, but a wavefunction whose parameters move its nodes may damp them there.
    #[inline(always)]
    fn derivatives_for_optimiser(&mut self, derivatives: &mut [Lanes<B>]) {
        self.parameter_derivatives(derivatives);
    }

    /// Whether ψ has had no value somewhere that any lane has looked at.
    fn met_undefined_psi(&self) -> bool {
        false
    }

    /// [`Self::propose`] as a function of its own, for callers that need not be fast.
    fn look(&mut self, particle: usize, at: Vector<B, D>) -> ConditionalPsi<B, D> {
        outlined!(B, self.propose(particle, at, Order::Gradient))
    }
}

/// Up to which derivative a [`ConditionalPsi`] is read. A pack may skip the rest.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Order {
    Value,
    /// The value and the gradient.
    Gradient,
}

/// ψ as a function of one particle's position: `factor` exp(`log`), times something that depends
/// only on the other particles. So the ratio of two such values is that of ψ.
#[derive(Clone, Copy)]
pub(crate) struct ConditionalPsi<B, const D: usize> {
    pub particle: usize,
    pub position: Vector<B, D>,
    pub factor: Lanes<B>,
    pub log: Lanes<B>,
    /// ∇ ln ψ, which is half the quantum force.
    pub gradient: Vector<B, D>,
    /// False where ψ is zero or undefined, as inside a hard core.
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
    /// ψ = 1, for factors to be multiplied into.
    #[inline(always)]
    pub fn one() -> Self {
        Self { log: Lanes::zero(), sign: Lanes::splat(1.0), allowed: Mask::all() }
    }
}

pub(crate) struct Laplacian<B> {
    /// Σ ∇²ψ/ψ
    pub value: Lanes<B>,
    /// Σ |∇ ln ψ|², if the wavefunction [is audited](super::Wavefunction::IS_AUDITED).
    pub squared_gradient: Option<Lanes<B>>,
    /// For the potential, if the pack has them anyway.
    pub pairs: Option<PairSums<B>>,
}
