//! Formulas at any points, for those who must find out where ψ lies and whether it is sound.

use super::machine::Machine;
use crate::lanes::{LARGE_PACK, Lanes, Large, Portable, Vector};
use alloc::{sync::Arc, vec::Vec};
use qmc_formula::{Compiled, PsiTapes, Slot, Tape};

type Wide = Large<Portable, { LARGE_PACK / Lanes::<Portable>::WIDTH }>;

/// Evaluates compiled formulas, with the arithmetic of the runs. A point is a configuration,
/// particle by particle. Whatever is undefined there comes out as NaN.
pub struct Evaluator {
    compiled: Arc<Compiled>,
    wavefunction: Machine<Wide>,
    potential: Machine<Wide>,
    hazards: Machine<Wide>,
}

impl Evaluator {
    /// So many points cost no more than one.
    pub const BATCH: usize = LARGE_PACK;

    /// With a value for each of [`Compiled::parameters`].
    pub fn new(compiled: &Arc<Compiled>, values: &[f64]) -> Self {
        Self {
            wavefunction: Machine::new(&compiled.wavefunction.slots.initial(values)),
            potential: Machine::new(
                &compiled.potential.slots.initial(&values[..compiled.constants]),
            ),
            hazards: Machine::new(&compiled.hazards.slots.initial(values)),
            compiled: compiled.clone(),
        }
    }

    /// The formulas.
    pub fn compiled(&self) -> &Arc<Compiled> {
        &self.compiled
    }

    /// V
    pub fn potentials(&mut self, points: &[Vec<f64>]) -> Vec<f64> {
        evaluate(&mut self.potential, None, &self.compiled.potential.total, 0, points)
    }

    /// ln |ψ|
    pub fn logs(&mut self, points: &[Vec<f64>]) -> Vec<f64> {
        self.of_psi(|tapes| &tapes.amplitude, 0, points)
    }

    /// The sign of ψ.
    pub fn signs(&mut self, points: &[Vec<f64>]) -> Vec<f64> {
        self.of_psi(|tapes| &tapes.amplitude, 1, points)
    }

    /// −½ Σ ∇²ψ/ψ
    pub fn kinetic_energies(&mut self, points: &[Vec<f64>]) -> Vec<f64> {
        self.of_psi(|tapes| &tapes.kinetic, 0, points)
    }

    fn of_psi(
        &mut self,
        tape: fn(&PsiTapes) -> &Tape,
        output: usize,
        points: &[Vec<f64>],
    ) -> Vec<f64> {
        let tape = tape(&self.compiled.wavefunction);
        evaluate(&mut self.wavefunction, Some(&self.compiled), tape, output, points)
    }

    /// For each of at most [`Self::BATCH`] points, the outputs of [`Compiled::hazards`].
    pub fn hazards(&mut self, points: &[Vec<f64>]) -> Vec<Vec<f64>> {
        let (machine, tape) = (&mut self.hazards, &self.compiled.hazards.tape);
        load(machine, points);
        machine.run(tape);
        let of_lane = |lane| tape.outputs.iter().map(|&slot| machine.lane(slot, lane)).collect();
        (0..points.len()).map(of_lane).collect()
    }

    /// Puts [`Self::BATCH`] walkers at these points, for [`Self::offer`].
    pub fn place(&mut self, points: &[Vec<f64>]) {
        load(&mut self.wavefunction, points);
        self.wavefunction.place(&self.compiled.wavefunction);
    }

    /// Offers each walker a new value of one coordinate. It is taken if ln |ψ′/ψ|² is above the
    /// walker's threshold.
    pub fn offer(&mut self, coordinate: usize, values: &[f64], thresholds: &[f64]) -> Vec<bool> {
        let (machine, tapes) = (&mut self.wavefunction, &self.compiled.wavefunction);
        let (particle, dim) =
            (coordinate / self.compiled.particles.dim, self.compiled.particles.dim);
        let (moves, moved) = (&tapes.moves[particle], tapes.slots.proposed + coordinate % dim);
        for axis in 0..dim {
            let standing = machine.get((particle * dim + axis) as Slot);
            machine.set(tapes.slots.proposed + axis, &Vector([standing]));
        }
        machine.set(moved, &Vector([lanes(values)]));
        machine.run(&moves.prepare);
        let [before, after] = [&moves.value.here, &moves.value.there].map(|tape| {
            machine.run(tape);
            [tape.outputs[0], tape.outputs[1]].map(|slot| machine.get(slot))
        });
        let is_taken = |lane: usize| {
            let ratio = after[0].values()[lane] / before[0].values()[lane];
            let log = libm::log(ratio.abs()) + after[1].values()[lane] - before[1].values()[lane];
            log.is_finite() && 2.0 * log > thresholds[lane]
        };
        let taken = Vec::from_iter((0..Self::BATCH).map(is_taken));
        let flags = Vec::from_iter(taken.iter().map(|&is_taken| f64::from(is_taken)));
        let (mask, position) = (lanes(&flags).is_positive(), [moved as Slot, coordinate as Slot]);
        for &update in moves.value.updates.iter().chain([&position]) {
            machine.copy(update, &mask);
        }
        taken
    }
}

fn lanes(values: &[f64]) -> Lanes<Wide> {
    let mut lanes = Lanes::zero();
    lanes.values_mut().copy_from_slice(values);
    lanes
}

#[inline(never)]
fn load(machine: &mut Machine<Wide>, points: &[Vec<f64>]) {
    for coordinate in 0..points[0].len() {
        let mut values = Lanes::<Wide>::zero();
        values.values_mut().iter_mut().zip(points).for_each(|(lane, at)| *lane = at[coordinate]);
        machine.set(coordinate, &Vector([values]));
    }
}

/// One output of a tape. If that is a tape `of_psi`, the kept values are computed first.
#[inline(never)]
fn evaluate(
    machine: &mut Machine<Wide>,
    of_psi: Option<&Compiled>,
    tape: &Tape,
    output: usize,
    points: &[Vec<f64>],
) -> Vec<f64> {
    let mut values = Vec::with_capacity(points.len());
    for batch in points.chunks(Evaluator::BATCH) {
        load(machine, batch);
        if let Some(compiled) = of_psi {
            machine.place(&compiled.wavefunction);
        }
        machine.run(tape);
        values.extend_from_slice(&machine.get(tape.outputs[output]).values()[..batch.len()]);
    }
    values
}
