//! A trial function at the positions of some walkers.

use crate::distances::PairSums;
use crate::lanes::{Backend, Lanes, Mask, Vector, outlined};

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
    fn site(&mut self, particle: usize, need: Need) -> Site<B, D>;

    /// ψ with a particle somewhere else, and all the others where they are. Unless the move is
    /// then accepted, nothing has changed.
    fn propose(&mut self, particle: usize, to: Vector<B, D>, need: Need) -> Site<B, D>;

    /// Makes the move in the lanes that `accepted` it. It must be the call just after the
    /// [`Self::propose`] that gave `proposed`, since it reuses that work.
    fn accept(&mut self, proposed: &Site<B, D>, accepted: Mask<B>);

    /// The whole of ψ. It is known only from [`Self::place`] until a move is accepted.
    fn amplitude(&mut self) -> Amplitude<B>;

    fn kinetic_energy(&mut self) -> Kinetic<B>;

    /// Sets `derivatives` to ∂ ln ψ / ∂p for each parameter.
    fn parameter_derivatives(&mut self, derivatives: &mut [Lanes<B>]);

    /// The same, but a wave whose parameters move its nodes may damp them there.
    #[inline(always)]
    fn derivatives_for_optimiser(&mut self, derivatives: &mut [Lanes<B>]) {
        self.parameter_derivatives(derivatives);
    }

    /// Called after [`Self::kinetic_energy`], if the wave [is audited](super::Wave::IS_AUDITED).
    fn audit(&mut self) -> PackAudit<B> {
        PackAudit { squared_gradient: Lanes::zero(), was_defined: Mask::all() }
    }

    /// [`Self::propose`] as a function of its own, for callers that need not be fast.
    fn look(&mut self, particle: usize, at: Vector<B, D>) -> Site<B, D> {
        outlined!(B, self.propose(particle, at, Need::Gradient))
    }
}

/// How much of a [`Site`] its reader uses. A pack may skip the rest.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Need {
    Value,
    /// The value and the gradient.
    Gradient,
}

/// ψ as a function of one particle's position: `factor` exp(`log`), times something that depends
/// only on the other particles. So the ratio of two sites is that of ψ.
#[derive(Clone, Copy)]
pub(crate) struct Site<B, const D: usize> {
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

pub(crate) struct PackAudit<B> {
    /// Σ |∇ ln ψ|²
    pub squared_gradient: Lanes<B>,
    /// Whether ψ had a value wherever it was looked at since the last audit.
    pub was_defined: Mask<B>,
}

pub(crate) struct Kinetic<B> {
    /// −½ Σ ∇²ψ/ψ
    pub energy: Lanes<B>,
    /// For the Hamiltonian, if the pack has them anyway.
    pub pairs: Option<PairSums<B>>,
}
