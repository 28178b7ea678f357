//! What the slots of a set of tapes hold. In order: the coordinates, a proposed position, the
//! uniform numbers, the values that are kept from move to move, and room to work in.

use super::instruction::{Slot, Tape};
use super::writer::write;
use crate::graph::{Graph, Id, Node};
use alloc::{collections::BTreeMap, vec, vec::Vec};

/// The slots that some tapes share.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Slots {
    pub count: usize,
    /// The coordinates come first, and then from here on the position that is proposed.
    pub proposed: usize,
    first_uniform: usize,
    /// Computes the uniform numbers, on slots of its own: the parameters, then the constants.
    setup: Tape,
    setup_slots: Vec<f64>,
}

impl Slots {
    /// What they must hold before any tape is run. Only this depends on the parameters' values,
    /// so an optimiser never compiles anew.
    pub fn initial(&self, parameters: &[f64]) -> Vec<f64> {
        let mut setup_slots = self.setup_slots.clone();
        setup_slots[..parameters.len()].copy_from_slice(parameters);
        let uniforms = self.setup.run(&mut setup_slots);
        let mut slots = vec![0.0; self.count];
        slots[self.first_uniform..][..uniforms.len()].copy_from_slice(&uniforms);
        slots
    }
}

/// Gives out the slots while the tapes are written.
pub(crate) struct Layout {
    slots: Slots,
    /// Of the uniform and the kept nodes.
    fixed: BTreeMap<Id, Slot>,
    first_free: usize,
}

impl Layout {
    /// For tapes whose outputs are all among `roots`, or below them.
    pub fn new(
        graph: &mut Graph,
        particles: usize,
        parameters: usize,
        roots: &[Id],
        kept: &[Id],
    ) -> Self {
        let mut uniforms = graph.below(roots, |graph, id| !graph.is_uniform(id));
        uniforms.retain(|&id| graph.is_uniform(id));

        let mut setup_slots = vec![0.0; parameters];
        let mut inputs = BTreeMap::new();
        for id in graph.below(&uniforms, |_, _| true) {
            if let Node::Parameter(index) = graph.node(id) {
                inputs.insert(id, index as Slot);
            } else if let Some(value) = graph.value(id) {
                inputs.insert(id, setup_slots.len() as Slot);
                setup_slots.push(value);
            }
        }
        let (setup, end) =
            write(graph, &uniforms, &|id| inputs.get(&id).copied(), setup_slots.len());
        setup_slots.resize(end.max(1), 0.0);

        let proposed = particles * graph.dim;
        let first_uniform = proposed + graph.dim;
        let fixed =
            (uniforms.iter().chain(kept).copied()).zip((first_uniform..).map(|slot| slot as Slot));
        let first_free = first_uniform + uniforms.len() + kept.len();
        let slots = Slots { count: first_free, proposed, first_uniform, setup, setup_slots };
        Self { slots, fixed: fixed.collect(), first_free }
    }

    /// Where a coordinate, a uniform or a kept node stands.
    pub fn slot(&self, node: Node, id: Id) -> Option<Slot> {
        match node {
            Node::Coordinate(index) => Some(index as Slot),
            _ => self.fixed.get(&id).copied(),
        }
    }

    /// The slot of one axis of the proposed position.
    pub fn proposed(&self, axis: usize) -> Slot {
        (self.slots.proposed + axis) as Slot
    }

    pub fn first_free(&self) -> usize {
        self.first_free
    }

    /// A tape that reads the `given` nodes, and works in the slots from `first_free` on. Also
    /// returns the first slot that it leaves alone.
    pub fn write_with(
        &mut self,
        graph: &mut Graph,
        outputs: &[Id],
        given: impl Fn(&Self, &Graph, Id) -> Option<Slot>,
        first_free: usize,
    ) -> (Tape, usize) {
        let needed = graph.below(outputs, |graph, id| given(self, graph, id).is_none());
        let slots = needed.into_iter().filter_map(|id| Some((id, given(self, graph, id)?)));
        let slots = BTreeMap::from_iter(slots);
        let (tape, end) = write(graph, outputs, &|id| slots.get(&id).copied(), first_free);
        self.slots.count = self.slots.count.max(end);
        (tape, end)
    }

    /// A tape for the walkers as they stand.
    pub fn write(&mut self, graph: &mut Graph, outputs: &[Id]) -> Tape {
        let standing = |layout: &Self, graph: &Graph, id| layout.slot(graph.node(id), id);
        self.write_with(graph, outputs, standing, self.first_free).0
    }

    /// With the most slots that the setup or any tape needs.
    pub fn finish(self) -> (Slots, usize) {
        let most = self.slots.count.max(self.slots.setup_slots.len());
        (self.slots, most)
    }
}
