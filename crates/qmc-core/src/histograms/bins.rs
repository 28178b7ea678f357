use crate::round::BATCHES;
use crate::{Curve, Map};
use alloc::{string::String, vec, vec::Vec};
use serde::{Deserialize, Deserializer, Serialize};

const BINS: usize = 100;
const GRID: usize = 72;
/// Fewer batches than this give no error.
const FEWEST_BATCHES: usize = 4;
/// A batch's bins, and one more for what falls outside them.
const ROW: usize = BINS + 1;

/// Counts in equal bins along a line. What falls outside is left out, but is still part of the
/// total that the counts are divided by.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Bins {
    from: f64,
    per_unit: f64,
    /// The bins of samples without a batch, which are all that a checkpoint of format 1 holds.
    /// Then a row for each batch.
    #[serde(deserialize_with = "with_batches")]
    pub counts: Vec<u64>,
}

fn with_batches<'de, D: Deserializer<'de>>(saved: D) -> Result<Vec<u64>, D::Error> {
    let mut counts = Vec::deserialize(saved)?;
    counts.resize(BINS + BATCHES * ROW, 0);
    Ok(counts)
}

impl Bins {
    pub fn new(from: f64, to: f64) -> Self {
        Self { from, per_unit: BINS as f64 / (to - from), counts: vec![0; BINS + BATCHES * ROW] }
    }

    #[inline]
    pub fn add(&mut self, batch: usize, value: f64) {
        let bin = bin_of((value - self.from) * self.per_unit, BINS).unwrap_or(BINS);
        self.counts[BINS + batch * ROW + bin] += 1;
    }

    /// The counts over `total` and over each bin's `volume`, which is given its two edges.
    pub fn curve(&self, total: f64, volume: &dyn Fn(f64, f64) -> f64) -> Curve {
        let at = |bins: f64| self.from + bins / self.per_unit;
        let divisor = |bin: usize| total * volume(at(bin as f64), at(bin as f64 + 1.0));
        let (unbatched, rows) = self.counts.split_at(BINS);
        let batches: Vec<_> = (rows.chunks(ROW).map(|row| (row, row.iter().sum::<u64>() as f64)))
            .filter(|&(_, samples)| samples > 0.0)
            .collect();
        let count =
            |bin: usize| batches.iter().fold(unbatched[bin], |sum, (row, _)| sum + row[bin]);
        let error = |bin: usize| error_of_count(&batches, bin, count(bin)) / divisor(bin);
        Curve {
            x: (0..BINS).map(|bin| at(bin as f64 + 0.5)).collect(),
            y: (0..BINS).map(|bin| count(bin) as f64 / divisor(bin)).collect(),
            error: (batches.len() >= FEWEST_BATCHES).then(|| (0..BINS).map(error).collect()),
            exact: None,
        }
    }

    /// The probability per unit length.
    pub fn probability(&self, total: f64) -> Curve {
        self.curve(total, &|from, to| to - from)
    }
}

/// From the scatter of the bin's share over the batches, each given with its number of samples.
/// `count` may include samples without a batch; the variance grows in proportion.
fn error_of_count(batches: &[(&[u64], f64)], bin: usize, count: u64) -> f64 {
    let samples: f64 = batches.iter().map(|(_, samples)| samples).sum();
    let batched = batches.iter().map(|(row, _)| row[bin]).sum::<u64>() as f64;
    let deviation = |&(row, size): &(&[u64], f64)| row[bin] as f64 / size - batched / samples;
    let squares: f64 = batches.iter().map(|b| b.1 * deviation(b) * deviation(b)).sum();
    let variance = squares * samples / (batches.len() - 1) as f64;
    // Even an empty bin is uncertain by a count.
    libm::sqrt((variance * count as f64 / batched.max(1.0)).max(1.0))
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
            centre: None,
        }
    }
}

#[inline]
fn bin_of(position: f64, bins: usize) -> Option<usize> {
    (position >= 0.0 && position < bins as f64).then_some(position as i32 as usize)
}
