use super::cost::nanoseconds;
use super::machine::Machine;
use crate::lanes::{Backend, LARGE_PACK, Lanes, outlined, with_best_backend};
use crate::problem::{Evaluate, PotentialFunction, Problem, Spins, Term};
use crate::samples::{Column, Samples};
use alloc::{boxed::Box, sync::Arc, vec, vec::Vec};
use qmc_formula::{Compiled, Particles};

struct FormulaPotential {
    compiled: Arc<Compiled>,
    /// What its slots start with.
    initial: Vec<f64>,
    nanoseconds: f64,
}

impl Problem {
    /// That of typed formulas, with these values of the potential's `constants`.
    #[doc(hidden)]
    pub fn of_formulas(compiled: &Arc<Compiled>, constants: &[f64], energy_scale: f64) -> Self {
        let (Particles { count, dim, up }, tapes) = (compiled.particles, &compiled.potential);
        let (initial, nanoseconds) = (tapes.slots.initial(constants), nanoseconds(&tapes.energy));
        let function =
            Arc::new(FormulaPotential { compiled: compiled.clone(), initial, nanoseconds });
        Self {
            spins: compiled.uses_spins.then_some(Spins { up, down: count - up }),
            ..Self::new(dim, count, vec![Term::Function(function)], energy_scale)
        }
    }
}

impl PotentialFunction for FormulaPotential {
    fn evaluator(&self) -> Evaluate<'_> {
        with_best_backend!(true, interpreter(self))
    }

    fn gives_pair_distances(&self) -> bool {
        true
    }

    fn cost(&self) -> (f64, u64) {
        (self.nanoseconds, (8 * LARGE_PACK * self.initial.len()) as u64)
    }
}

fn interpreter<B: Backend>(potential: &FormulaPotential) -> Evaluate<'_> {
    let (mut machine, tape) =
        (Machine::<B>::new(&potential.initial), &potential.compiled.potential.energy);
    Box::new(move |samples: &mut Samples| {
        outlined!(B, {
            for index in 0..samples.len().div_ceil(Lanes::<B>::WIDTH) {
                for coordinate in 0..samples.particles * samples.dim {
                    machine.set(coordinate, &samples.at::<B, 1>(index).position(coordinate));
                }
                machine.run(tape);
                for (column, output) in [(Column::External, 0), (Column::Interaction, 1)] {
                    let sum = samples.get(column, index) + machine.get(tape.outputs[output]);
                    samples.set(column, index, sum);
                }
                samples.set(Column::PairDistances, index, machine.get(tape.outputs[2]));
            }
        });
    })
}
