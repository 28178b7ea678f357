//! Makes nodes, and simplifies as it goes. Derivatives are full of zeros, ones and minus signs.
//!
//! A minus sign moves outwards, until a sum or a uniform factor takes it in at no cost.
//! These rules decide the order of operations, and with it the bits of a run.

use super::Function::{self, Abs, Negative, Reciprocal, Sqrt};
use super::store::{Graph, Id, Node, ONE, ZERO};

impl Graph {
    pub fn add(&mut self, a: Id, b: Id) -> Id {
        match (self.value(a), self.value(b), self.negated(a), self.negated(b)) {
            (Some(a), Some(b), ..) => self.constant(a + b),
            _ if a == ZERO || b == ZERO => a.max(b),
            (.., Some(b)) => self.sub(a, b),
            (_, _, Some(a), _) => self.sub(b, a),
            _ => self.insert(Node::Add(a.min(b), a.max(b))),
        }
    }

    pub fn sub(&mut self, a: Id, b: Id) -> Id {
        match (self.value(a), self.value(b), self.negated(a), self.negated(b)) {
            (Some(a), Some(b), ..) => self.constant(a - b),
            _ if b == ZERO => a,
            _ if a == b => ZERO,
            _ if a == ZERO => self.neg(b),
            (.., Some(b)) => self.add(a, b),
            (_, _, Some(a), _) => {
                let sum = self.add(a, b);
                self.neg(sum)
            }
            // x1 − x2 and x2 − x1 share one node.
            _ if a > b && !self.is_uniform(a) && !self.is_uniform(b) => {
                let reversed = self.insert(Node::Sub(b, a));
                self.neg(reversed)
            }
            _ => self.insert(Node::Sub(a, b)),
        }
    }

    pub fn mul(&mut self, a: Id, b: Id) -> Id {
        // A uniform factor stands first.
        let (a, b) =
            if (!self.is_uniform(a), a) <= (!self.is_uniform(b), b) { (a, b) } else { (b, a) };
        let scales = self.is_uniform(a) && !self.is_uniform(b);
        match (self.value(a), self.value(b), self.node(b)) {
            (Some(a), Some(b), _) => self.constant(a * b),
            _ if a == ZERO || a == ONE => {
                if a == ZERO {
                    ZERO
                } else {
                    b
                }
            }
            (Some(-1.0), ..) => self.neg(b),
            (.., Node::Mul(c, d)) if scales && self.is_uniform(c) => {
                let factor = self.mul(a, c);
                self.mul(factor, d)
            }
            (.., Node::Apply(Negative, b)) if scales => {
                let factor = self.neg(a);
                self.mul(factor, b)
            }
            (.., Node::Apply(Abs, inner)) if a == b => self.mul(inner, inner),
            (.., Node::Apply(Sqrt, inner)) if a == b && self.is_never_negative(inner) => inner,
            _ => match (self.negated(a), self.negated(b)) {
                (None, None) => self.insert(Node::Mul(a, b)),
                (Some(a), Some(b)) => self.mul(a, b),
                (plain_a, plain_b) => {
                    let product = self.mul(plain_a.unwrap_or(a), plain_b.unwrap_or(b));
                    self.neg(product)
                }
            },
        }
    }

    /// As a product with 1/b, which the derivatives of a quotient need again.
    pub fn div(&mut self, a: Id, b: Id) -> Id {
        if let (Some(a), Some(b)) = (self.value(a), self.value(b)) {
            return self.constant(a / b);
        }
        let reciprocal = self.apply(Reciprocal, b);
        self.mul(a, reciprocal)
    }

    pub fn neg(&mut self, a: Id) -> Id {
        self.apply(Negative, a)
    }

    pub fn scale(&mut self, factor: f64, a: Id) -> Id {
        let factor = self.constant(factor);
        self.mul(factor, a)
    }

    /// `sum` + `a` `b`
    pub fn add_product(&mut self, sum: Id, a: Id, b: Id) -> Id {
        let product = self.mul(a, b);
        self.add(sum, product)
    }

    pub fn apply(&mut self, function: Function, a: Id) -> Id {
        match (function, self.node(a)) {
            (_, Node::Constant(bits)) => self.constant(function.of(f64::from_bits(bits))),
            (Negative, Node::Apply(Negative, inner)) => inner,
            (Negative, Node::Mul(factor, b)) if self.is_uniform(factor) && !self.is_uniform(b) => {
                let factor = self.neg(factor);
                self.mul(factor, b)
            }
            (Reciprocal, Node::Apply(Negative, inner)) => {
                let reciprocal = self.apply(Reciprocal, inner);
                self.neg(reciprocal)
            }
            (Abs, Node::Apply(Negative, inner)) => self.apply(Abs, inner),
            (Abs, _) if self.is_never_negative(a) => a,
            (Sqrt, Node::Mul(b, c)) if b == c => self.apply(Abs, b),
            _ => self.insert(Node::Apply(function, a)),
        }
    }

    pub fn if_positive(&mut self, condition: Id, yes: Id, no: Id) -> Id {
        match self.value(condition) {
            Some(value) if value.is_nan() => condition,
            Some(value) => {
                if value > 0.0 {
                    yes
                } else {
                    no
                }
            }
            None if yes == no => yes,
            None => self.insert(Node::IfPositive(condition, yes, no)),
        }
    }

    /// By repeated squaring.
    pub fn whole_power(&mut self, base: Id, exponent: i64) -> Id {
        let (mut power, mut square, mut rest) = (ONE, base, exponent.unsigned_abs());
        while rest > 0 {
            if rest % 2 == 1 {
                power = self.mul(power, square);
            }
            rest /= 2;
            if rest > 0 {
                square = self.mul(square, square);
            }
        }
        if exponent < 0 { self.apply(Reciprocal, power) } else { power }
    }

    /// What `id` is the negative of. The sign of a uniform number costs nothing, and stays.
    fn negated(&self, id: Id) -> Option<Id> {
        match self.node(id) {
            Node::Apply(Negative, inner) if !self.is_uniform(id) => Some(inner),
            _ => None,
        }
    }

    /// As far as a glance at the top few nodes shows.
    pub fn is_never_negative(&self, id: Id) -> bool {
        fn glance(graph: &Graph, id: Id, depth: u8) -> bool {
            let within = |id| depth > 0 && glance(graph, id, depth - 1);
            match graph.node(id) {
                Node::Constant(bits) => f64::from_bits(bits) >= 0.0,
                Node::Apply(Abs | Sqrt | Function::Exp, _) => true,
                Node::Mul(a, b) if a == b => true,
                Node::Add(a, b) | Node::Mul(a, b) => within(a) && within(b),
                _ => false,
            }
        }
        glance(self, id, 4)
    }
}
