//! The first and second derivatives of each kind of node by its operands.

use crate::graph::Function::{self, *};
use crate::graph::{Graph, Id, Node, ONE, ZERO};

impl Graph {
    /// The chain rule: `factor` times the derivative of `id` by its operand number `which`.
    pub(super) fn chain(&mut self, id: Id, which: usize, factor: Id) -> Id {
        match (self.node(id), which) {
            (Node::Add(..), _) | (Node::Sub(..), 0) => factor,
            (Node::Sub(..), _) => self.neg(factor),
            (Node::Mul(_, other), 0) | (Node::Mul(other, _), _) => self.mul(factor, other),
            (Node::Apply(function, x), _) => {
                let slope = self.slope(function, x, id);
                self.mul(factor, slope)
            }
            (Node::IfPositive(condition, ..), 1) => self.if_positive(condition, factor, ZERO),
            (Node::IfPositive(condition, ..), 2) => self.if_positive(condition, ZERO, factor),
            _ => ZERO,
        }
    }

    /// f′(x), where `f` is the node of f(x).
    fn slope(&mut self, function: Function, x: Id, f: Id) -> Id {
        match function {
            Negative => self.neg(ONE),
            Sign | Parity => ZERO,
            Abs => self.apply(Sign, x),
            Exp => f,
            Ln => self.apply(Reciprocal, x),
            Sin => self.apply(Cos, x),
            Sinh => self.cosh(x),
            Reciprocal => {
                let square = self.mul(f, f);
                self.neg(square)
            }
            Sqrt => {
                let reciprocal = self.apply(Reciprocal, f);
                self.scale(0.5, reciprocal)
            }
            Cos => {
                let sine = self.apply(Sin, x);
                self.neg(sine)
            }
            Atan => {
                let divisor = self.add_product(ONE, x, x);
                self.apply(Reciprocal, divisor)
            }
            Tanh => {
                let square = self.mul(f, f);
                self.sub(ONE, square)
            }
        }
    }

    /// f″(x). That of `Abs` leaves out the delta function at its kink.
    pub(super) fn curvature(&mut self, function: Function, x: Id, f: Id) -> Id {
        let slope = self.slope(function, x, f);
        let (factor, a, b) = match function {
            Negative | Sign | Parity | Abs => return ZERO,
            Exp | Sinh => return f,
            Sin | Cos => return self.neg(f),
            Reciprocal | Tanh => (-2.0, f, slope),
            Ln => (-1.0, slope, slope),
            Sqrt => (-2.0, slope, self.mul(slope, slope)),
            Atan => (-2.0, x, self.mul(slope, slope)),
        };
        let product = self.mul(a, b);
        self.scale(factor, product)
    }
}
