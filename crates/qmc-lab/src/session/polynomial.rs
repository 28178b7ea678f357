//! Polynomials in one or two variables, fitted to noisy energies.

use crate::report::{Estimate, Extrapolation};
use libm::{hypot, sqrt};
use nalgebra::{DMatrix, DVector};

/// An energy, and where it was measured. The lowest stands at the origin.
pub(super) type Sample = (Vec<f64>, Estimate);

/// What is known of the samples' noise.
#[derive(Clone, Copy)]
pub(super) enum Noise {
    Independent,
    /// As with one seed for all. Errors then add up plainly, which covers any correlation.
    Shared,
}

impl Noise {
    /// So many errors from zero are no chance. A shared noise's errors are upper bounds already.
    fn telling_errors(self) -> f64 {
        match self {
            Self::Independent => 4.0,
            Self::Shared => 2.0,
        }
    }
}

pub(super) struct Minimum {
    pub place: Vec<Estimate>,
    pub energy: Estimate,
    /// Per degree of freedom, if there is one and the noise is independent.
    pub chi_squared: Option<f64>,
}

/// None unless the samples enclose a minimum that stands out from their noise.
///
/// The errors include the effect of the highest power, which stands for all that are left out.
pub(super) fn minimum(samples: &[Sample], degree: u32, noise: Noise) -> Option<Minimum> {
    let fine = Fit::through(samples, degree, noise)?.minimum()?;
    let rough = Fit::through(samples, degree - 1, noise)?.minimum()?;
    let widened = |fine: &Estimate, rough: &Estimate| Estimate {
        mean: fine.mean,
        error: hypot(fine.error, fine.mean - rough.mean),
    };
    let is_enclosed = fine.place.iter().enumerate().all(|(axis, place)| {
        let is_beyond = |side: f64| samples.iter().any(|it| side * (it.0[axis] - place.mean) > 0.0);
        is_beyond(-1.0) && is_beyond(1.0)
    });
    is_enclosed.then(|| Minimum {
        place: fine.place.iter().zip(&rough.place).map(|(a, b)| widened(a, b)).collect(),
        energy: widened(&fine.energy, &rough.energy),
        chi_squared: fine.chi_squared,
    })
}

/// The straight line through independent energies against the time step, if two steps differ.
pub(super) fn line(points: &[(f64, Estimate)]) -> Option<Extrapolation> {
    points.iter().find(|point| point.0 != points[0].0)?;
    let samples = Vec::from_iter(points.iter().map(|&(dt, energy)| (vec![dt], energy)));
    let fit = Fit::through(&samples, 1, Noise::Independent)?;
    let [energy, slope] = [&[][..], &[0]].map(|axes| fit.read(&fit.derivatives(&[0.0], axes)));
    Some(Extrapolation { energy, slope, chi_squared: fit.chi_squared() })
}

/// A weighted least-squares fit. All that is read from it is linear in the samples' energies.
struct Fit<'a> {
    samples: &'a [Sample],
    noise: Noise,
    /// The variables are divided by these, which keeps the normal equations well conditioned.
    scales: Vec<f64>,
    /// The powers of the variables in each term.
    terms: Vec<[u32; 2]>,
    /// Gives the terms' factors from the energies.
    solver: DMatrix<f64>,
}

impl<'a> Fit<'a> {
    fn through(samples: &'a [Sample], degree: u32, noise: Noise) -> Option<Self> {
        let largest = |of: &dyn Fn(&Sample) -> f64| samples.iter().map(of).fold(0.0, f64::max);
        let dim = samples.first()?.0.len();
        let scales = Vec::from_iter((0..dim).map(|axis| largest(&|it| it.0[axis].abs())));
        let of_second = 0..=if dim > 1 { degree } else { 0 };
        let terms = of_second.flat_map(|q| (0..=degree - q).map(move |p| [p, q])).collect();
        let mut fit = Self { samples, noise, scales, terms, solver: DMatrix::zeros(0, 0) };

        let columns = Vec::from_iter(samples.iter().map(|(at, _)| fit.derivatives(at, &[])));
        let design = DMatrix::from_columns(&columns);
        // An exact point has no error, and must not outweigh all others.
        let worst = largest(&|it| it.1.error).max(1e-100);
        let weight = |sample: usize| libm::pow((samples[sample].1.error / worst).max(0.05), -2.0);
        let weighted = design.map_with_location(|_, sample, value| weight(sample) * value);
        fit.solver = (&weighted * design.transpose()).cholesky()?.solve(&weighted);
        (samples.len() >= fit.terms.len()).then_some(fit)
    }

