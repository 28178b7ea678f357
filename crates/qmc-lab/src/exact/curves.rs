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

/// For one particle in one dimension.
pub(crate) fn add_on_line(densities: &mut Densities, density: &dyn Fn(f64) -> f64) {
    let centre = densities.centre.as_ref().map_or(0.0, |centre| centre[0]);
    add_curve(&mut densities.along_x, density);
    add_radial(densities, 1, 1, &|r| (density(centre - r) + density(centre + r)) / 2.0);
}

/// For one particle whose `density` depends on the radius alone, and is negligible past `end`.
pub(crate) fn add_along_axes(
    densities: &mut Densities,
    dim: usize,
    end: f64,
    density: &dyn Fn(f64) -> f64,
) {
    const SHELLS: u32 = 400;

    let width = end / f64::from(SHELLS);
    let across = |x: f64| -> f64 {
        let distances = (0..SHELLS).map(|shell| (f64::from(shell) + 0.5) * width);
        distances.map(|s| density(libm::hypot(x, s)) * sphere_area(dim - 1, s) * width).sum()
    };
    for curve in [&mut densities.along_x, &mut densities.along_y, &mut densities.along_z] {
        add_curve(curve, &across);
    }
}

/// The area of a sphere of radius `r`: two points in one dimension, a circle in two.
pub(super) fn sphere_area(dim: usize, r: f64) -> f64 {
    use std::f64::consts::PI;
    [2.0, 2.0 * PI * r, 4.0 * PI * r * r][dim - 1]
}
