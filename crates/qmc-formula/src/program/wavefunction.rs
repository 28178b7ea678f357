//! The tapes of a trial function.
//!
//! Roots, quotients and exponentials take several times as long as a product. Those of one or two
//! particles are therefore *kept* in slots of their own, and only an accepted move replaces them.

use super::MoveTapes;
use crate::calculus::{Calculus, LogDerivatives, Product};
use crate::graph::{Graph, Id, Node};
use crate::tape::{Layout, Slot, Slots, Tape};
use alloc::vec::Vec;
use core::ops::Range;

#[derive(Clone, Debug, PartialEq)]
pub struct PsiTapes {
    pub slots: Slots,
    /// Computes the kept values from the coordinates. They must then be copied to `kept`.
    pub place: Tape,
    pub kept: Vec<Slot>,
    /// For each particle.
    pub moves: Vec<MoveTapes>,
    /// Gives ln |ψ| and the sign of ψ.
    pub amplitude: Tape,
    /// Gives −½ Σ ∇²ψ/ψ, and Σ |∇ ln ψ|².
    pub kinetic: Tape,
    /// Gives ∂ ln ψ / ∂p for each variational parameter.
    pub by_parameters: Tape,
    /// For the factors of single particles, the determinants, and the rest, unless they are 1.
    /// Each gives ln |f|, Σ ∇²f/f, and then ∇ ln f.
    pub factors: [Option<Tape>; 3],
}

impl PsiTapes {
    /// Puts a single walker into `slots`, for [`Tape::run`].
    pub fn place_one(&self, coordinates: &[f64], slots: &mut [f64]) {
        slots[..coordinates.len()].copy_from_slice(coordinates);
        for (value, &home) in self.place.run(slots).into_iter().zip(&self.kept) {
            slots[usize::from(home)] = value;
        }
    }

    /// With the number of slots that they need.
    pub(super) fn of(
        graph: &mut Graph,
        root: Id,
        particles: usize,
        variational: Range<usize>,
    ) -> (Self, usize) {
        let parameters = variational.end;
        let nodes = Nodes::of(graph, root, particles, variational);
        let of_moves = nodes.moves.concat();
        let mut kept = graph.below(&of_moves, |graph, id| !graph.is_uniform(id));
        kept.retain(|&id| {
            matches!(graph.node(id), Node::Apply(function, _) if function.is_slow())
                && matches!(graph.particles(id).count_ones(), 1 | 2)
        });

        let others = [&nodes.amplitude[..], &nodes.kinetic, &nodes.by_parameters];
        let of_factors = nodes.factors.iter().flatten().flatten().copied();
        let roots = Vec::from_iter(of_moves.into_iter().chain(others.concat()).chain(of_factors));
        let mut layout = Layout::new(graph, particles, parameters, &roots, &kept);

        let afresh = |layout: &Layout, graph: &Graph, id| match graph.node(id) {
            Node::Apply(..) if !graph.is_uniform(id) => None,
            node => layout.slot(node, id),
        };
        let place = layout.write_with(graph, &kept, afresh, layout.first_free()).0;
        let moves = nodes.moves.iter().enumerate();
        let moves = moves
            .map(|(particle, it)| MoveTapes::of(graph, &mut layout, particle, it, &kept))
            .collect();
        let [amplitude, kinetic, by_parameters] =
            others.map(|outputs| layout.write(graph, outputs));
        let factors =
            nodes.factors.each_ref().map(|outputs| Some(layout.write(graph, outputs.as_ref()?)));
        let kept = kept.into_iter().filter_map(|id| layout.slot(graph.node(id), id)).collect();
        let (slots, most) = layout.finish();
        (Self { slots, place, kept, moves, amplitude, kinetic, by_parameters, factors }, most)
    }
}

/// The outputs of each tape.
struct Nodes {
    moves: Vec<Vec<Id>>,
    amplitude: [Id; 2],
    kinetic: [Id; 2],
    by_parameters: Vec<Id>,
    factors: [Option<Vec<Id>>; 3],
}

impl Nodes {
    fn of(graph: &mut Graph, root: Id, particles: usize, variational: Range<usize>) -> Self {
        let psi = Product::of(graph, root);
        let whole = psi.without_determinants(graph, None);
        let calculus = &mut Calculus::new(graph);

        let of_move = |particle| {
            let own =
                psi.part(calculus.graph, &|graph, id| graph.particles(id) >> particle & 1 == 1);
            let own = own.without_determinants(calculus.graph, Some(particle));
            let value = [own.prefactor(calculus.graph), own.exponent];
            [&value[..], &calculus.particle_gradient(&own, particle)].concat()
        };
        let moves = (0..particles).map(of_move).collect();
        let LogDerivatives { curvature, square, .. } = calculus.log_derivatives(&whole, particles);

        let factors = [0, 1, 2].map(|group| {
            let part = psi.part(calculus.graph, &|graph, id| factor_group(graph, id) == group);
            (!part.is_one()).then(|| {
                let part = part.without_determinants(calculus.graph, None);
                let LogDerivatives { gradient, curvature, .. } =
                    calculus.log_derivatives(&part, particles);
                [&[part.log_and_sign(calculus.graph)[0], curvature][..], &gradient].concat()
            })
        });
        Self {
            moves,
            amplitude: whole.log_and_sign(calculus.graph),
            kinetic: [calculus.graph.scale(-0.5, curvature), square],
            by_parameters: calculus.parameter_gradient(&whole, variational),
            factors,
        }
    }
}

/// Its place in [`PsiTapes::factors`].
fn factor_group(graph: &Graph, id: Id) -> usize {
    match graph.particles(id).count_ones() {
        _ if graph.has_determinant(id) => 1,
        0 | 1 => 0,
        _ => 2,
    }
}
