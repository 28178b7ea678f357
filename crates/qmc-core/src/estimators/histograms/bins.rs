//! Counts along a line, and on a square.

use super::Counted;
use crate::lanes::{Backend, Lanes, Mask};
use crate::round::HISTOGRAM_CHAINS;
use crate::{Curve, CurveAxis, Map};
use alloc::{string::String, vec, vec::Vec};
use core::ops::Range;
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

    /// Counts the `value` of each of the `items`, such as particles.
    #[inline(always)]
    pub fn add<B: Backend>(
        &mut self,
        walkers: Counted<B>,
        items: Range<usize>,
        value: impl Fn(usize) -> Lanes<B>,
    ) {
        let (from, per_unit, counts) = (self.from, self.per_unit, &mut self.counts[..]);
        let rows = walkers.chains * ROW as f64;
        for item in items {
            let position = (value(item) - from) * per_unit;
            let bins =
                is_within(position, BINS).select(position.floor(), Lanes::splat(BINS as f64));
            tally(counts, rows + bins, walkers.is_present);
        }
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

    /// Counts the configurations that are `wanted`, and in them the `point` of each of the `items`.
    #[inline(always)]
    pub fn add<B: Backend>(
        &mut self,
        wanted: Mask<B>,
        items: impl Iterator<Item = usize>,
        point: impl Fn(usize) -> [Lanes<B>; 2],
    ) {
        let (extent, per_unit, counts) = (self.extent, self.per_unit(), &mut self.counts[..]);
        for item in items {
            let [x, y] = point(item);
            let (columns, rows) = ((x + extent) * per_unit, (y + extent) * per_unit);
            let is_counted = wanted & is_within(columns, GRID) & is_within(rows, GRID);
            tally(
                counts,
                is_counted.keep(rows.floor() * GRID as f64 + columns.floor()),
                is_counted,
            );
        }
        counts[GRID * GRID] += wanted.ones().sum::<u64>();
    }

    #[inline(always)]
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

#[inline(always)]
fn is_within<B: Backend>(position: Lanes<B>, bins: usize) -> Mask<B> {
    Lanes::zero().less_than(position) & position.less_than(Lanes::splat(bins as f64))
}

/// The lanes that are not counted add zero, which is quicker than to branch.
#[inline(always)]
fn tally<B: Backend>(counts: &mut [u64], cells: Lanes<B>, is_counted: Mask<B>) {
    for (cell, one) in cells.indices().zip(is_counted.ones()) {
        counts[cell] += one;
    }
}
