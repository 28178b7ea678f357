use super::machine::Machine;
use crate::distances::PairSums;
use crate::hamiltonian::{Hamiltonian, Potential, Scales, Singularities};
use crate::lanes::{Backend, Lanes, Vector, sqrt};
use alloc::sync::Arc;
use qmc_formula::Compiled;

#[derive(Clone)]
pub(crate) struct FormulaPotential {
    pub(super) compiled: Arc<Compiled>,
    /// What its slots start with.
    pub(super) initial: Arc<[f64]>,
    pub(super) scales: Scales,
    /// Radii are measured from here.
    pub(super) centre: [f64; 3],
}

impl FormulaPotential {
    fn distances_from_centre<B: Backend, const D: usize>(
        &self,
        positions: &[Vector<B, D>],
    ) -> Lanes<B> {
        let mut sum = Lanes::zero();
        for position in positions {
            for (lane, sum) in sum.values_mut().iter_mut().enumerate() {
                let offsets = (0..D).map(|axis| position[axis].values()[lane] - self.centre[axis]);
                *sum += sqrt(offsets.map(|offset| offset * offset).sum());
            }
        }
        sum
    }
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
        machine.set_positions(positions);
        let tape = &self.compiled.potential.energy;
        machine.run(tape);
        let mut radii = machine.get(tape.outputs[3]);
        if self.centre != [0.0; 3] {
            radii = self.distances_from_centre(positions);
        }
        Potential {
            external: machine.get(tape.outputs[0]),
            interaction: machine.get(tape.outputs[1]),
            pair_distances: machine.get(tape.outputs[2]),
            radii,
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
