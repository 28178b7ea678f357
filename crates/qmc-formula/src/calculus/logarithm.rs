//! ψ as a product, and the derivatives of its logarithm.
//!
//! Products and exponentials are taken apart, so that no walker ever computes exp(−1000), and a
//! move needs only the factors that hold its particle.

use super::derivatives::{Calculus, Slopes};
use crate::graph::{Function, Graph, Id, Node, ONE, ParticleSet, ZERO};
use alloc::{collections::BTreeMap, vec::Vec};

/// Past this, a factor's power is left inside the factor.
const HIGHEST_POWER: i64 = 1 << 20;

/// exp(`exponent`) Π factor^power
#[derive(Clone)]
pub(crate) struct Product {
    pub exponent: Id,
    pub factors: Vec<(Id, i64)>,
}

pub(crate) struct LogDerivatives {
    /// ∇ ln ψ, by all coordinates.
    pub gradient: Vec<Id>,
    /// Σ |∇ ln ψ|²
    pub square: Id,
    /// Σ ∇²ψ/ψ
    pub curvature: Id,
}

impl Product {
    pub fn of(graph: &mut Graph, root: Id) -> Self {
        let (mut product, mut waiting) =
            (Self { exponent: ZERO, factors: Vec::new() }, BTreeMap::from([(root, 1)]));
        while let Some((id, power)) = waiting.pop_last() {
            let mut pass_on = |id, power: i64| *waiting.entry(id).or_insert(0) += power;
            match graph.node(id) {
                _ if id == ONE || power == 0 => {}
                _ if power.abs() > HIGHEST_POWER => product.factors.push((id, power)),
                Node::Mul(a, b) => [a, b].into_iter().for_each(|factor| pass_on(factor, power)),
                Node::Apply(Function::Reciprocal, a) => pass_on(a, -power),
                Node::Apply(Function::Negative, a) => {
                    pass_on(a, power);
                    product.factors.push((graph.neg(ONE), power));
                }
                Node::Apply(Function::Exp, a) => {
                    let term = graph.scale(power as f64, a);
                    product.exponent = graph.add(product.exponent, term);
                }
                _ => product.factors.push((id, power)),
            }
        }
        product
    }

    /// The factors, and the terms of the exponent, that are `wanted`.
    pub fn part(&self, graph: &mut Graph, wanted: &dyn Fn(&Graph, Id) -> bool) -> Self {
        let factors =
            self.factors.iter().copied().filter(|&(factor, _)| wanted(graph, factor)).collect();
        Self { exponent: graph.terms_where(self.exponent, wanted), factors }
    }

    pub fn without_determinants(&self, graph: &mut Graph, moved: Option<usize>) -> Self {
        let mut written_out = |id| graph.without_determinants(id, moved);
        let factors =
            self.factors.iter().map(|&(factor, power)| (written_out(factor), power)).collect();
        Self { factors, exponent: written_out(self.exponent) }
    }

    pub fn is_one(&self) -> bool {
        self.exponent == ZERO && self.factors.is_empty()
    }

    /// All but the exponential.
    pub fn prefactor(&self, graph: &mut Graph) -> Id {
        self.factors.iter().fold(ONE, |product, &(factor, power)| {
            let power = graph.whole_power(factor, power);
            graph.mul(product, power)
        })
    }

    /// ln |ψ|, and the sign of ψ.
    pub fn log_and_sign(&self, graph: &mut Graph) -> [Id; 2] {
        self.factors.iter().fold([self.exponent, ONE], |[log, sign], &(factor, power)| {
            let size = graph.apply(Function::Abs, factor);
            let (own_log, times) = (graph.apply(Function::Ln, size), graph.constant(power as f64));
            let own_sign = if power % 2 == 0 { ONE } else { graph.apply(Function::Sign, factor) };
            [graph.add_product(log, times, own_log), graph.mul(sign, own_sign)]
        })
    }
}

