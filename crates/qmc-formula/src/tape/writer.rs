//! Writes the tape for some nodes of a graph.

use super::instruction::{Instruction, Operation, Slot, Tape};
use crate::graph::{Graph, Id, Node};
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{vec, vec::Vec};

/// The tape for `outputs`, and the first slot that it leaves alone. Nodes that are `given` a slot
/// are read from there. The others get slots from `first_free` on, each of which is used again
/// once its value has been read for the last time.
///
/// Slots past the largest number wrap round, so the caller must refuse a tape that needs them.
pub(super) fn write(
    graph: &mut Graph,
    outputs: &[Id],
    given: &dyn Fn(Id) -> Option<Slot>,
    first_free: usize,
) -> (Tape, usize) {
    let mut reads = BTreeMap::<Id, usize>::new();
    let needed = graph.below(outputs, |_, id| given(id).is_none());
    if graph.is_exhausted() {
        return (Tape::default(), first_free);
    }
    let computed = needed.iter().filter(|&&id| given(id).is_none());
    // An output counts as read once more, so it is neither fused away nor overwritten.
    for id in computed.flat_map(|&id| graph.node(id).operands()).chain(outputs.iter().copied()) {
        *reads.entry(id).or_default() += 1;
    }
    let is_fusible = |id| given(id).is_none() && reads[&id] == 1;
    let steps = in_order(outputs, given, &|id| select(graph, id, &is_fusible));

    let (mut slots, mut free, mut end) = (BTreeMap::new(), Vec::new(), first_free);
    let mut instructions = Vec::with_capacity(steps.len());
    for (id, operation, inputs) in steps {
        let mut operands = [0; 3];
        for (operand, input) in operands.iter_mut().zip(inputs) {
            *operand = given(input).unwrap_or_else(|| {
                let remaining = reads.entry(input).or_default();
                *remaining -= 1;
                free.extend((*remaining == 0).then_some(slots[&input]));
                slots[&input]
            });
        }
        let result = free.pop().unwrap_or_else(|| {
            end += 1;
            (end - 1) as Slot
        });
        slots.insert(id, result);
        instructions.push(Instruction { operation, result, operands });
    }
    let outputs = outputs.iter().map(|&id| given(id).unwrap_or_else(|| slots[&id])).collect();
    (Tape { instructions, outputs }, end)
}

/// Each node just after its operands, which keeps few values waiting in slots.
fn in_order(
    outputs: &[Id],
    given: &dyn Fn(Id) -> Option<Slot>,
    select: &dyn Fn(Id) -> (Operation, Vec<Id>),
) -> Vec<(Id, Operation, Vec<Id>)> {
    let (mut steps, mut done) = (Vec::new(), BTreeSet::new());
    let mut stack = Vec::from_iter(outputs.iter().rev().copied());
    while let Some(&id) = stack.last() {
        if given(id).is_some() || done.contains(&id) {
            stack.pop();
            continue;
        }
        let (operation, inputs) = select(id);
        // The earliest first: a running total comes before the term that is added to it.
        let missing =
            inputs.iter().filter(|&&input| given(input).is_none() && !done.contains(&input));
        match missing.min() {
            Some(&input) => stack.push(input),
            None => {
                done.insert(id);
                steps.push((id, operation, inputs));
            }
        }
    }
    steps
}

/// The instruction for a node. It takes in a product that nothing else reads.
fn select(graph: &Graph, id: Id, is_fusible: &dyn Fn(Id) -> bool) -> (Operation, Vec<Id>) {
    let fused = |operation, product, other| match graph.node(product) {
        Node::Mul(a, b) if is_fusible(product) => Some((operation, vec![a, b, other])),
        _ => None,
    };
    let (plain, [left, right], a, b) = match graph.node(id) {
        Node::Add(a, b) => (Operation::Add, [Operation::MulAdd; 2], a, b),
        Node::Sub(a, b) => (Operation::Sub, [Operation::MulSub, Operation::SubMul], a, b),
        Node::Mul(a, b) => (Operation::Mul, [Operation::MulMul; 2], a, b),
        Node::Apply(function, a) => return (Operation::Apply(function), vec![a]),
        Node::IfPositive(a, b, c) => return (Operation::IfPositive, vec![a, b, c]),
        input => unreachable!("{input:?} must be given a slot, or be written out"),
    };
    fused(right, b, a).or_else(|| fused(left, a, b)).unwrap_or((plain, vec![a, b]))
}
