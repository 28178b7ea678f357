use super::machine::Machine;
use crate::lanes::{Backend, Lanes, Mask, Vector, outlined};
use crate::wave::{Amplitude, Kinetic, Need, Pack, PackAudit, Site};
use alloc::{vec, vec::Vec};
use qmc_formula::{Slot, Tape, WaveTapes};

/// Walkers, with the slots of their wave's tapes.
pub(crate) struct Interpreter<'a, B, const D: usize> {
    tapes: &'a WaveTapes,
    machine: Machine<B>,
    positions: Vec<Vector<B, D>>,
    /// The particle whose `prepare` tape still has its results in the slots.
    prepared: Option<usize>,
    /// What accepting the last proposal must copy.
    updates: &'a [[Slot; 2]],
    /// The sum of the sizes of ψ's parts since the last audit. One undefined value makes it so.
    sizes: Lanes<B>,
    squared_gradient: Lanes<B>,
}

impl<'a, B: Backend, const D: usize> Interpreter<'a, B, D> {
    pub fn new(tapes: &'a WaveTapes, initial: &[f64]) -> Self {
        let positions = vec![Vector::zero(); tapes.moves.len()];
        let (machine, [sizes, squared_gradient]) = (Machine::new(initial), [Lanes::zero(); 2]);
        Self { tapes, machine, positions, prepared: None, updates: &[], sizes, squared_gradient }
    }

    /// For a tape that is no part of a move.
    fn run(&mut self, tape: &Tape) {
        self.prepared = None;
        self.machine.run(tape);
    }

    /// With the particle at `position`, which is where it stands unless it `is_proposed`.
    fn evaluate(
        &mut self,
        particle: usize,
        position: &Vector<B, D>,
        need: Need,
        is_proposed: bool,
    ) -> Site<B, D> {
        let moves = &self.tapes.moves[particle];
        if self.prepared.replace(particle) != Some(particle) {
            self.machine.run(&moves.prepare);
        }
        let tapes = if need == Need::Gradient { &moves.with_gradient } else { &moves.value };
        let tape = if is_proposed { &tapes.there } else { &tapes.here };
        self.updates = &tapes.updates;
        outlined!(B, {
            if is_proposed {
                self.machine.set(self.tapes.slots.proposed, position);
            }
            self.machine.run(tape);
            let (factor, log) =
                (self.machine.get(tape.outputs[0]), self.machine.get(tape.outputs[1]));
            let mut gradient = Vector::zero();
            for (component, &slot) in gradient.0.iter_mut().zip(&tape.outputs[2..]) {
                *component = self.machine.get(slot);
            }
            let size = factor.abs() + log.abs();
            self.sizes += size;
            Site { particle, position: *position, factor, log, gradient, allowed: is_finite(size) }
        })
    }
}

#[inline(always)]
fn is_finite<B: Backend>(size: Lanes<B>) -> Mask<B> {
    size.less_than(Lanes::splat(f64::INFINITY))
}

impl<B: Backend, const D: usize> Pack<B, D> for Interpreter<'_, B, D> {
    #[inline(always)]
    fn positions(&self) -> &[Vector<B, D>] {
        &self.positions
    }

    #[inline(always)]
    fn place(&mut self, arrange: impl FnOnce(&mut [Vector<B, D>])) {
        arrange(&mut self.positions);
        self.prepared = None;
        self.machine.set_positions(&self.positions);
        self.machine.place(self.tapes);
    }

    #[inline(always)]
    fn site(&mut self, particle: usize, need: Need) -> Site<B, D> {
        let position = self.positions[particle];
        self.evaluate(particle, &position, need, false)
    }

    #[inline(always)]
    fn propose(&mut self, particle: usize, to: Vector<B, D>, need: Need) -> Site<B, D> {
        self.evaluate(particle, &to, need, true)
    }

    fn accept(&mut self, proposed: &Site<B, D>, accepted: Mask<B>) {
        outlined!(B, {
            for &update in self.updates {
                self.machine.copy(update, &accepted);
            }
            for axis in 0..D {
                let slots = [self.tapes.slots.proposed + axis, proposed.particle * D + axis];
                self.machine.copy([slots[0] as Slot, slots[1] as Slot], &accepted);
                self.positions[proposed.particle].0[axis] = self.machine.get(slots[1] as Slot);
            }
        });
    }

    fn amplitude(&mut self) -> Amplitude<B> {
        let tape = &self.tapes.amplitude;
        self.run(tape);
        let (log, sign) = (self.machine.get(tape.outputs[0]), self.machine.get(tape.outputs[1]));
        outlined!(B, {
            self.sizes += log.abs();
            Amplitude { log, sign, allowed: is_finite(log.abs()) }
        })
    }

    #[inline(always)]
    fn kinetic_energy(&mut self) -> Kinetic<B> {
        let tape = &self.tapes.kinetic;
        self.run(tape);
        self.squared_gradient = self.machine.get(tape.outputs[1]);
        Kinetic { energy: self.machine.get(tape.outputs[0]), pairs: None }
    }

    #[inline(always)]
    fn audit(&mut self) -> PackAudit<B> {
        let was_defined = (core::mem::replace(&mut self.sizes, Lanes::zero()) + 1.0).is_positive();
        PackAudit { squared_gradient: self.squared_gradient, was_defined }
    }

    fn parameter_derivatives(&mut self, derivatives: &mut [Lanes<B>]) {
        let tape = &self.tapes.by_parameters;
        self.run(tape);
        for (derivative, &slot) in derivatives.iter_mut().zip(&tape.outputs) {
            *derivative = self.machine.get(slot);
        }
    }
}
