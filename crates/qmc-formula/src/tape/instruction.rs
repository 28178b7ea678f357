use crate::graph::Function;
use alloc::vec::Vec;

pub type Slot = u16;

/// What is done with the operands a, b and c. Going through memory is what takes the time, so
/// common pairs of operations have one instruction. They still round twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Add,
    Sub,
    Mul,
    /// a b + c
    MulAdd,
    /// a b − c
    MulSub,
    /// c − a b
    SubMul,
    /// (a b) c
    MulMul,
    /// b if a > 0, and c if a ≤ 0.
    IfPositive,
    Apply(Function),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Instruction {
    pub operation: Operation,
    /// It may be one of the operands.
    pub result: Slot,
    /// Those that the operation does not have are 0.
    pub operands: [Slot; 3],
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tape {
    pub instructions: Vec<Instruction>,
    /// Where the results stand, until another tape is run.
    pub outputs: Vec<Slot>,
}

impl Tape {
    /// Runs it for a single walker, and returns the outputs.
    pub fn run(&self, slots: &mut [f64]) -> Vec<f64> {
        for &Instruction { operation, result, operands } in &self.instructions {
            let [a, b, c] = operands.map(|slot| slots[usize::from(slot)]);
            slots[usize::from(result)] = match operation {
                Operation::Add => a + b,
                Operation::Sub => a - b,
                Operation::Mul => a * b,
                Operation::MulAdd => a * b + c,
                Operation::MulSub => a * b - c,
                Operation::SubMul => c - a * b,
                Operation::MulMul => a * b * c,
                Operation::IfPositive if a.is_nan() => a,
                Operation::IfPositive => {
                    if a > 0.0 {
                        b
                    } else {
                        c
                    }
                }
                Operation::Apply(function) => function.of(a),
            };
        }
        self.outputs.iter().map(|&slot| slots[usize::from(slot)]).collect()
    }
}