impl Graph {
    /// Of a sum, the terms that are `wanted`. It looks through nested sums and uniform factors.
    pub(crate) fn terms_where(&mut self, root: Id, wanted: &dyn Fn(&Graph, Id) -> bool) -> Id {
        let is_linear = |graph: &Graph, id| match graph.node(id) {
            _ if graph.is_uniform(id) => false,
            Node::Add(..) | Node::Sub(..) | Node::Apply(Function::Negative, _) => true,
            Node::Mul(factor, _) => graph.is_uniform(factor),
            _ => false,
        };
        let mut parts = BTreeMap::new();
        for id in self.below(&[root], is_linear) {
            let part = |operand| parts.get(&operand).copied().unwrap_or(ZERO);
            let own = match self.node(id) {
                _ if !is_linear(self, id) => {
                    if wanted(self, id) {
                        id
                    } else {
                        ZERO
                    }
                }
                Node::Add(a, b) => self.add(part(a), part(b)),
                Node::Sub(a, b) => self.sub(part(a), part(b)),
                Node::Mul(factor, b) => self.mul(factor, part(b)),
                node => self.neg(node.operands().map(part).sum()),
            };
            parts.insert(id, own);
        }
        parts.get(&root).copied().unwrap_or(ZERO)
    }
}

impl Calculus<'_> {
    /// Adds up `derivatives` of the exponent, and power/factor times those of each factor.
    fn of_logarithm(
        &mut self,
        psi: &Product,
        derivatives: impl Fn(&mut Self, Id) -> Slopes,
    ) -> Slopes {
        let mut total = derivatives(self, psi.exponent);
        for &(factor, power) in &psi.factors {
            let times = self.graph.constant(power as f64);
            let weight = self.graph.div(times, factor);
            for (key, slope) in derivatives(self, factor) {
                let term = self.graph.mul(weight, slope);
                self.accumulate(&mut total, key, term);
            }
        }
        total
    }

    /// ∇ ln ψ by the coordinates of one particle.
    pub fn particle_gradient(&mut self, psi: &Product, particle: usize) -> Vec<Id> {
        let (own, dim): (ParticleSet, _) = (1 << particle, self.graph.dim);
        let slopes = self.of_logarithm(psi, |calculus, id| calculus.slopes_by(id, own));
        listed(&self.gradient(&slopes), particle * dim..(particle + 1) * dim)
    }

    /// ∂ ln ψ / ∂p for each of these parameters.
    pub fn parameter_gradient(
        &mut self,
        psi: &Product,
        parameters: core::ops::Range<usize>,
    ) -> Vec<Id> {
        listed(&self.of_logarithm(psi, Self::by_parameters), parameters)
    }

    /// By ∇²ψ/ψ = ∇² ln ψ + |∇ ln ψ|², where a factor f has ∇² ln f = ∇²f/f − |∇f|²/f².
    pub fn log_derivatives(&mut self, psi: &Product, particles: usize) -> LogDerivatives {
        let mut laplacian = self.laplacian(psi.exponent);
        for &(factor, power) in &psi.factors {
            let (slopes, own) = (self.slopes(factor), self.laplacian(factor));
            let (square, reciprocal) = (self.dot(&slopes, &slopes), self.graph.div(ONE, factor));
            let correction = self.graph.mul(square, reciprocal);
            let difference = self.graph.sub(own, correction);
            let weight = self.graph.scale(power as f64, reciprocal);
            laplacian = self.graph.add_product(laplacian, weight, difference);
        }
        let slopes = self.of_logarithm(psi, |calculus, id| match id == psi.exponent {
            true => calculus.slopes_by(id, ParticleSet::MAX),
            false => calculus.slopes(id),
        });
        let (square, gradient) = (self.dot(&slopes, &slopes), self.gradient(&slopes));
        LogDerivatives {
            gradient: listed(&gradient, 0..particles * self.graph.dim),
            square,
            curvature: self.graph.add(laplacian, square),
        }
    }
}

fn listed(sparse: &BTreeMap<u32, Id>, indices: core::ops::Range<usize>) -> Vec<Id> {
    indices.map(|index| sparse.get(&(index as u32)).copied().unwrap_or(ZERO)).collect()
}
