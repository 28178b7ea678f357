//! Which histograms a run keeps, and over what ranges.

use super::bins::{Bins, Grid};
use super::{Histograms, OfDot};
use crate::round::{Profile, Quantities, Round};
use crate::statistics::Moments;
use serde::{Deserialize, Serialize};

/// What the end of the warm-up showed. Only a run can tell how large an interacting cloud is.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct WarmupSummary {
    pub energy: Moments,
    sums: Quantities,
}

impl WarmupSummary {
    pub fn add(&mut self, round: &Round) {
        for tally in &round.tallies {
            self.energy.merge(tally.energy);
            self.sums.iter_mut().zip(tally.sums).for_each(|(total, sum)| *total += sum);
        }
    }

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
    pub fn of_particles(profile: &Profile, seen: &WarmupSummary) -> Self {
        let &Profile { particles, dim, cloud, .. } = profile;
        let radii = seen.sums[4] / seen.energy.count as f64;
        let radius = (radii / particles as f64).max(0.5 * cloud.length);
        let extent =
            round_up(cloud.extent.unwrap_or(1.25 * radius + cloud.tail * cloud.aspect.max(1.0)));
        let dot_spins = profile.spins_of_dot();
        let elliptical = cloud.aspect != 1.0;
        let along = |wanted: bool, extent: f64| wanted.then(|| Bins::new(-extent, extent));
        Self {
            particles,
            dim,
            radial: Some(Bins::new(0.0, extent)),
            along: [
                along(dim == 1 || cloud.lies_along_x, extent),
                None,
                along(elliptical, extent * cloud.aspect.min(1.0)),
            ],
            map: (dim > 1).then(|| Grid::new(extent)),
            map_axis: if elliptical { 2 } else { 1 },
            pair_distance: (particles > 1).then(|| Bins::new(0.0, round_up(1.6 * extent))),
            local_energy: Some(seen.energy_bins()),
            of_dot: dot_spins.map_or(OfDot::None, |spins| OfDot::new(spins, radius, extent)),
            ..Self::default()
        }
    }

    /// For the positions along a path, where `widths` are their standard deviations.
    pub fn of_path(widths: &[f64]) -> Self {
        let extent = |axis: usize| widths.get(axis).map(|width| round_up(4.0 * width));
        Self {
            particles: 1,
            dim: widths.len(),
            along: [0, 1, 2].map(|axis| extent(axis).map(|extent| Bins::new(-extent, extent))),
            map: extent(0).zip(extent(1)).map(|(x, y)| Grid::new(x.max(y))),
            map_axis: 1,
            ..Self::default()
        }
    }
}

/// To two digits, so that similar runs tend to share their bins.
fn round_up(length: f64) -> f64 {
    let unit = libm::pow(10.0, libm::floor(libm::log10(length)) - 1.0);
    libm::ceil(length / unit) * unit
}
