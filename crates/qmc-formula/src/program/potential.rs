use crate::graph::{Graph, Id, ZERO};
use crate::tape::{Layout, Slots, Tape};

#[derive(Clone, Debug, PartialEq)]
pub struct PotentialTapes {
    /// Their parameters are the constants alone.
    pub slots: Slots,
    /// Gives the external energy, the interaction energy and Σ r_ij. The interaction is made
    /// of the terms that depend on several particles.
    pub energy: Tape,
    /// Gives V alone.
    pub total: Tape,
}

impl PotentialTapes {
    /// With the number of slots that they need.
    pub(super) fn of(
        graph: &mut Graph,
        root: Id,
        particles: usize,
        constants: usize,
    ) -> (Self, usize) {
        let root = graph.without_determinants(root, None);
        let [external, interaction] = [false, true].map(|of_several| {
            graph.terms_where(root, &|graph, id| {
                (graph.particles(id).count_ones() > 1) == of_several
            })
        });
        let mut pair_distances = ZERO;
        for particle in 0..particles {
            for other in particle + 1..particles {
                let distance = graph.distance(particle, Some(other));
                pair_distances = graph.add(pair_distances, distance);
            }
        }
        let outputs = [external, interaction, pair_distances];
        let roots = [&outputs[..], &[root]].concat();
        let mut layout = Layout::new(graph, particles, constants, &roots, &[]);
        let (energy, total) = (layout.write(graph, &outputs), layout.write(graph, &[root]));
        let (slots, most) = layout.finish();
        (Self { slots, energy, total }, most)
    }
}
