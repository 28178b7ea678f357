//! Recognises distances, whether they were typed as `r12` or as the root of a sum of squares.
//! Their derivatives have short closed forms.

use crate::graph::{Function, Graph, Id, Node};
use alloc::{vec, vec::Vec};

/// r = √(Σ d²), where each offset d is a coordinate less a uniform number, or each is the
/// difference of two coordinates. No coordinate occurs twice.
pub(crate) struct Distance {
    /// For each coordinate: its index, the offset that it is in, and its sign there.
    pub coordinates: Vec<(u32, Id, f64)>,
    offsets: usize,
}

impl Distance {
    pub fn of(graph: &Graph, id: Id) -> Option<Self> {
        let Node::Apply(Function::Sqrt, square) = graph.node(id) else { return None };
        let (mut terms, mut offsets) = (vec![square], Vec::new());
        while let Some(term) = terms.pop() {
            match graph.node(term) {
                Node::Add(a, b) if offsets.len() + terms.len() < 2 => terms.extend([a, b]),
                Node::Mul(a, b) if a == b => offsets.push(signed_coordinates(graph, a)?),
                _ => return None,
            }
        }
        let are_alike = offsets.iter().all(|offset| offset.len() == offsets[0].len());
        let mut coordinates = offsets.concat();
        coordinates.sort_by_key(|coordinate| coordinate.0);
        let are_distinct = coordinates.windows(2).all(|pair| pair[0].0 != pair[1].0);
        (are_alike && are_distinct).then_some(Self { coordinates, offsets: offsets.len() })
    }

    /// |∇r|², which counts the ends that can move.
    pub fn squared_gradient(&self) -> f64 {
        (self.coordinates.len() / self.offsets) as f64
    }

    /// r ∇²r
    pub fn scaled_laplacian(&self) -> f64 {
        self.squared_gradient() * (self.offsets - 1) as f64
    }
}

/// Those of an offset, as in [`Distance::coordinates`].
pub(crate) fn signed_coordinates(graph: &Graph, offset: Id) -> Option<Vec<(u32, Id, f64)>> {
    let terms = match graph.node(offset) {
        Node::Add(a, b) => vec![(a, 1.0), (b, 1.0)],
        Node::Sub(a, b) => vec![(a, 1.0), (b, -1.0)],
        _ => vec![(offset, 1.0)],
    };
    let moving = terms.into_iter().filter(|&(term, _)| !graph.is_uniform(term));
    let coordinates = moving.map(|(term, sign)| match graph.node(term) {
        Node::Coordinate(index) => Some((index, offset, sign)),
        _ => None,
    });
    coordinates.collect::<Option<Vec<_>>>().filter(|found| !found.is_empty())
}
