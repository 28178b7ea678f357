//! The measurements of one iteration, with O_p = ∂ ln ψ / ∂p.

use crate::Estimate;
use crate::estimators::Derivatives;
use crate::round::Sums;
use crate::statistics::Moments;
use alloc::vec::Vec;
use nalgebra::{DMatrix, DVector};
use serde::{Deserialize, Serialize};

#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct Sample {
    /// Each walker's local energies.
    energies: Vec<Moments>,
    /// The rows of X, or their products.
    derivatives: Vec<f64>,
}

impl Sample {
    pub fn add(&mut self, estimator: Derivatives, sums: &Sums) {
        self.energies.resize(sums.walkers.len(), Moments::default());
        self.energies.iter_mut().zip(&sums.walkers).for_each(|(own, it)| own.merge(it.energy));
        if estimator.keeps_rows || self.derivatives.is_empty() {
            self.derivatives.extend(&sums.derivatives);
        } else {
            self.derivatives.iter_mut().zip(&sums.derivatives).for_each(|(own, it)| *own += it);
        }
    }

    pub fn variance(&self) -> f64 {
        Moments::pooled(self.energies.iter().copied()).variance()
    }

    pub fn energy(&self) -> Estimate {
        let means = Moments::of(self.energies.iter().map(|walker| walker.mean));
        Estimate { mean: means.mean, error: means.naive_error() }
    }

    pub fn covariances(&self, estimator: Derivatives) -> Covariances {
        let (columns, parameters) = (estimator.columns(), estimator.parameters);
        if estimator.keeps_rows {
            let count = self.derivatives.len() / columns;
            let rows = DMatrix::from_row_slice(count, columns, &self.derivatives);
            let (means, scale) = (rows.row_mean_tr(), 1.0 / libm::sqrt(count as f64));
            let centred =
                rows.map_with_location(|_, column, value| (value - means[column]) * scale);
            let derivatives = centred.columns(2, parameters).into_owned();
            return Covariances {
                gradient: 2.0 * derivatives.tr_mul(&centred.column(1)),
                means: means.rows(2, parameters).into_owned(),
                overlap: Overlap::OfRows(derivatives),
            };
        }
        let mut products = DMatrix::zeros(columns, columns);
        let places = (0..columns).flat_map(|row| (0..=row).map(move |column| (row, column)));
        places.zip(&self.derivatives).for_each(|(place, &sum)| products[place] = sum);
        products.fill_upper_triangle_with_lower_triangle();
        // The first column of X is all ones, so that of XᵀX holds the count and the plain sums.
        let moments = &products / products[(0, 0)];
        let covariances = &moments - moments.column(0) * moments.row(0);
        Covariances {
            gradient: 2.0 * covariances.column(1).rows(2, parameters),
            means: moments.column(0).rows(2, parameters).into_owned(),
            overlap: Overlap::Matrix(
                covariances.view((2, 2), (parameters, parameters)).into_owned(),
            ),
        }
    }
}

/// What an update needs.
pub(super) struct Covariances {
    /// dE/dp = 2 (⟨E_L O_p⟩ − ⟨E_L⟩⟨O_p⟩)
    pub gradient: DVector<f64>,
    /// ⟨O_p⟩
    pub means: DVector<f64>,
    pub overlap: Overlap,
}

/// S_pq = ⟨O_p O_q⟩ − ⟨O_p⟩⟨O_q⟩
pub(super) enum Overlap {
    Matrix(DMatrix<f64>),
    /// S = OᵀO, where O has fewer rows, one for each sample, than there are parameters.
    OfRows(DMatrix<f64>),
}

impl Overlap {
    pub fn diagonal(&self, p: usize) -> f64 {
        match self {
            Self::Matrix(overlap) => overlap[(p, p)],
            Self::OfRows(rows) => rows.column(p).norm_squared(),
        }
    }

    pub fn times(&self, vector: &DVector<f64>) -> DVector<f64> {
        match self {
            Self::Matrix(overlap) => overlap * vector,
            Self::OfRows(rows) => rows.tr_mul(&(rows * vector)),
        }
    }

    /// Solves (S + diag `shift`) δ = `force` among the `free` parameters. The others get zero.
    pub fn solve(
        &self,
        free: &[usize],
        shift: &DVector<f64>,
        force: &DVector<f64>,
    ) -> Option<DVector<f64>> {
        let mut step = DVector::zeros(force.len());
        let (shift, force) = (shift.select_rows(free), force.select_rows(free));
        let solution = match self {
            Self::Matrix(overlap) => {
                let overlap = overlap.select_rows(free).select_columns(free);
                (overlap + DMatrix::from_diagonal(&shift)).cholesky()?.solve(&force)
            }
            // Woodbury's identity: (OᵀO + D)⁻¹ = D⁻¹ − D⁻¹ Oᵀ (1 + O D⁻¹ Oᵀ)⁻¹ O D⁻¹.
            Self::OfRows(rows) => {
                let rows = rows.select_columns(free);
                let scaled = rows.map_with_location(|_, p, value| value / shift[p]);
                let small =
                    DMatrix::identity(rows.nrows(), rows.nrows()) + &scaled * rows.transpose();
                let inner = small.cholesky()?.solve(&(&scaled * &force));
                force.component_div(&shift) - scaled.tr_mul(&inner)
            }
        };
        free.iter().zip(&solution).for_each(|(&p, &change)| step[p] = change);
        Some(step)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::{Purpose, Stream};

    #[test]
    fn both_spaces_give_one_gradient_and_one_step() {
        let (parameters, mut stream) = (9, Stream::new(1, Purpose::Optimizing, 0));
        let rows =
            DMatrix::from_fn(5, 11, |_, column| if column == 0 { 1.0 } else { stream.uniform() });
        let products = rows.tr_mul(&rows);
        let triangle = (0..11).flat_map(|row| (0..=row).map(move |column| (row, column)));
        let [small, large] = [
            (true, rows.transpose().as_slice().to_vec()),
            (false, triangle.map(|place| products[place]).collect()),
        ]
        .map(|(keeps_rows, derivatives)| {
            let sample = Sample { energies: Vec::new(), derivatives };
            let Covariances { gradient, means, overlap } =
                sample.covariances(Derivatives { parameters, keeps_rows, edge: None });
            let shift = DVector::from_fn(parameters, |p, _| 1e-3 * overlap.diagonal(p));
            let step = overlap.solve(&[0, 1, 2, 4, 5, 6, 8], &shift, &gradient).unwrap();
            let residual = overlap.times(&step) + shift.component_mul(&step) - &gradient;
            assert!(residual[4].abs() < 1e-12 && step[3] == 0.0 && step[4] != 0.0);
            [gradient, means, step]
        });
        assert!(small.iter().zip(&large).all(|(small, large)| (small - large).norm() < 1e-9));
    }
}
