//! Runs tapes on lanes.

use crate::lanes::{Backend, Lanes, Mask, Vector, outlined};
use alloc::vec::Vec;
use core::cell::Cell;
use qmc_formula::{Function, Instruction, Operation, PsiTapes, Slot, Tape};

/// The slots of a set of tapes, for a pack of walkers.
pub(crate) struct Machine<B> {
    slots: Vec<B>,
}

impl<B: Backend> Machine<B> {
    /// With the same `initial` numbers in every lane.
    pub fn new(initial: &[f64]) -> Self {
        Self { slots: initial.iter().map(|&value| B::splat(value)).collect() }
    }

    #[inline(always)]
    pub fn get(&self, slot: Slot) -> Lanes<B> {
        Lanes(self.slots[usize::from(slot)])
    }

    pub fn lane(&self, slot: Slot, lane: usize) -> f64 {
        bytemuck::cast_slice(&self.slots[usize::from(slot)..][..1])[lane]
    }

    /// Writes a point into the slots from `first` on.
    #[inline(always)]
    pub fn set<const D: usize>(&mut self, first: usize, point: &Vector<B, D>) {
        for (slot, coordinate) in self.slots[first..][..D].iter_mut().zip(&point.0) {
            *slot = coordinate.0;
        }
    }

    /// Writes the particles' coordinates into the first slots.
    #[inline(always)]
    pub fn set_positions<const D: usize>(&mut self, positions: &[Vector<B, D>]) {
        for (particle, position) in positions.iter().enumerate() {
            self.set(particle * D, position);
        }
    }

    /// Computes a wavefunction's kept values from the coordinates.
    pub fn place(&mut self, PsiTapes { place, kept, .. }: &PsiTapes) {
        self.run(place);
        outlined!(B, {
            for (&fresh, &home) in place.outputs.iter().zip(kept) {
                self.copy([fresh, home], &Mask::all());
            }
        });
    }

    /// Copies one slot to another, in the lanes that are `chosen`.
    #[inline(always)]
    pub fn copy(&mut self, [from, to]: [Slot; 2], chosen: &Mask<B>) {
        let parts = parts_of(&mut self.slots);
        let [from, to] = [slot::<B>(parts, from), slot::<B>(parts, to)];
        for k in 0..Lanes::<B>::PARTS {
            to[k].set(chosen.part(k).select(Lanes(from[k].get()), Lanes(to[k].get())).0);
        }
    }

    #[inline(never)]
    pub fn run(&mut self, tape: &Tape) {
        outlined!(B, {
            let parts = parts_of(&mut self.slots);
            for instruction in &tape.instructions {
                execute::<B>(instruction, parts);
            }
        });
    }
}

/// Cells, since an instruction's result may take the slot of an operand.
#[inline(always)]
fn parts_of<B: Backend>(slots: &mut [B]) -> &[Cell<B::Part>] {
    Cell::from_mut(bytemuck::cast_slice_mut(slots)).as_slice_of_cells()
}

#[inline(always)]
fn slot<B: Backend>(parts: &[Cell<B::Part>], slot: Slot) -> &[Cell<B::Part>] {
    &parts[usize::from(slot) * Lanes::<B>::PARTS..][..Lanes::<B>::PARTS]
}

#[inline(always)]
fn execute<B: Backend>(instruction: &Instruction, parts: &[Cell<B::Part>]) {
    let Instruction { operation, result, operands: [first, second, third] } = *instruction;
    macro_rules! compute {
        ($($operand:ident in $slot:ident),+ => $value:expr) => {{
            $(let $slot = slot::<B>(parts, $slot);)+
            let result = slot::<B>(parts, result);
            for k in 0..Lanes::<B>::PARTS {
                $(let $operand = Lanes($slot[k].get());)+
                result[k].set($value.0);
            }
        }};
    }
    match operation {
        Operation::Add => compute!(a in first, b in second => a + b),
        Operation::Sub => compute!(a in first, b in second => a - b),
        Operation::Mul => compute!(a in first, b in second => a * b),
        Operation::MulAdd => compute!(a in first, b in second, c in third => a * b + c),
        Operation::MulSub => compute!(a in first, b in second, c in third => a * b - c),
        Operation::SubMul => compute!(a in first, b in second, c in third => c - a * b),
        Operation::MulMul => compute!(a in first, b in second, c in third => a * b * c),
        Operation::IfPositive => {
            compute!(a in first, b in second, c in third => if_positive(a, b, c))
        }
        Operation::Apply(Function::Negative) => compute!(a in first => -a),
        Operation::Apply(Function::Reciprocal) => compute!(a in first => 1.0 / a),
        Operation::Apply(Function::Abs) => compute!(a in first => a.abs()),
        Operation::Apply(Function::Sign) => compute!(a in first => sign(a)),
        Operation::Apply(Function::Sqrt) => compute!(a in first => a.sqrt()),
        Operation::Apply(Function::Exp) => compute!(a in first => exp(a)),
        Operation::Apply(Function::Ln) => compute!(a in first => ln(a)),
        Operation::Apply(function) => compute!(a in first => lane_by_lane(function, a)),
    }
}

