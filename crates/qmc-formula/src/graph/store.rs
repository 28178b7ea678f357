//! The nodes, and what is known of each.

use super::Function;
use crate::limits::MOST_STEPS;
use alloc::collections::{BTreeMap, BinaryHeap};
use alloc::vec::Vec;

/// A node's number. Its operands have lower ones, so counting up is an order of evaluation.
pub(crate) type Id = u32;

pub(crate) const ZERO: Id = 0;
pub(crate) const ONE: Id = 1;

/// A bit for each particle.
pub(crate) type ParticleSet = u64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Node {
    /// The bits of a number.
    Constant(u64),
    Parameter(u32),
    /// Counted particle by particle.
    Coordinate(u32),
    Add(Id, Id),
    Sub(Id, Id),
    Mul(Id, Id),
    Apply(Function, Id),
    /// The second if the first is above zero, and else the third.
    IfPositive(Id, Id, Id),
    /// Of one of the graph's matrices. It is written out before anything is computed.
    Determinant(u32),
}

impl Node {
    pub fn operands(self) -> impl DoubleEndedIterator<Item = Id> + ExactSizeIterator {
        let (operands, count) = match self {
            Self::Add(a, b) | Self::Sub(a, b) | Self::Mul(a, b) => ([a, b, ZERO], 2),
            Self::Apply(_, a) => ([a, ZERO, ZERO], 1),
            Self::IfPositive(a, b, c) => ([a, b, c], 3),
            _ => ([ZERO; 3], 0),
        };
        operands.into_iter().take(count)
    }
}

/// The orbitals of some particles, with a row for each.
#[derive(PartialEq)]
pub(super) struct Matrix {
    pub first_particle: usize,
    pub rows: Vec<Vec<Id>>,
}

pub(crate) struct Graph {
    pub dim: usize,
    entries: Vec<Entry>,
    ids: BTreeMap<Node, Id>,
    pub(super) matrices: Vec<Matrix>,
    steps: usize,
}

struct Entry {
    node: Node,
    particles: ParticleSet,
    has_determinant: bool,
}

impl Graph {
    pub fn new(dim: usize) -> Self {
        let (entries, ids, matrices) = Default::default();
        let mut graph = Self { dim, entries, ids, matrices, steps: 0 };
        assert_eq!([0.0, 1.0].map(|value| graph.constant(value)), [ZERO, ONE]);
        graph
    }

    /// The node as it stands. `arithmetic` simplifies first.
    pub fn insert(&mut self, node: Node) -> Id {
        self.spend(1);
        if let Some(&id) = self.ids.get(&node) {
            return id;
        } else if self.is_exhausted() {
            return ONE;
        }
        let union = |set, id: &Id| set | self.particles(*id);
        let particles = match node {
            Node::Coordinate(index) => 1 << (index as usize / self.dim),
            Node::Determinant(index) => {
                self.matrices[index as usize].rows.iter().flatten().fold(0, union)
            }
            _ => node.operands().fold(0, |set, id| union(set, &id)),
        };
        let has_determinant = matches!(node, Node::Determinant(_))
            || node.operands().any(|id| self.has_determinant(id));
        self.entries.push(Entry { node, particles, has_determinant });
        self.ids.insert(node, self.entries.len() as Id - 1);
        self.entries.len() as Id - 1
    }

    pub fn constant(&mut self, value: f64) -> Id {
        // Adding zero turns −0 into 0. A NaN's bits differ between machines.
        self.insert(Node::Constant(if value.is_nan() { f64::NAN } else { value + 0.0 }.to_bits()))
    }

    pub fn node(&self, id: Id) -> Node {
        self.entries[id as usize].node
    }

    pub fn value(&self, id: Id) -> Option<f64> {
        let Node::Constant(bits) = self.node(id) else { return None };
        Some(f64::from_bits(bits))
    }

    /// Those whose coordinates it depends on.
    pub fn particles(&self, id: Id) -> ParticleSet {
        self.entries[id as usize].particles
    }

    /// Whether it is the same for all walkers, being made of numbers and parameters.
    pub fn is_uniform(&self, id: Id) -> bool {
        self.particles(id) == 0
    }

    pub fn has_determinant(&self, id: Id) -> bool {
        self.entries[id as usize].has_determinant
    }

    /// The `roots` and their operands, and theirs, in rising order. The search goes on only below
    /// nodes that it `enters`.
    pub fn below(&mut self, roots: &[Id], enters: impl Fn(&Self, Id) -> bool) -> Vec<Id> {
        let (mut waiting, mut found) = (BinaryHeap::from_iter(roots.iter().copied()), Vec::new());
        while let Some(id) = waiting.pop().filter(|_| !self.is_exhausted()) {
            if found.last() != Some(&id) {
                self.spend(1);
                found.push(id);
                if enters(self, id) {
                    waiting.extend(self.node(id).operands());
                }
            }
        }
        found.reverse();
        found
    }

    /// Counts work towards [`MOST_STEPS`].
    pub fn spend(&mut self, steps: usize) {
        self.steps += steps;
    }

    /// From then on the graph grows no more, and its answers mean nothing. So every stage soon
    /// ends by itself, and only the last needs to ask.
    pub fn is_exhausted(&self) -> bool {
        self.steps > MOST_STEPS
    }
}
