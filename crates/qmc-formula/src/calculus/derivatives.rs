//! Gradients and Laplacians.
//!
//! A function is differentiated by its *variables*: the coordinates and distances that it is made
//! of. A Jastrow factor u(r12) then has one derivative rather than six, and only the total is
//! turned into a Cartesian gradient.
//!
//! One pass from the top of the graph down finds f̄_n = ∂f/∂n for every node n. The Laplacian is
//! then a sum over the nodes of f̄_n times what n itself adds: g″ |∇a|² for n = g(a), and
//! 2 ∇a · ∇b for n = a b. Most products in a determinant add nothing, since their factors depend
//! on different particles.

use super::distance::Distance;
use crate::graph::{Function, Graph, Id, Node, ONE, ParticleSet, ZERO};
use alloc::{collections::BTreeMap, vec::Vec};

/// The derivatives of one function, by the id of each variable.
pub(crate) type Slopes = BTreeMap<Id, Id>;

/// The derivatives of one function, by the index of each coordinate.
pub(super) type Gradient = BTreeMap<u32, Id>;

const ALL: ParticleSet = ParticleSet::MAX;

pub(crate) struct Calculus<'a> {
    pub graph: &'a mut Graph,
    known: BTreeMap<Id, Slopes>,
}

impl<'a> Calculus<'a> {
    pub fn new(graph: &'a mut Graph) -> Self {
        Self { graph, known: BTreeMap::new() }
    }

    /// Calls `visit` with each node n below `root` that `matters`, and with ∂root/∂n. It goes no
    /// further where that returns false.
    fn descend(
        &mut self,
        root: Id,
        matters: impl Fn(&Graph, Id) -> bool,
        mut visit: impl FnMut(&mut Self, Id, Id) -> bool,
    ) {
        let mut waiting = BTreeMap::from_iter(matters(self.graph, root).then_some((root, ONE)));
        // All users of a node have higher ids, so its derivative is complete when its turn comes.
        while let Some((id, weight)) = waiting.pop_last().filter(|_| !self.graph.is_exhausted()) {
            self.graph.spend(1);
            if weight == ZERO || !visit(self, id, weight) {
                continue;
            }
            for (which, operand) in self.graph.node(id).operands().enumerate() {
                if matters(self.graph, operand) {
                    let share = self.graph.chain(id, which, weight);
                    self.accumulate(&mut waiting, operand, share);
                }
            }
        }
    }

    pub(super) fn accumulate(&mut self, sums: &mut BTreeMap<u32, Id>, key: u32, term: Id) {
        let sum = sums.entry(key).or_insert(ZERO);
        *sum = self.graph.add(*sum, term);
    }

    /// By the variables that depend on any of the `particles`.
    pub(super) fn slopes_by(&mut self, root: Id, particles: ParticleSet) -> Slopes {
        let mut slopes = Slopes::new();
        let matters = |graph: &Graph, id| graph.particles(id) & particles != 0;
        self.descend(root, matters, |calculus, id, weight| {
            let is_variable = is_variable(calculus.graph, id);
            slopes.extend(is_variable.then_some((id, weight)));
            !is_variable
        });
        slopes
    }

    /// By each parameter's index.
    pub(super) fn by_parameters(&mut self, root: Id) -> BTreeMap<u32, Id> {
        let mut slopes = BTreeMap::new();
        self.descend(
            root,
            |graph, id| graph.value(id).is_none(),
            |calculus, id, weight| {
                if let Node::Parameter(index) = calculus.graph.node(id) {
                    slopes.insert(index, weight);
                }
                true
            },
        );
        slopes
    }

    pub(super) fn laplacian(&mut self, root: Id) -> Id {
        let mut sum = ZERO;
        self.descend(
            root,
            |graph, id| !graph.is_uniform(id),
            |calculus, id, weight| {
                let own = calculus.own_laplacian(id);
                sum = calculus.graph.add_product(sum, weight, own);
                !is_variable(calculus.graph, id)
            },
        );
        sum
    }

    /// What a node adds to the Laplacian, beyond passing on those of its operands.
    fn own_laplacian(&mut self, id: Id) -> Id {
        if let Some(distance) = Distance::of(self.graph, id) {
            let reciprocal = self.graph.apply(Function::Reciprocal, id);
            return self.graph.scale(distance.scaled_laplacian(), reciprocal);
        }
        let (factor, a, b) = match self.graph.node(id) {
            Node::Mul(a, b) => (self.graph.constant(2.0), a, b),
            Node::Apply(function, a) => (self.graph.curvature(function, a, id), a, a),
            _ => return ZERO,
        };
        if factor == ZERO || self.graph.particles(a) & self.graph.particles(b) == 0 {
            return ZERO;
        }
        let [a, b] = [a, b].map(|operand| self.slopes(operand));
        let overlap = self.dot(&a, &b);
        self.graph.mul(factor, overlap)
    }

