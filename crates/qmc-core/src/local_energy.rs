//! Hψ/ψ: the one place where a Hamiltonian and a wave meet.

use crate::hamiltonian::{Hamiltonian, Potential};
use crate::lanes::{Backend, Lanes, outlined};
use crate::round::Quantities;
use crate::wave::{Differences, Kinetic, Pack};

#[derive(Clone, Copy)]
pub(crate) struct LocalEnergy<B> {
    pub kinetic: Lanes<B>,
    pub potential: Potential<B>,
}

impl<B: Backend> LocalEnergy<B> {
    /// Where the pack's walkers stand. With `differences`, the Laplacian is taken by those.
    pub fn of<H: Hamiltonian<D>, const D: usize>(
        hamiltonian: &H,
        scratch: &mut H::Scratch<B>,
        pack: &mut impl Pack<B, D>,
        differences: Option<Differences>,
    ) -> Self {
        outlined!(B, {
            let Kinetic { energy: mut kinetic, pairs } = pack.kinetic_energy();
            if let Some(differences) = differences {
                kinetic = differences.kinetic_energy(pack);
            }
            Self { kinetic, potential: hamiltonian.potential(pack.positions(), pairs, scratch) }
        })
    }

    #[inline(always)]
    pub fn total(&self) -> Lanes<B> {
        self.kinetic + self.potential.external + self.potential.interaction
    }

    #[inline(always)]
    pub fn quantities(&self) -> Quantities<Lanes<B>> {
        let Potential { external, interaction, pair_distances, radii } = self.potential;
        [self.kinetic, external, interaction, pair_distances, radii]
    }
}
