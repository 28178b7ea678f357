//! Counts along a line, and on a square.

use crate::round::HISTOGRAM_CHAINS;
use crate::{Curve, CurveAxis, Map};
use alloc::{string::String, vec, vec::Vec};
use serde::{Deserialize, Serialize};

const BINS: usize = 100;
const GRID: usize = 72;
/// Fewer chains than this give no error.
const FEWEST_CHAINS: usize = 4;
/// A chain's bins, and one more for what falls outside them.
const ROW: usize = BINS + 1;

/// Counts in equal bins. What falls outside is left out, but is still part of the total that the
/// counts are divided by.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Bins {
    from: f64,
    per_unit: f64,
    /// A row for each chain.
    pub counts: Vec<u64>,
}

impl Bins {
    pub fn new(from: f64, to: f64) -> Self {
        Self { from, per_unit: BINS as f64 / (to - from), counts: vec![0; HISTOGRAM_CHAINS * ROW] }
    }

    #[inline]
    pub fn add(&mut self, chain: usize, value: f64) {
        let bin = bin_of((value - self.from) * self.per_unit, BINS).unwrap_or(BINS);
        self.counts[chain * ROW + bin] += 1;
    }

    /// The share of the counts in each bin over its `volume`, which is given the bin's two edges.
    /// None while nothing has been counted.
    pub fn curve(&self, axes: [CurveAxis; 2], volume: &dyn Fn(f64, f64) -> f64) -> Option<Curve> {
        let at = |bins: f64| self.from + bins / self.per_unit;
        let chains: Vec<_> =
            (self.counts.chunks(ROW).map(|row| (row, row.iter().sum::<u64>() as f64)))
                .filter(|&(_, samples)| samples > 0.0)
                .collect();
        let total: f64 = chains.iter().map(|(_, samples)| samples).sum();
        let share = |bin: usize| chains.iter().map(|(row, _)| row[bin]).sum::<u64>() as f64 / total;
        // From the scatter of the bin's share over the chains.
        let error = |bin: usize| {
            let mean = share(bin);
            let deviations =
                chains.iter().map(|(row, samples)| (samples, row[bin] as f64 / samples - mean));
            let squares: f64 = deviations.map(|(samples, gap)| samples * gap * gap).sum();
            // Even an empty bin is uncertain by a count.
            libm::sqrt(squares / (total * (chains.len() - 1) as f64)).max(1.0 / total)
        };
        let per_volume = |of_bin: &dyn Fn(usize) -> f64| {
            (0..BINS)
                .map(|bin| of_bin(bin) / volume(at(bin as f64), at(bin as f64 + 1.0)))
                .collect()
        };
        (total > 0.0).then(|| Curve {
            x: (0..BINS).map(|bin| at(bin as f64 + 0.5)).collect(),
            y: per_volume(&share),
            error: (chains.len() >= FEWEST_CHAINS).then(|| per_volume(&error)),
            exact: None,
            axes,
        })
    }
}

/// Counts on a square about the origin.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Grid {
    extent: f64,
    /// Row by row, and then the number of configurations.
    pub counts: Vec<u64>,
}

impl Grid {
    pub fn new(extent: f64) -> Self {
        Self { extent, counts: vec![0; GRID * GRID + 1] }
    }

    /// Counts the points of one configuration.
    #[inline]
    pub fn add(&mut self, points: impl Iterator<Item = [f64; 2]>) {
        let (extent, per_unit) = (self.extent, self.per_unit());
        for point in points {
            if let [Some(column), Some(row)] = point.map(|x| bin_of((x + extent) * per_unit, GRID))
            {
                self.counts[row * GRID + column] += 1;
            }
        }
        self.counts[GRID * GRID] += 1;
    }

    fn per_unit(&self) -> f64 {
        GRID as f64 / (2.0 * self.extent)
    }

    /// The points per unit area in a configuration. None while nothing has been counted.
    pub fn map(&self, axes: [&str; 2]) -> Option<Map> {
        let (&configurations, counts) = self.counts.split_last()?;
        let scale = self.per_unit() * self.per_unit() / configurations as f64;
        (configurations > 0).then(|| Map {
            axes: axes.map(String::from),
            extent: self.extent,
            size: GRID,
            values: counts.iter().map(|&count| (count as f64 * scale) as f32).collect(),
            held_at: None,
            centre: None,
        })
    }
}

#[inline]
fn bin_of(position: f64, bins: usize) -> Option<usize> {
    (position >= 0.0 && position < bins as f64).then_some(position as i32 as usize)
}
