use super::pack::Interpreter;
use crate::lanes::{Backend, LARGE_PACK};
use crate::round::MOST_SWEEPS_IN_ROUND;
use crate::wave::{Cloud, Cost, Factor, Factors, Wave};
use crate::{Error, Parameter, Spins};
use alloc::{sync::Arc, vec, vec::Vec};
use core::ops::RangeInclusive;
use qmc_formula::{Compiled, Function, Operation, Tape};

/// The values that a parameter may take.
pub(super) const PARAMETER: RangeInclusive<f64> = -1e9..=1e9;

#[derive(Clone)]
pub(crate) struct FormulaWave {
    compiled: Arc<Compiled>,
    /// Of the constants, and then of the variational parameters.
    values: Vec<f64>,
    /// What its slots start with.
    initial: Arc<[f64]>,
    cloud: Cloud,
    cost: Cost,
}

impl FormulaWave {
    pub(super) fn new(compiled: Arc<Compiled>, values: Vec<f64>, cloud: Cloud) -> Self {
        let (initial, cost) = (compiled.wave.slots.initial(&values).into(), cost(&compiled));
        Self { compiled, values, initial, cloud, cost }
    }
}

impl<const D: usize> Wave<D> for FormulaWave {
    const WANTS_LARGE_PACKS: bool = true;

    type Pack<'a, B: Backend> = Interpreter<'a, B, D>;

    fn pack<B: Backend>(&self) -> Interpreter<'_, B, D> {
        Interpreter::new(&self.compiled.wave, &self.initial)
    }

    fn particles(&self) -> usize {
        self.compiled.particles.count
    }

    fn spins(&self) -> Option<Spins> {
        let particles = self.compiled.particles;
        self.compiled
            .uses_spins
            .then_some(Spins { up: particles.up, down: particles.count - particles.up })
    }

    fn parameters(&self) -> Vec<Parameter> {
        let all = self.compiled.parameters.iter().zip(&self.values);
        all.skip(self.compiled.constants)
            .map(|(name, &value)| Parameter::new(name, value, PARAMETER))
            .collect()
    }

    fn with_parameters(&self, variational: &[f64]) -> Self {
        let values = [&self.values[..self.compiled.constants], variational].concat();
        Self { initial: self.compiled.wave.slots.initial(&values).into(), values, ..self.clone() }
    }

    /// Whether a formula can be normalised does not show in its parameters.
    fn validate(&self) -> Result<(), Error> {
        Ok(())
    }

    fn cloud(&self) -> Cloud {
        self.cloud
    }

    fn cost(&self) -> Cost {
        self.cost
    }

    fn factors(&self, coordinates: &[f64]) -> Factors {
        let (tapes, mut slots) = (&self.compiled.wave, self.initial.to_vec());
        slots[..coordinates.len()].copy_from_slice(coordinates);
        for (value, &home) in tapes.place.run(&mut slots).into_iter().zip(&tapes.kept) {
            slots[usize::from(home)] = value;
        }
        let [one_body, slater, jastrow] = tapes.factors.each_ref().map(|tape| {
            let outputs = tape.as_ref()?.run(&mut slots);
            Some(Factor { log: outputs[0], curvature: outputs[1], gradient: outputs[2..].to_vec() })
        });
        let one = || Factor { log: 0.0, curvature: 0.0, gradient: vec![0.0; coordinates.len()] };
        Factors { one_body: one_body.unwrap_or_else(one), slater, jastrow }
    }
}

/// Of a sweep with the drift sampler. These numbers set the lengths of rounds, and so the bits.
fn cost(Compiled { particles, potential, wave, .. }: &Compiled) -> Cost {
    let of_moves = wave.moves.iter().map(|moves| {
        let tapes = &moves.with_gradient;
        let copies = 0.4 * tapes.updates.len() as f64;
        30.0 + copies
            + [&moves.prepare, &tapes.here, &tapes.there].map(nanoseconds).iter().sum::<f64>()
    });
    let measuring = nanoseconds(&wave.kinetic) + nanoseconds(&potential.energy);
    // Beside the slots, a job holds positions, random numbers, and sums for the optimiser.
    let variational = wave.by_parameters.outputs.len();
    let of_sampler =
        particles.count * (4 * particles.dim + 1) + variational * (variational + 7) / 2;
    let numbers =
        wave.slots.count + potential.slots.count + of_sampler + MOST_SWEEPS_IN_ROUND as usize;
    Cost {
        sweep_nanoseconds: of_moves.sum::<f64>() + measuring,
        scratch_bytes: (8 * LARGE_PACK * numbers) as u64,
        stored_pairs: 0,
    }
}

/// For one walker.
fn nanoseconds(tape: &Tape) -> f64 {
    let each = tape.instructions.iter().map(|instruction| match instruction.operation {
        Operation::Apply(Function::Reciprocal | Function::Sqrt) => 1.0,
        Operation::Apply(Function::Exp | Function::Ln) => 3.0,
        Operation::Apply(Function::Negative | Function::Abs | Function::Sign) => 0.4,
        Operation::Apply(_) => 12.0,
        _ => 0.4,
    });
    each.sum()
}
