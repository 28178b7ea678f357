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
        if self.count == (CAPACITY as u64) << self.merges {
            self.sums = self.sums.chunks(2).map(|pair| pair.iter().sum()).collect();
            self.merges += 1;
        }
        match self.sums.get_mut((self.count >> self.merges) as usize) {
            Some(sum) => *sum += value,
            None => self.sums.push(value),
        }
        self.count += 1;
    }

    /// All windows have one width, but the last may be short.
    pub fn to_vec(&self) -> Vec<Window> {
        let width = 1 << self.merges;
        let window = |(index, sum): (usize, &f64)| {
            let start = index as u64 * width;
            let count = width.min(self.count - start);
            Window { start, count, mean: sum / count as f64 }
        };
        self.sums.iter().enumerate().map(window).collect()
    }
}
