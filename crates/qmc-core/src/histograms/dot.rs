//! The histograms that only a round dot has: the conditional density, and each spin's density.

use super::arithmetic::{dot, remainder};
use super::bins::{Bins, Grid};
use crate::lanes::sqrt;
use crate::{Map, SpinDensity, Spins};
use alloc::vec::Vec;
use serde::{Deserialize, Serialize};

/// An electron counts as held while its radius is within this share of the chosen one.
const HOLDING_TOLERANCE: f64 = 0.15;

/// Checkpoints name a variant by its place in this list.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) enum OfDot {
    #[default]
    None,
    /// The spins have the same density, or there is only one.
    Alike(Conditional),
    BySpin(Conditional, [OfSpin; 2]),
}

/// The density of the other electrons while one is near (`radius`, 0).
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Conditional {
    radius: f64,
    grid: Grid,
    samples: u64,
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct OfSpin {
    electrons: usize,
    radial: Bins,
    grid: Grid,
}

impl OfDot {
    /// For electrons with this mean radius, out to `extent`.
    pub fn new(spins: Spins, mean_radius: f64, extent: f64) -> Self {
        // From six electrons on, some sit in the middle, and the ring lies beyond the mean radius.
        let radius = mean_radius * if spins.electrons() >= 6 { 1.12 } else { 1.0 };
        let conditional = Conditional { radius, grid: Grid::new(extent), samples: 0 };
        let of_spin = |electrons| OfSpin {
            electrons,
            radial: Bins::new(0.0, extent),
            grid: Grid::new(extent),
        };
        match spins {
            _ if spins.electrons() == 1 => Self::None,
            _ if spins.have_own_densities() => {
                Self::BySpin(conditional, [spins.up, spins.down].map(of_spin))
            }
            _ => Self::Alike(conditional),
        }
    }

    pub fn add<const D: usize>(&mut self, points: &[[f64; D]], turn: u64, batch: usize) {
        if let Self::Alike(conditional) | Self::BySpin(conditional, _) = self {
            conditional.add(points, remainder(turn, points.len()));
        }
        if let Self::BySpin(_, [up, down]) = self {
            for (index, point) in points.iter().enumerate() {
                let spin = if index < up.electrons { &mut *up } else { &mut *down };
                spin.radial.add(batch, sqrt(dot(point, point)));
                spin.grid.add(point[0], point[1]);
            }
        }
    }

    pub fn list_counters<'a>(&'a mut self, counters: &mut Vec<&'a mut [u64]>) {
        let (Conditional { grid, samples, .. }, spins) = match self {
            Self::None => return,
            Self::Alike(conditional) => (conditional, &mut [][..]),
            Self::BySpin(conditional, spins) => (conditional, &mut spins[..]),
        };
        counters.extend([grid.counts.as_mut_slice(), core::slice::from_mut(samples)]);
        for OfSpin { radial, grid, .. } in spins {
            counters.extend([radial.counts.as_mut_slice(), grid.counts.as_mut_slice()]);
        }
    }

    pub fn conditional(&self) -> Option<Map> {
        match self {
            Self::Alike(conditional) | Self::BySpin(conditional, _) => conditional.map(),
            Self::None => None,
        }
    }

    /// `volume` is that between two radii.
    pub fn by_spin(
        &self,
        configurations: f64,
        volume: &dyn Fn(f64, f64) -> f64,
    ) -> Vec<SpinDensity> {
        let Self::BySpin(_, spins) = self else { return Vec::new() };
        let density = |spin: &OfSpin| SpinDensity {
            map: Some(spin.grid.map(configurations, ["x", "y"])),
            radial: Some(spin.radial.curve(configurations, volume)),
        };
        spins.iter().map(density).collect()
    }
}

impl Conditional {
    /// The trap is round, so any electron at the right radius will do once the configuration is
    /// turned to bring it onto the x axis. The search for one must not favour any spin or any
    /// arrangement, so a fixed number are tried, from `first` on.
    fn add<const D: usize>(&mut self, points: &[[f64; D]], first: usize) {
        for held in [first, if first + 1 < points.len() { first + 1 } else { 0 }] {
            let radius = sqrt(dot(&points[held], &points[held]));
            if (radius - self.radius).abs() > HOLDING_TOLERANCE * self.radius {
                continue;
            }
            let along = points[held].map(|coordinate| coordinate / radius);
            let in_plane = sqrt(along[0] * along[0] + along[1] * along[1]);
            let across = [-along[1] / in_plane, along[0] / in_plane];
            self.samples += 1;
            for point in points[..held].iter().chain(&points[held + 1..]) {
                self.grid.add(dot(point, &along), point[0] * across[0] + point[1] * across[1]);
            }
        }
    }

    fn map(&self) -> Option<Map> {
        let held_at = Some([self.radius, 0.0]);
        (self.samples > 0)
            .then(|| Map { held_at, ..self.grid.map(self.samples as f64, ["x", "y"]) })
    }
}
