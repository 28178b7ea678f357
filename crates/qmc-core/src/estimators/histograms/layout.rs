//! Which histograms a run keeps, and over what ranges.

use super::bins::{Bins, Grid};
use super::{Histogram, Histograms};
use crate::problem::Problem;
use crate::statistics::Moments;
use crate::wavefunction::Cloud;
use alloc::{vec, vec::Vec};
use core::ops::Range;
use serde::{Deserialize, Serialize};

/// What the end of the warm-up showed. Only a run can tell how large an interacting cloud is.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct WarmupSummary {
    pub energy: Moments,
    /// The sum of the mean radius over those samples.
    pub radii: f64,
}

impl WarmupSummary {
    fn energy_bins(&self) -> Bins {
        // An eigenstate has no spread at all.
        let least = 1e-6 * self.energy.mean.abs().max(1e-6);
        let reach = 4.0 * libm::sqrt(self.energy.variance()).max(least);
        // The mean falls in the middle of a bin, so that a sharp peak is not split by rounding.
        let centre = self.energy.mean + reach / 100.0;
        Bins::new(centre - reach, centre + reach)
    }
}

impl Histograms {
    pub fn of_particles(problem: &Problem, cloud: &Cloud, seen: &WarmupSummary) -> Self {
        let &Problem { particles, dim, .. } = problem;
        let radius = (seen.radii / seen.energy.count as f64).max(0.5 * cloud.length);
        let extent =
            round_up(cloud.extent.unwrap_or(1.25 * radius + cloud.tail * cloud.aspect.max(1.0)));
        let is_elliptical = cloud.aspect != 1.0;
        let radial = |particles| Histogram::Radius { particles, bins: Bins::new(0.0, extent) };
        let plane = |particles, axis| Histogram::Plane { particles, axis, grid: Grid::new(extent) };

        let mut list =
            vec![radial(0..particles), Histogram::LocalEnergy { bins: seen.energy_bins() }];
        if dim > 1 {
            list.push(plane(0..particles, if is_elliptical { 2 } else { 1 }));
        }
        if dim == 1 || cloud.lies_along_x {
            list.push(along(0, extent));
        }
        if is_elliptical {
            list.push(along(2, extent * cloud.aspect.min(1.0)));
        }
        if particles > 1 {
            list.push(Histogram::PairDistance { bins: Bins::new(0.0, round_up(1.6 * extent)) });
        }
        if let Some(spins) = problem.spins_of_dot().filter(|_| particles > 1) {
            // From six electrons on, some sit in the middle, and the ring lies beyond the mean radius.
            let radius = radius * if particles >= 6 { 1.12 } else { 1.0 };
            list.push(Histogram::Conditional { radius, grid: Grid::new(extent) });
            let of_spin =
                |electrons: Range<usize>| [radial(electrons.clone()), plane(electrons, 1)];
            if spins.have_own_densities() {
                list.extend(spins.equal_and_opposite(0).map(of_spin).into_iter().flatten());
            }
        }
        Self(list)
    }

    /// For a path of so many points, where `widths` are their standard deviations.
    pub fn of_path(points: usize, widths: &[f64]) -> Self {
        let extents = Vec::from_iter(widths.iter().map(|width| round_up(4.0 * width)));
        let mut list =
            Vec::from_iter(extents.iter().enumerate().map(|(axis, &it)| along(axis, it)));
        if let [x, y, ..] = extents[..] {
            list.push(Histogram::Plane {
                particles: 0..points,
                axis: 1,
                grid: Grid::new(x.max(y)),
            });
        }
        Self(list)
    }
}

fn along(axis: usize, extent: f64) -> Histogram {
    Histogram::Coordinate { axis, bins: Bins::new(-extent, extent) }
}

/// To two digits, so that similar runs tend to share their bins.
fn round_up(length: f64) -> f64 {
    let unit = libm::pow(10.0, libm::floor(libm::log10(length)) - 1.0);
    libm::ceil(length / unit) * unit
}