#[inline(always)]
fn below<B: Backend>(x: Lanes<B>, limit: f64) -> Mask<B> {
    x.less_than(Lanes::splat(limit))
}

/// An undefined condition gives an undefined result.
#[inline(always)]
fn if_positive<B: Backend>(condition: Lanes<B>, yes: Lanes<B>, no: Lanes<B>) -> Lanes<B> {
    condition.is_positive().select(yes, below(condition, 1.0).select(no, condition))
}

/// The sign bit of a NaN differs between processors, so it is never read.
#[inline(always)]
fn sign<B: Backend>(x: Lanes<B>) -> Lanes<B> {
    below(x, 0.0).select(Lanes::splat(-1.0), Lanes::splat(1.0))
}

/// [`Lanes::exp`] levels off far out, which would give a typed function a false flat tail.
#[inline(always)]
fn exp<B: Backend>(x: Lanes<B>) -> Lanes<B> {
    let beyond = below(x, 0.0).select(Lanes::zero(), x * f64::INFINITY);
    below(x.abs(), 700.0).select(x.exp(), beyond)
}

/// [`Lanes::ln`] gives a number for anything. This gives −∞ for 0, and NaN below it.
#[inline(always)]
fn ln<B: Backend>(x: Lanes<B>) -> Lanes<B> {
    let is_ordinary = Lanes::splat(f64::MIN_POSITIVE).less_than(x) & below(x, f64::INFINITY);
    let otherwise = below(x.abs(), 1e-300).select(Lanes::splat(f64::NEG_INFINITY), x.sqrt());
    is_ordinary.select(x.ln(), otherwise)
}

#[inline(never)]
fn lane_by_lane<B: Backend>(function: Function, mut x: Lanes<B>) -> Lanes<B> {
    x.values_mut().iter_mut().for_each(|value| *value = function.of(*value));
    x
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lanes::Portable;
    use alloc::vec;
    use qmc_formula::Function::*;

    #[test]
    fn lanes_compute_what_a_single_walker_does_even_at_the_edges() {
        let functions =
            [Negative, Reciprocal, Abs, Sign, Parity, Sqrt, Exp, Ln, Sin, Cos, Atan, Sinh, Tanh];
        let plain = [Operation::Add, Operation::Sub, Operation::Mul, Operation::IfPositive];
        let fused = [Operation::MulAdd, Operation::MulSub, Operation::SubMul, Operation::MulMul];
        let edges = [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, 0.0, 800.0, -800.0];
        for operation in plain.into_iter().chain(fused).chain(functions.map(Operation::Apply)) {
            for a in edges.into_iter().chain([-3.0, -0.4, 1e-9, 0.7, 25.0]) {
                let instructions = vec![Instruction { operation, result: 0, operands: [0, 1, 2] }];
                let (tape, mut slots) = (Tape { instructions, outputs: vec![0] }, [a, 1.5, -2.25]);
                let mut machine = Machine::<Portable>::new(&slots);
                machine.run(&tape);
                let (found, expected) = (machine.get(0).values()[3], tape.run(&mut slots)[0]);
                let is_close = found == expected || (found / expected - 1.0).abs() < 1e-12;
                assert!(
                    is_close || found.is_nan() && expected.is_nan(),
                    "{operation:?} of {a}: {found}"
                );
            }
        }
    }
}
