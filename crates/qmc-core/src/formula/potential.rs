use super::machine::Machine;
use crate::distances::PairSums;
use crate::hamiltonian::{Hamiltonian, Potential, Scales, Singularities};
use crate::lanes::{Backend, Vector};
use alloc::sync::Arc;
use qmc_formula::Compiled;

#[derive(Clone)]
pub(crate) struct FormulaPotential {
    pub(super) compiled: Arc<Compiled>,
    /// What its slots start with.
    pub(super) initial: Arc<[f64]>,
    pub(super) scales: Scales,
}

impl<const D: usize> Hamiltonian<D> for FormulaPotential {
    type Scratch<B: Backend> = Machine<B>;

    fn scratch<B: Backend>(&self) -> Machine<B> {
        Machine::new(&self.initial)
    }

    #[inline(always)]
    fn potential<B: Backend>(
        &self,
        positions: &[Vector<B, D>],
        _: Option<PairSums<B>>,
        machine: &mut Machine<B>,
    ) -> Potential<B> {
        for (particle, position) in positions.iter().enumerate() {
            machine.set(particle * D, position);
        }
        let tape = &self.compiled.potential.energy;
        machine.run(tape);
        Potential {
            external: machine.get(tape.outputs[0]),
            interaction: machine.get(tape.outputs[1]),
            pair_distances: machine.get(tape.outputs[2]),
            radii: machine.get(tape.outputs[3]),
        }
    }

    fn scales(&self) -> Scales {
        self.scales
    }

    /// A formula does not tell where they are.
    fn singularities(&self) -> Singularities {
        Singularities { at_centre: false, between_pairs: false }
    }

    fn with_parameters(&self, _: &[f64]) -> Self {
        self.clone()
    }
}