    /// Each term at a place, differentiated once along each of `axes`.
    fn derivatives(&self, at: &[f64], axes: &[usize]) -> DVector<f64> {
        let factor = |axis: usize, power: u32| {
            let order = axes.iter().filter(|&&along| along == axis).count() as u32;
            let Some(left) = power.checked_sub(order) else { return 0.0 };
            let falling = f64::from((left + 1..=power).product::<u32>());
            let scale = self.scales[axis];
            falling * libm::pow(at[axis] / scale, left.into()) / libm::pow(scale, order.into())
        };
        let term =
            |powers: &[u32; 2]| (0..at.len()).map(|axis| factor(axis, powers[axis])).product();
        DVector::from_iterator(self.terms.len(), self.terms.iter().map(term))
    }

    /// The sum of the terms' factors, each times one of these.
    fn read(&self, multipliers: &DVector<f64>) -> Estimate {
        let shares = self.solver.tr_mul(multipliers);
        let parts = || shares.iter().zip(self.samples).map(|(share, (_, energy))| (share, energy));
        let errors = parts().map(|(share, energy)| (share * energy.error).abs());
        // Counted from one of the energies, a large constant in them costs no digits.
        let base = self.samples[0].1.mean;
        let rest: f64 = parts().map(|(share, energy)| share * (energy.mean - base)).sum();
        Estimate {
            mean: multipliers[0] * base + rest,
            error: match self.noise {
                Noise::Independent => sqrt(errors.map(|error| error * error).sum()),
                Noise::Shared => errors.sum(),
            },
        }
    }

    /// By Newton's method from the origin.
    fn minimum(&self) -> Option<Minimum> {
        let dim = self.scales.len();
        let mut at = vec![0.0; dim];
        for _ in 0..20 {
            let curvature = |row, column| self.read(&self.derivatives(&at, &[row, column]));
            let hessian = DMatrix::from_fn(dim, dim, |row, column| curvature(row, column).mean);
            let slopes = Vec::from_iter((0..dim).map(|axis| self.derivatives(&at, &[axis])));
            let steps = hessian.cholesky()?.solve(&DMatrix::from_columns(&slopes).transpose());
            let steps = Vec::from_iter(steps.row_iter().map(|row| self.read(&row.transpose())));
            if steps.iter().zip(&self.scales).all(|(step, scale)| step.mean.abs() < 1e-9 * scale) {
                // Noise on a level tail has minima too, but no curvature that stands out from it.
                let stands_out = |it: Estimate| it.mean > self.noise.telling_errors() * it.error;
                let place = at.iter().zip(steps).map(|(&mean, step)| Estimate { mean, ..step });
                return (0..dim).all(|axis| stands_out(curvature(axis, axis))).then(|| Minimum {
                    place: place.collect(),
                    energy: self.read(&self.derivatives(&at, &[])),
                    chi_squared: self.chi_squared(),
                });
            }
            at.iter_mut().zip(steps).for_each(|(place, step)| *place -= step.mean);
        }
        None
    }

    fn chi_squared(&self) -> Option<f64> {
        let squares = self.samples.iter().map(|(at, energy)| {
            let miss = energy.mean - self.read(&self.derivatives(at, &[])).mean;
            miss * miss / (energy.error * energy.error).max(1e-24)
        });
        let freedom = self.samples.len() - self.terms.len();
        let is_telling = freedom > 0 && matches!(self.noise, Noise::Independent);
        is_telling.then(|| squares.sum::<f64>() / freedom as f64)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fit(points: &[(f64, f64, f64)]) -> Option<Extrapolation> {
        let points = points.iter().map(|&(dt, mean, error)| (dt, Estimate { mean, error }));
        line(&points.collect::<Vec<_>>())
    }

    #[test]
    fn two_points_give_the_line_through_them() {
        // E(0) = 2 E(1) − E(2), so its error is √(4 · 0.2² + 0.3²).
        let line = fit(&[(1.0, 5.0, 0.2), (2.0, 7.0, 0.3)]).unwrap();
        assert!((line.energy.mean - 3.0).abs() < 1e-12 && (line.energy.error - 0.5).abs() < 1e-12);
        assert!((line.slope.mean - 2.0).abs() < 1e-12);
        assert!((line.slope.error - 0.13_f64.sqrt()).abs() < 1e-12);
        assert_eq!(line.chi_squared, None);
    }

    #[test]
    fn curvature_shows_in_chi_squared() {
        // The residuals of a parabola are 1/3, −2/3 and 1/3.
        let line = fit(&[(1.0, 1.0, 0.1), (2.0, 4.0, 0.1), (3.0, 9.0, 0.1)]).unwrap();
        assert!((line.chi_squared.unwrap() - 200.0 / 3.0).abs() < 1e-9);
    }

    #[test]
    fn degenerate_points_give_no_nonsense() {
        assert_eq!(fit(&[]), None);
        assert_eq!(fit(&[(0.1, 1.0, 0.1), (0.1, 1.1, 0.1)]), None);
        let exact = fit(&[(0.1, -0.5, 0.0), (0.2, -0.5, 0.0)]).unwrap().energy;
        assert!(exact.mean == -0.5 && exact.error < 1e-12);
    }
}
