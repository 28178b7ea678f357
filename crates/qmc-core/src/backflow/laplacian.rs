//! Σ ∇² ln ψ. For a function L of quantities F that depend on the positions,
//!
//! ∇² L = Σ_a (∂L/∂F_a) ∇²F_a + Σ_ab (∂²L/∂F_a ∂F_b) ∇F_a · ∇F_b.
//!
//! The gradient has left the ∂L/∂F behind. The second sum needs the Jacobians of the vectors, for
//! their products, and those of the shifted positions, for the determinants.

use super::coefficients::{OWN, VECTORS};
use super::evaluation::{Evaluation, for_each_pair};
use super::profiles::OWN_SCALE;
use crate::lanes::{Backend, Lanes, Vector, outlined};
use alloc::{vec, vec::Vec};

/// Row by row.
type Matrix<B, const D: usize> = [Vector<B, D>; D];

pub(super) struct Jacobians<B, const D: usize> {
    /// ∂V_ik/∂y_i, which is symmetric.
    of_vectors: Vec<[Matrix<B, D>; VECTORS]>,
    /// A row for each coordinate of each x_i, with its gradient by each y_j.
    of_shifted: Vec<Vector<B, D>>,
}

impl<B: Backend, const D: usize> Jacobians<B, D> {
    pub fn new(electrons: usize) -> Self {
        Self {
            of_vectors: vec![[[Vector::zero(); D]; VECTORS]; electrons],
            of_shifted: vec![Vector::zero(); D * electrons * electrons],
        }
    }
}

/// `round` times the unit matrix, plus `left` times the transpose of `right`.
#[inline(always)]
fn matrix<B: Backend, const D: usize>(
    round: Lanes<B>,
    left: Vector<B, D>,
    right: Vector<B, D>,
) -> Matrix<B, D> {
    let mut rows = [right; D];
    for a in 0..D {
        rows[a] = right * left[a];
        rows[a].0[a] += round;
    }
    rows
}

impl<B: Backend, const D: usize> Evaluation<'_, B, D> {
    pub fn laplacian(&mut self, jacobians: &mut Jacobians<B, D>) -> Lanes<B> {
        let mut sum = self.curvature_of_pairs(jacobians) + self.curvature_of_electrons(jacobians);
        let count = self.electrons.len();
        let (up, down) = jacobians.of_shifted.split_at(self.wavefunction.spins.up * D * count);
        for (determinant, rows) in self.determinants.iter_mut().zip([up, down]) {
            sum += determinant.curvature(rows, count);
        }
        sum
    }

    /// A pair adds η(r) d to a vector, where d = y_i − y_j = r n. By d, that has the Jacobian
    /// η + r η′ n nᵀ, and the Laplacian (r η″ + (D + 1) η′) n.
    fn curvature_of_pairs(&self, jacobians: &mut Jacobians<B, D>) -> Lanes<B> {
        outlined!(B, {
            let (count, products) =
                (self.electrons.len(), &self.wavefunction.coefficients.products);
            let (across, mut half_sum) = (D as f64 - 1.0, Lanes::zero());
            for row in jacobians.of_vectors.as_flattened_mut().as_flattened_mut() {
                *row = Vector::zero();
            }
            for_each_pair!(
                self.wavefunction.spins,
                self.pairs.iter(),
                |i, j, pair, _EQUAL, FIRST, COUNT| {
                    let (first, second, n) =
                        (&self.electrons[i], &self.electrons[j], pair.direction);
                    half_sum += pair.exponent.curvature
                        + across * pair.exponent.slope * pair.inverse_distance
                        + pair.remote_slope * n.dot(first.t.gradient - second.t.gradient);

                    let mut stretches = [Lanes::zero(); COUNT];
                    for k in 0..COUNT {
                        let eta = &pair.etas[k];
                        let pull = first.by_vectors[FIRST + k] - second.by_vectors[FIRST + k];
                        half_sum += pull.dot(n)
                            * (pair.distance * eta.curvature + (across + 2.0) * eta.slope);
                        stretches[k] = pair.distance * eta.slope;
                        let jacobian = matrix(eta.value, n * stretches[k], n);
                        for a in 0..D {
                            jacobians.of_vectors[i][FIRST + k][a] += jacobian[a];
                            jacobians.of_vectors[j][FIRST + k][a] += jacobian[a];
                        }
                        // The products of one electron's vectors, differentiated by the other.
                        for l in 0..=k {
                            let (own, other) = (eta.value, pair.etas[l].value);
                            let overlap = across * own * other
                                + (own + stretches[k]) * (other + stretches[l]);
                            half_sum += overlap
                                * (products[FIRST + k][FIRST + l] * if l < k { 2.0 } else { 1.0 });
                        }
                    }
                    for (moved, by) in [(i, j), (j, i)] {
                        let [mut round, mut stretch] = [Lanes::zero(); 2];
                        for k in 0..COUNT {
                            round -= self.electrons[moved].weights[FIRST + k] * pair.etas[k].value;
                            stretch -= self.electrons[moved].weights[FIRST + k] * stretches[k];
                        }
                        let jacobian = matrix(round, n * stretch, n);
                        for a in 0..D {
                            jacobians.of_shifted[(moved * D + a) * count + by] = jacobian[a];
                        }
                    }
                }
            );
            2.0 * half_sum
        })
    }

    /// All that comes from differentiating an electron's own quantities by its own position.
    fn curvature_of_electrons(&self, jacobians: &mut Jacobians<B, D>) -> Lanes<B> {
        outlined!(B, {
            let (count, coefficients) = (self.electrons.len(), &self.wavefunction.coefficients);
            let [_, square, cube] = coefficients.powers;
            let mut sum = Lanes::splat(-self.wavefunction.alpha * (D * count) as f64);
            for (i, electron) in self.electrons.iter().enumerate() {
                let (t, of_vectors) = (&electron.t, &mut jacobians.of_vectors[i]);
                sum += electron.by_t * t.laplacian
                    + (2.0 * square + 6.0 * cube * t.value) * t.gradient.norm_squared()
                    - 2.0 * OWN_SCALE * electron.by_vectors[OWN].dot(t.gradient);
                of_vectors[OWN] =
                    matrix(OWN_SCALE * (1.0 - t.value), electron.position * -OWN_SCALE, t.gradient);

                let mut of_shifted = matrix(Lanes::splat(1.0), electron.remote_shift, t.gradient);
                for a in 0..D {
                    let mut of_remote_shift = Vector::zero();
                    for k in 0..VECTORS {
                        let row = of_vectors[k][a];
                        of_shifted[a] += row * electron.weights[k];
                        of_remote_shift += row * coefficients.shifts[1][k];
                        let mut partner = row * (0.5 * coefficients.products[k][k]);
                        for l in 0..k {
                            partner += of_vectors[l][a] * coefficients.products[k][l];
                        }
                        sum += 2.0 * partner.dot(row);
                    }
                    sum += 2.0 * self.by_shifted[i][a] * of_remote_shift.dot(t.gradient);
                    jacobians.of_shifted[(i * D + a) * count + i] = of_shifted[a];
                }
            }
            sum
        })
    }
}
