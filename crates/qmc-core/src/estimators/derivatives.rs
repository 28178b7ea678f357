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
    /// See [`Training::edge`](crate::wavefunction::Training::edge).
    pub edge: Option<f64>,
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
        self.row[1] = energy;
        if let Some(width) = self.estimator.edge {
            self.row[1] += kink_energy(1.0 / (squared_gradient.sqrt() * width)) / (width * width);
        }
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

/// At an edge, ∇²ψ holds a delta function. It adds nothing to the energy, since ψ is zero there,
/// but it adds −½ ∮ |∇ψ|² v to the gradient, where v is the speed of the edge. This term of the
/// local energy stands in for it, within the distance 1 of the edge. Its mean is zero, and it gives
/// that gradient but for the square of this distance.
fn kink_energy<B: Backend>(distance: Lanes<B>) -> Lanes<B> {
    distance.less_than(Lanes::splat(1.0)).keep(distance * (15.0 * distance - 12.0))
}
