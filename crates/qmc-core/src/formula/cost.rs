//! The cost model of typed formulas.

use crate::lanes::LARGE_PACK;
use crate::wavefunction::Cost;
use qmc_formula::{Compiled, Function, Operation, Tape};

/// The nanoseconds of one walker's sweep, with its local energy.
pub fn sweep_nanoseconds(compiled: &Compiled) -> f64 {
    cost(compiled).sweep_nanoseconds + nanoseconds(&compiled.potential.energy)
}

/// Of ψ in a sweep with the drift sampler.
pub(super) fn cost(Compiled { particles, wavefunction, .. }: &Compiled) -> Cost {
    let of_moves = wavefunction.moves.iter().map(|moves| {
        let tapes = &moves.with_gradient;
        let copies = 0.4 * tapes.updates.len() as f64;
        30.0 + copies
            + [&moves.prepare, &tapes.here, &tapes.there].map(nanoseconds).iter().sum::<f64>()
    });
    // Beside the slots, a job holds positions, random numbers, and sums for the optimiser.
    let variational = wavefunction.by_parameters.outputs.len();
    let of_sampler =
        particles.count * (4 * particles.dim + 1) + variational * (variational + 7) / 2;
    let numbers = wavefunction.slots.count + of_sampler + Cost::MOST_SWEEPS_IN_ROUND as usize;
    Cost {
        sweep_nanoseconds: of_moves.sum::<f64>() + nanoseconds(&wavefunction.kinetic),
        scratch_bytes: (8 * LARGE_PACK * numbers) as u64,
        ..Cost::default()
    }
}

/// For one walker.
pub(super) fn nanoseconds(tape: &Tape) -> f64 {
    let each = tape.instructions.iter().map(|instruction| match instruction.operation {
        Operation::Apply(Function::Reciprocal | Function::Sqrt) => 1.0,
        Operation::Apply(Function::Exp | Function::Ln) => 3.0,
        Operation::Apply(Function::Negative | Function::Abs | Function::Sign) => 0.4,
        Operation::Apply(_) => 12.0,
        _ => 0.4,
    });
    each.sum()
}