    /// By all its variables. For the few of one or two particles they are carried upwards from
    /// node to node, which lets the links of a chain share their work.
    pub(super) fn slopes(&mut self, root: Id) -> Slopes {
        if self.graph.particles(root).count_ones() > 2 && !self.known.contains_key(&root) {
            let slopes = self.slopes_by(root, ALL);
            self.known.insert(root, slopes);
        }
        let known = &self.known;
        let enters = |graph: &Graph, id| {
            !graph.is_uniform(id) && !known.contains_key(&id) && !is_variable(graph, id)
        };
        for id in self.graph.below(&[root], enters) {
            if self.graph.is_uniform(id) || self.known.contains_key(&id) {
                continue;
            }
            let mut slopes = Slopes::new();
            if is_variable(self.graph, id) {
                slopes.insert(id, ONE);
            } else {
                for (which, operand) in self.graph.node(id).operands().enumerate() {
                    for (variable, slope) in self.known.get(&operand).cloned().unwrap_or_default() {
                        let share = self.graph.chain(id, which, slope);
                        self.accumulate(&mut slopes, variable, share);
                    }
                }
            }
            self.graph.spend(slopes.len());
            self.known.insert(id, slopes);
        }
        self.known.get(&root).cloned().unwrap_or_default()
    }

    /// ∇a · ∇b
    pub(super) fn dot(&mut self, a: &Slopes, b: &Slopes) -> Id {
        if a.len() * b.len() > 16 {
            let [a, b] = [a, b].map(|slopes| self.gradient(slopes));
            return self.cartesian_dot(&a, &b);
        }
        let mut sum = ZERO;
        for (&p, &by_p) in a {
            let mut row = ZERO;
            for (&q, &by_q) in b {
                let overlap = self.overlap(p, q);
                row = self.graph.add_product(row, by_q, overlap);
            }
            sum = self.graph.add_product(sum, by_p, row);
        }
        sum
    }

    /// ∇p · ∇q for two variables.
    fn overlap(&mut self, p: Id, q: Id) -> Id {
        if self.graph.particles(p) & self.graph.particles(q) == 0 {
            return ZERO;
        } else if p == q {
            let square = Distance::of(self.graph, p).map_or(1.0, |it| it.squared_gradient());
            return self.graph.constant(square);
        }
        let [(scale_p, p), (scale_q, q)] = [p, q].map(|variable| self.direction(variable));
        let (dot, scale) = (self.cartesian_dot(&p, &q), self.graph.mul(scale_p, scale_q));
        self.graph.mul(dot, scale)
    }

    /// A variable's gradient, as a common factor and the rest.
    fn direction(&mut self, variable: Id) -> (Id, Gradient) {
        if let Node::Coordinate(index) = self.graph.node(variable) {
            return (ONE, Gradient::from([(index, ONE)]));
        }
        let coordinates =
            Distance::of(self.graph, variable).map_or(Vec::new(), |it| it.coordinates);
        let offsets =
            coordinates.into_iter().map(|(index, d, sign)| (index, self.graph.scale(sign, d)));
        let offsets = offsets.collect();
        (self.graph.apply(Function::Reciprocal, variable), offsets)
    }

    pub(super) fn gradient(&mut self, slopes: &Slopes) -> Gradient {
        let mut gradient = Gradient::new();
        for (&variable, &slope) in slopes {
            let (scale, direction) = self.direction(variable);
            let factor = self.graph.mul(slope, scale);
            for (index, component) in direction {
                let term = self.graph.mul(factor, component);
                self.accumulate(&mut gradient, index, term);
            }
        }
        gradient
    }

    pub(super) fn cartesian_dot(&mut self, a: &Gradient, b: &Gradient) -> Id {
        let shared = a.iter().filter_map(|(index, &a)| Some((a, *b.get(index)?)));
        shared.fold(ZERO, |sum, (a, b)| self.graph.add_product(sum, a, b))
    }
}

fn is_variable(graph: &Graph, id: Id) -> bool {
    matches!(graph.node(id), Node::Coordinate(_)) || Distance::of(graph, id).is_some()
}
