//! The tapes for moving one particle.

use crate::graph::{Graph, Id, Node};
use crate::tape::{Layout, Slot, Tape};
use alloc::{collections::BTreeMap, vec::Vec};

/// Run `prepare` first. Its results last until a tape of another kind, or of another particle, is run.
#[derive(Clone, Debug, PartialEq)]
pub struct MoveTapes {
    /// Computes what does not depend on this particle, such as its cofactors.
    pub prepare: Tape,
    /// They give the factor and the exponent of the part of ψ that holds this particle.
    pub value: ConditionalTapes,
    /// They give those two, and then ∇ ln ψ.
    pub with_gradient: ConditionalTapes,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ConditionalTapes {
    /// With the particle where it is.
    pub here: Tape,
    /// With the particle at the proposed position.
    pub there: Tape,
    /// If that move is accepted, each first slot must be copied to the second.
    pub updates: Vec<[Slot; 2]>,
}

impl MoveTapes {
    /// `outputs` are the factor, the exponent and the gradient.
    pub(super) fn of(
        graph: &mut Graph,
        layout: &mut Layout,
        particle: usize,
        outputs: &[Id],
        kept: &[Id],
    ) -> Self {
        let moves = |graph: &Graph, id| graph.particles(id) >> particle & 1 == 1;
        graph.spend(kept.len() / 8);
        let changed = Vec::from_iter(kept.iter().copied().filter(|&id| moves(graph, id)));

        let mut still = graph.below(&[outputs, &changed].concat(), moves);
        still.retain(|&id| !moves(graph, id));
        let standing = |layout: &Layout, graph: &Graph, id| layout.slot(graph.node(id), id);
        let (prepare, first_free) = layout.write_with(graph, &still, standing, layout.first_free());
        let prepared = BTreeMap::from_iter(still.into_iter().zip(prepare.outputs.iter().copied()));

        let mut conditional_tapes = |outputs: &[Id]| {
            let here = |layout: &Layout, graph: &Graph, id| {
                prepared.get(&id).copied().or(standing(layout, graph, id))
            };
            let there = |layout: &Layout, graph: &Graph, id| match graph.node(id) {
                Node::Coordinate(index) if moves(graph, id) => {
                    Some(layout.proposed(index as usize % graph.dim))
                }
                _ => prepared.get(&id).copied(),
            };
            let here = layout.write_with(graph, outputs, here, first_free).0;
            let mut there =
                layout.write_with(graph, &[outputs, &changed].concat(), there, first_free).0;
            let fresh = there.outputs.split_off(outputs.len().min(there.outputs.len()));
            let homes = changed.iter().filter_map(|&id| standing(layout, graph, id));
            ConditionalTapes {
                here,
                there,
                updates: fresh.into_iter().zip(homes).map(Into::into).collect(),
            }
        };
        Self {
            value: conditional_tapes(&outputs[..2]),
            with_gradient: conditional_tapes(outputs),
            prepare,
        }
    }
}
