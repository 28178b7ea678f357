//! Engine 1 kept its histograms in fixed fields, and their totals apart from them.

use serde::{Deserialize, Serialize};
use std::ops::Range;

const BINS: usize = 100;
/// A row of bins for each chain, each with one more for what falls outside.
const COUNTS: usize = 16 * (BINS + 1);

#[derive(Deserialize)]
pub(super) struct Histograms {
    particles: usize,
    dim: usize,
    configurations: u64,
    points: u64,
    radial: Option<Bins>,
    along: [Option<Bins>; 3],
    map: Option<Grid>,
    map_axis: usize,
    pair_distance: Option<Bins>,
    local_energy: Option<Bins>,
    of_dot: OfDot,
}

#[derive(Serialize, Deserialize)]
struct Bins {
    from: f64,
    per_unit: f64,
    counts: Vec<u64>,
}

#[derive(Serialize, Deserialize)]
struct Grid {
    extent: f64,
    #[serde(skip_serializing)]
    _per_unit: f64,
    counts: Vec<u64>,
}

#[derive(Deserialize)]
enum OfDot {
    None,
    Alike(Conditional),
    /// With each spin's number of electrons.
    BySpin(Conditional, [(usize, Bins, Grid); 2]),
}

/// The radius, the counts, and the configurations that were counted.
type Conditional = (f64, Grid, u64);

#[derive(Serialize)]
#[serde(rename_all = "snake_case")]
enum Histogram {
    Radius { particles: Range<usize>, bins: Bins },
    Plane { particles: Range<usize>, axis: usize, grid: Grid },
    Coordinate { axis: usize, bins: Bins },
    PairDistance { bins: Bins },
    LocalEnergy { bins: Bins },
    Conditional { radius: f64, grid: Grid },
}

impl Bins {
    /// The first bins were those of format 1, which knew no chains. They join the first chain.
    fn upgraded(mut self, total: u64) -> Self {
        self.counts.resize(BINS + COUNTS, 0);
        let outside = total.saturating_sub(self.counts.iter().sum());
        let mut counts = self.counts.split_off(BINS);
        counts
            .iter_mut()
            .zip(self.counts.iter().chain([&outside]))
            .for_each(|(own, more)| *own += more);
        Self { counts, ..self }
    }
}

impl Grid {
    fn upgraded(mut self, configurations: u64) -> Self {
        self.counts.push(configurations);
        self
    }
}

impl Histograms {
    /// A walker has so many `coordinates`, of its particles or of its path.
    pub fn upgraded(self, coordinates: usize) -> impl Serialize {
        let Self { particles, configurations, points, map_axis: axis, .. } = self;
        let radius = |particles: Range<usize>, bins: Bins| Histogram::Radius {
            bins: bins.upgraded(configurations * particles.len() as u64),
            particles,
        };
        let plane = |particles, axis, grid: Grid| Histogram::Plane {
            particles,
            axis,
            grid: grid.upgraded(configurations),
        };
        let mut list = Vec::from_iter(self.radial.map(|bins| radius(0..particles, bins)));
        list.extend(
            self.map.map(|grid| plane(0..particles.max(coordinates / self.dim.max(1)), axis, grid)),
        );
        for (axis, bins) in self.along.into_iter().enumerate() {
            list.extend(
                bins.map(|bins| Histogram::Coordinate { axis, bins: bins.upgraded(points) }),
            );
        }
        list.extend(
            self.pair_distance.map(|bins| Histogram::PairDistance { bins: bins.upgraded(points) }),
        );
        list.extend(
            self.local_energy
                .map(|bins| Histogram::LocalEnergy { bins: bins.upgraded(configurations) }),
        );
        let (conditional, spins) = match self.of_dot {
            OfDot::None => (None, None),
            OfDot::Alike(conditional) => (Some(conditional), None),
            OfDot::BySpin(conditional, spins) => (Some(conditional), Some(spins)),
        };
        list.extend(conditional.map(|(radius, grid, held)| Histogram::Conditional {
            radius,
            grid: grid.upgraded(held),
        }));
        let mut first = 0;
        for (electrons, bins, grid) in spins.into_iter().flatten() {
            list.extend([
                radius(first..first + electrons, bins),
                plane(first..first + electrons, 1, grid),
            ]);
            first += electrons;
        }
        list
    }
}
