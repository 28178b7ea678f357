//! What the optimiser measures: the matrix X with one row (1, E_L, O_1, …, O_P) for each sample,
//! where O_p = ∂ ln ψ / ∂p.
//!
//! The optimiser needs only XᵀX, and solves in the smaller of the two spaces. So with more samples
//! than parameters, each job multiplies its rows out at once; with fewer, it hands them over.

use crate::lanes::{Backend, Lanes, outlined};
use alloc::{vec, vec::Vec};

#[derive(Clone, Copy)]
pub(crate) struct Derivatives {
    pub parameters: usize,
    pub keeps_rows: bool,
    pub edge: Option<Edge>,
}

/// Where ψ ends, as max(0, …) does, at a place that the parameters move.
#[derive(Clone, Copy)]
pub(crate) struct Edge {
    /// Within this distance of it, ψ is about linear.
    pub width: f64,
    /// Roughly the mean energy.
    pub energy: f64,
}

impl Derivatives {
    /// The numbers in a row of X.
    pub fn columns(self) -> usize {
        2 + self.parameters
    }

    /// The numbers in the lower triangle of XᵀX, which is kept row by row.
    pub fn products(self) -> usize {
        self.columns() * (self.columns() + 1) / 2
    }
}

/// Those of one pack in one round: its rows of X, or their products.
pub(crate) struct DerivativeSums<B> {
    estimator: Derivatives,
    row: Vec<Lanes<B>>,
    sums: Vec<Lanes<B>>,
}

impl<B: Backend> DerivativeSums<B> {
    pub fn new(estimator: Derivatives) -> Self {
        let sums = vec![Lanes::zero(); if estimator.keeps_rows { 0 } else { estimator.products() }];
        Self { estimator, row: vec![Lanes::splat(1.0); estimator.columns()], sums }
    }

    /// Where the pack is to write the O_p of the next sample.
    pub fn derivatives_mut(&mut self) -> &mut [Lanes<B>] {
        &mut self.row[2..]
    }

    /// With the local energy and Σ |∇ ln ψ|² of that sample.
    pub fn add(&mut self, energy: Lanes<B>, squared_gradient: Lanes<B>) {
        self.row[1] = self.estimator.edge.map_or(energy, |it| it.energy(energy, squared_gradient));
        if self.estimator.keeps_rows {
            return self.sums.extend_from_slice(&self.row);
        }
        outlined!(B, {
            let mut rest = &mut self.sums[..];
            for (column, &factor) in self.row.iter().enumerate() {
                let products;
                (products, rest) = rest.split_at_mut(column + 1);
                for (product, &other) in products.iter_mut().zip(&self.row) {
                    *product += factor * other;
                }
            }
        });
    }

    /// Appends one walker's numbers to `output`. If it `joins` the walker before, its products
    /// are added to that one's.
    pub fn unload(&self, lane: usize, joins: bool, output: &mut Vec<f64>) {
        let numbers = self.sums.iter().map(|lanes| lanes.values()[lane]);
        if joins && !self.estimator.keeps_rows {
            let start = output.len() - self.sums.len();
            output[start..].iter_mut().zip(numbers).for_each(|(sum, number)| *sum += number);
        } else {
            output.extend(numbers);
        }
    }

    pub fn clear(&mut self) {
        if self.estimator.keeps_rows { self.sums.clear() } else { self.sums.fill(Lanes::zero()) }
    }
}

impl Edge {
    /// What stands in for the local energy. It gives the true gradient, but for high powers of the width.
    fn energy<B: Backend>(self, local: Lanes<B>, squared_gradient: Lanes<B>) -> Lanes<B> {
        let u = 1.0 / (squared_gradient.sqrt() * self.width);
        // Both E_L and O grow as 1/u. This factor tames their product, and keeps its mean.
        let damping = u * u * (36.0 + u * (45.0 * u - 80.0));
        // ∇²ψ holds a delta function at the edge. It adds nothing to the energy, since ψ is zero
        // there, but it adds −½ ∮ |∇ψ|² v to the gradient, for the edge's speed v. So does this.
        let kink = u * (u * (225.0 - 157.5 * u) - 75.0) / (self.width * self.width);
        let near = (local - self.energy) * damping + kink + self.energy;
        u.less_than(Lanes::splat(1.0)).select(near, local)
    }
}
