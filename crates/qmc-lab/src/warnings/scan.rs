//! Warnings about a scan as a whole.

use super::{diffusion::LARGE_TIME_STEP, points, run::unused_keys};
use crate::keys::number::rounded;
use crate::link::Link;
use crate::report::{Report, ScanReport, Warning};

/// Sets the scan's `warnings`. `fitted` counts the points in the fit to dt = 0, where one is due.
pub(crate) fn judge_scan(scan: &mut ScanReport, link: &Link, fitted: Option<usize>) {
    let total = link.point_count();
    let mut warnings = Vec::new();
    if let Some(first) = scan.failures.first() {
        let (count, cause) = (scan.failures.len(), &first.message);
        let message = format!("{count} of the {total} points gave no result. {cause}");
        warnings.push(Warning::new("failed_points", message));
    }
    warnings.extend(points::by_cause(scan, total));
    warnings.extend(fitted.filter(|_| scan.finished).and_then(|count| poor_fit(scan, count)));
    warnings.extend(unused_keys(link));
    scan.warnings = warnings;
}

fn poor_fit(scan: &ScanReport, points: usize) -> Option<Warning> {
    let Some(fit) = &scan.extrapolation else {
        let message = "The fit to Δt = 0 needs sound runs at two time steps. Scan more, or \
                       smaller, values of `dt`.";
        return Some(Warning::new("poor_fit", message));
    };
    let is_large =
        |point: &&Report| point.warnings.iter().any(|found| found.code == LARGE_TIME_STEP);
    if let Some(dt) = scan.points.iter().filter(is_large).map(|point| point.step).reduce(f64::min) {
        let message = format!(
            "The bias is linear only for small time steps, so the value at Δt = 0 is in doubt. \
             Keep `dt` below {dt}."
        );
        return Some(Warning::new("poor_fit", message));
    }
    let chi_squared = fit.chi_squared?;
    // Chance exceeds this about once in a hundred fits.
    let limit = 1.0 + 4.0 * libm::sqrt(2.0 / (points - 2) as f64);
    (chi_squared > limit).then(|| {
        let message = format!(
            "The energies do not lie on a line (χ² is {} per degree of freedom), so the value at \
             Δt = 0 is in doubt. Scan smaller values of `dt`.",
            rounded(chi_squared)
        );
        Warning::new("poor_fit", message)
    })
}
