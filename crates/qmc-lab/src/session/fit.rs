//! The straight line through DMC energies that removes the time-step bias.

use crate::report::{Estimate, Extrapolation};

/// Weighted least squares through independent `(dt, energy)` points, if two `dt` differ.
pub(super) fn extrapolate(points: &[(f64, Estimate)]) -> Option<Extrapolation> {
    let &(first_dt, _) = points.first()?;
    if points.iter().all(|&(dt, _)| dt == first_dt) {
        return None;
    }
    // The floor gives the energies of an exact trial function equal, finite weights.
    let sum = |term: &dyn Fn(f64, f64) -> f64| -> f64 {
        let weighted = points.iter().map(|&(dt, energy)| {
            let error = energy.error.max(1e-13 * energy.mean.abs()).max(1e-30);
            term(dt, energy.mean) / (error * error)
        });
        weighted.sum()
    };
    let weight = sum(&|_, _| 1.0);
    let (mean_dt, mean_energy) = (sum(&|dt, _| dt) / weight, sum(&|_, energy| energy) / weight);
    let spread = sum(&|dt, _| (dt - mean_dt) * (dt - mean_dt));
    let slope = sum(&|dt, energy| (dt - mean_dt) * (energy - mean_energy)) / spread;
    let intercept = mean_energy - slope * mean_dt;
    let chi_squared = sum(&|dt, energy| {
        let residual = energy - intercept - slope * dt;
        residual * residual
    });
    let error = libm::sqrt(1.0 / weight + mean_dt * mean_dt / spread);
    Some(Extrapolation {
        energy: Estimate { mean: intercept, error },
        slope: Estimate { mean: slope, error: libm::sqrt(1.0 / spread) },
        chi_squared: (points.len() > 2).then(|| chi_squared / (points.len() - 2) as f64),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fit(points: &[(f64, f64, f64)]) -> Option<Extrapolation> {
        let points = points.iter().map(|&(dt, mean, error)| (dt, Estimate { mean, error }));
        extrapolate(&points.collect::<Vec<_>>())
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
