//! The cost model of typed formulas.

use crate::lanes::LARGE_PACK;
use crate::round::MOST_SWEEPS_IN_ROUND;
use crate::wave::Cost;
use qmc_formula::{Compiled, Function, Operation, Tape};

/// The nanoseconds of one walker's sweep, with its local energy.
pub fn sweep_nanoseconds(compiled: &Compiled) -> f64 {
    cost(compiled).sweep_nanoseconds
}

/// The nanoseconds for each point in a sweep of a path, which evaluates V there three times.
pub fn slice_nanoseconds(compiled: &Compiled) -> f64 {
    10.0 * compiled.particles.dim as f64 + 3.0 * nanoseconds(&compiled.potential.total)
}

/// Of a sweep with the drift sampler. These numbers set the lengths of rounds, and so the bits.
pub(super) fn cost(Compiled { particles, potential, wave, .. }: &Compiled) -> Cost {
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
        recomputes: false,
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
