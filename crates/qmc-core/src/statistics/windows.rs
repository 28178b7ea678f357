use alloc::vec::Vec;
use serde::{Deserialize, Serialize};

/// The mean of consecutive values of a series.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Window {
    /// The index of the first value.
    pub start: u64,
    /// How many values it holds.
    pub count: u64,
    /// Their mean.
    pub mean: f64,
}

/// A series thinned to at most `CAPACITY` windows: when they run out, neighbours merge.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Windows<const CAPACITY: usize> {
    sums: Vec<f64>,
    merges: u32,
    count: u64,
}

impl<const CAPACITY: usize> Windows<CAPACITY> {
    pub fn push(&mut self, value: f64) {
        self.extend(1, [value].into_iter());
    }

    /// Adds values to windows that began `unit` values wide. One series keeps to one unit.
    pub fn extend(&mut self, unit: u64, mut values: impl ExactSizeIterator<Item = f64>) {
        while values.len() > 0 {
            if self.count == self.sums.len() as u64 * (unit << self.merges) {
                if self.sums.len() == CAPACITY {
                    self.sums = self.sums.chunks(2).map(|pair| pair.iter().sum()).collect();
                    self.merges += 1;
                }
                self.sums.push(0.0);
            }
            let room = self.sums.len() as u64 * (unit << self.merges) - self.count;
            let taken = room.min(values.len() as u64);
            if let Some(sum) = self.sums.last_mut() {
                *sum = values.by_ref().take(taken as usize).fold(*sum, |sum, value| sum + value);
            }
            self.count += taken;
        }
    }

    /// Makes it `own` times itself plus `factor` times another series of the same length.
    pub fn combine(&mut self, own: f64, factor: f64, other: &Self) {
        for (sum, others) in self.sums.iter_mut().zip(&other.sums) {
            *sum = own * *sum + factor * others;
        }
    }

    /// All windows have one width, but the last may be short.
    pub fn to_vec(&self) -> Vec<Window> {
        self.in_units(1)
    }

    /// As [`Self::to_vec`], for the `unit` that [`Self::extend`] was given.
    pub fn in_units(&self, unit: u64) -> Vec<Window> {
        let width = unit << self.merges;
        let window = |(index, sum): (usize, &f64)| {
            let start = index as u64 * width;
            let count = width.min(self.count - start);
            Window { start, count, mean: sum / count as f64 }
        };
        self.sums.iter().enumerate().map(window).collect()
    }
}
