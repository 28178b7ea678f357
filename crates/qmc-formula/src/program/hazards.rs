//! The places where formulas may stop being smooth. Whether they do is a question of numbers, and
//! is left to whoever runs the tape.

use crate::calculus::{Distance, signed_coordinates};
use crate::graph::{Function, Graph, Id, Node, ParticleSet};
use crate::tape::{Layout, Slots, Tape};
use alloc::vec::Vec;

/// Sums repeat the same few kinds for every particle, so the first stand for the rest.
const MOST_OF_A_KIND: usize = 128;

#[derive(Clone, Debug, PartialEq)]
pub struct HazardTapes {
    pub slots: Slots,
    /// Gives the switches, then the divisors, and then the offsets of each focus.
    pub tape: Tape,
    /// Where one of these changes its sign, an `abs`, `min` or `max` in ψ takes its other branch.
    pub switches: usize,
    /// What ψ divides by.
    pub divisors: usize,
    pub foci: Vec<Focus>,
}

/// A place where a distance vanishes: a particle on a nucleus, say, or on another particle.
#[derive(Clone, Debug, PartialEq)]
pub struct Focus {
    /// The distance's components. There are as many as the directions that lead away.
    pub offsets: Vec<Offset>,
    pub is_between_particles: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Offset {
    /// Its place among the tape's outputs.
    pub output: usize,
    /// A coordinate that it follows, with the slope +1 or −1.
    pub coordinate: usize,
    pub slope: f64,
}

impl HazardTapes {
    /// With the number of slots that they need.
    pub(super) fn of(
        graph: &mut Graph,
        [potential, psi]: [Id; 2],
        particles: usize,
        parameters: usize,
    ) -> (Self, usize) {
        let [potential, psi] = [potential, psi].map(|root| graph.without_determinants(root, None));
        let moving = |graph: &Graph, id| !graph.is_uniform(id);
        let (mut switches, mut divisors) = (Vec::new(), Vec::new());
        for id in graph.below(&[psi], moving) {
            let (list, operand) = match graph.node(id) {
                Node::Apply(Function::Abs, operand) | Node::IfPositive(operand, ..) => {
                    (&mut switches, operand)
                }
                Node::Apply(Function::Reciprocal, operand) => (&mut divisors, operand),
                _ => continue,
            };
            if moving(graph, operand) && list.len() < MOST_OF_A_KIND {
                list.push(operand);
            }
        }

        // The first two particles and the last include a pair of each kind of spins.
        let sampled: ParticleSet = 0b11 | 1 << (particles - 1);
        let from_centre = graph.distance(0, None);
        let mut outputs = [&switches[..], &divisors].concat();
        let mut foci = Vec::new();
        for id in graph.below(&[potential, psi, from_centre], moving) {
            if graph.particles(id) & !sampled == 0 && foci.len() < MOST_OF_A_KIND / 4 {
                foci.extend(Focus::of(graph, id, &mut outputs));
            }
        }

        let mut layout = Layout::new(graph, particles, parameters, &outputs, &[]);
        let tape = layout.write(graph, &outputs);
        let (slots, most) = layout.finish();
        (Self { slots, tape, switches: switches.len(), divisors: divisors.len(), foci }, most)
    }
}

impl Focus {
    /// If the node is a distance, or one over an offset. Its offsets are added to `outputs`.
    fn of(graph: &Graph, id: Id, outputs: &mut Vec<Id>) -> Option<Self> {
        let coordinates = match graph.node(id) {
            Node::Apply(Function::Abs | Function::Reciprocal, offset) => {
                signed_coordinates(graph, offset)?
            }
            _ => Distance::of(graph, id)?.coordinates,
        };
        let (first, mut offsets) = (outputs.len(), Vec::new());
        for (coordinate, offset, slope) in coordinates {
            if !outputs[first..].contains(&offset) {
                let (output, coordinate) = (outputs.len(), coordinate as usize);
                offsets.push(Offset { output, coordinate, slope });
                outputs.push(offset);
            }
        }
        Some(Self { offsets, is_between_particles: graph.particles(id).count_ones() > 1 })
    }
}
