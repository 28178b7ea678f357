use super::machine::Machine;
use crate::lanes::{Backend, Lanes, Mask, Vector, outlined};
use crate::wavefunction::{Amplitude, ConditionalPsi, Laplacian, Order, Pack};
use alloc::{vec, vec::Vec};
use qmc_formula::{PsiTapes, Slot, Tape};

/// Walkers, with the slots of their wavefunction's tapes.
pub(crate) struct Interpreter<'a, B, const D: usize> {
    tapes: &'a PsiTapes,
    machine: Machine<B>,
    positions: Vec<Vector<B, D>>,
    /// The particle whose `prepare` tape still has its results in the slots.
    prepared: Option<usize>,
    /// What accepting the last proposal must copy.
    updates: &'a [[Slot; 2]],
    /// The sum of the sizes of ψ's parts so far. One undefined value makes it so.
    sizes: Lanes<B>,
}

impl<'a, B: Backend, const D: usize> Interpreter<'a, B, D> {
    pub fn new(tapes: &'a PsiTapes, initial: &[f64]) -> Self {
        let positions = vec![Vector::zero(); tapes.moves.len()];
        let (machine, sizes) = (Machine::new(initial), Lanes::zero());
        Self { tapes, machine, positions, prepared: None, updates: &[], sizes }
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
        order: Order,
        is_proposed: bool,
    ) -> ConditionalPsi<B, D> {
        let moves = &self.tapes.moves[particle];
        if self.prepared.replace(particle) != Some(particle) {
            self.machine.run(&moves.prepare);
        }
        let tapes = if order == Order::Gradient { &moves.with_gradient } else { &moves.value };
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
            ConditionalPsi {
                particle,
                position: *position,
                factor,
                log,
                gradient,
                allowed: is_finite(size),
            }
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
    fn conditional(&mut self, particle: usize, order: Order) -> ConditionalPsi<B, D> {
        let position = self.positions[particle];
        self.evaluate(particle, &position, order, false)
    }

    #[inline(always)]
    fn propose(&mut self, particle: usize, to: Vector<B, D>, order: Order) -> ConditionalPsi<B, D> {
        self.evaluate(particle, &to, order, true)
    }

    fn accept(&mut self, proposed: &ConditionalPsi<B, D>, accepted: Mask<B>) {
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
    fn laplacian(&mut self) -> Laplacian<B> {
        let tape = &self.tapes.kinetic;
        self.run(tape);
        let squared_gradient = Some(self.machine.get(tape.outputs[1]));
        Laplacian { value: -2.0 * self.machine.get(tape.outputs[0]), squared_gradient, pairs: None }
    }

    fn met_undefined_psi(&self) -> bool {
        self.sizes.values().iter().any(|size| size.is_nan())
    }

    fn parameter_derivatives(&mut self, derivatives: &mut [Lanes<B>]) {
        let tape = &self.tapes.by_parameters;
        self.run(tape);
        for (derivative, &slot) in derivatives.iter_mut().zip(&tape.outputs) {
            *derivative = self.machine.get(slot);
        }
    }
}
