use crate::{Curve, Map};
use alloc::{string::String, vec, vec::Vec};
use serde::{Deserialize, Serialize};

const BINS: usize = 100;
const GRID: usize = 72;

/// Counts in equal bins along a line. What falls outside is left out, but is still part of the
/// total that the counts are divided by.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Bins {
    from: f64,
    per_unit: f64,
    pub counts: Vec<u64>,
}

impl Bins {
    pub fn new(from: f64, to: f64) -> Self {
        Self { from, per_unit: BINS as f64 / (to - from), counts: vec![0; BINS] }
    }

    #[inline]
    pub fn add(&mut self, value: f64) {
        if let Some(bin) = bin_of((value - self.from) * self.per_unit, BINS) {
            self.counts[bin] += 1;
        }
    }

    /// The counts over `total` and over each bin's `volume`, which is given its two edges.
    pub fn curve(&self, total: f64, volume: &dyn Fn(f64, f64) -> f64) -> Curve {
        let at = |bins: f64| self.from + bins / self.per_unit;
        let point = |(bin, &count): (usize, &u64)| {
            let bin = bin as f64;
            (at(bin + 0.5), count as f64 / (total * volume(at(bin), at(bin + 1.0))))
        };
        let (x, y) = self.counts.iter().enumerate().map(point).unzip();
        Curve { x, y, exact: None }
    }

    /// The probability per unit length.
    pub fn probability(&self, total: f64) -> Curve {
        self.curve(total, &|from, to| to - from)
    }
}

/// Counts on a square about the origin.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Grid {
    extent: f64,
    per_unit: f64,
    pub counts: Vec<u64>,
}

impl Grid {
    pub fn new(extent: f64) -> Self {
        Self { extent, per_unit: GRID as f64 / (2.0 * extent), counts: vec![0; GRID * GRID] }
    }

    #[inline]
    pub fn add(&mut self, x: f64, y: f64) {
        let cell = |coordinate: f64| bin_of((coordinate + self.extent) * self.per_unit, GRID);
        if let (Some(column), Some(row)) = (cell(x), cell(y)) {
            self.counts[row * GRID + column] += 1;
        }
    }

    /// The counts per unit area, over `total`.
    pub fn map(&self, total: f64, axes: [&str; 2]) -> Map {
        let scale = self.per_unit * self.per_unit / total;
        Map {
            axes: axes.map(String::from),
            extent: self.extent,
            size: GRID,
            values: self.counts.iter().map(|&count| (count as f64 * scale) as f32).collect(),
            held_at: None,
        }
    }
}

#[inline]
fn bin_of(position: f64, bins: usize) -> Option<usize> {
    (position >= 0.0 && position < bins as f64).then_some(position as i32 as usize)
}
