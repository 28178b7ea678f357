//! Exact densities, laid beside a run's histograms.

use crate::report::{Curve, Densities};

/// Sets the curve's `exact` values, if the run has that curve.
pub(crate) fn add_curve(curve: &mut Option<Curve>, exact: &dyn Fn(f64) -> f64) {
    if let Some(curve) = curve {
        curve.exact = Some(curve.x.iter().map(|&x| exact(x)).collect());
    }
}

/// For `count` particles whose `density` depends on the radius alone.
pub(crate) fn add_radial(
    densities: &mut Densities,
    count: usize,
    dim: usize,
    density: &dyn Fn(f64) -> f64,
) {
    add_curve(&mut densities.radial, density);
    add_curve(&mut densities.radial_probability, &|r| {
        sphere_area(dim, r) * density(r) / count as f64
    });
}

/// The area of a sphere of radius `r`: two points in one dimension, a circle in two.
pub(super) fn sphere_area(dim: usize, r: f64) -> f64 {
    use std::f64::consts::PI;
    [2.0, 2.0 * PI * r, 4.0 * PI * r * r][dim - 1]
}
