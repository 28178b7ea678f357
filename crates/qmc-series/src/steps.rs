//! One value for each step: the series itself, with and without its warm-up.

use super::{SeriesError, period, tally::Tally};
use qmc_core::SeriesAnalysis;

pub(super) struct Steps {
    skip: u64,
    count: u64,
    /// The whole series and the values after the cut. The first usable value tells their kind.
    tallies: Option<[Tally; 2]>,
    /// The latest usable value and its weight.
    latest: (f64, f64),
    /// The unusable values of the warm-up, and how many of them still lack a place in the trace.
    failed: u64,
    gap: u64,
    opening: Vec<f64>,
}

pub(super) struct Analyses {
    pub whole: SeriesAnalysis,
    pub kept: SeriesAnalysis,
    /// How many values of equal weight the kept ones are worth.
    pub effective_count: f64,
    /// The first kept values, one by one.
    pub opening: Vec<f64>,
    pub failed: u64,
}

impl Steps {
    pub fn new(skip: u64) -> Self {
        let (latest, opening) = Default::default();
        Self { skip, count: 0, tallies: None, latest, failed: 0, gap: 0, opening }
    }

    pub fn count(&self) -> u64 {
        self.count
    }

    pub fn skip(&self) -> u64 {
        self.skip
    }

    pub fn is_warming_up(&self) -> bool {
        self.count < self.skip
    }

    /// In the warm-up alone, either number may be NaN.
    pub fn push(&mut self, value: f64, weight: Option<f64>) {
        let is_kept = !self.is_warming_up();
        self.count += 1;
        if value.is_nan() || weight.is_some_and(f64::is_nan) {
            self.failed += 1;
            self.gap += 1;
            return;
        }
        let is_first = self.tallies.is_none();
        let [whole, kept] =
            self.tallies.get_or_insert_with(|| [(); 2].map(|()| Tally::new(weight.is_some())));
        let step = (value, weight.unwrap_or(1.0));
        // A neighbour stands in for a failed value, so that the trace keeps its numbering.
        let neighbour = if is_first { step } else { self.latest };
        (0..std::mem::take(&mut self.gap)).for_each(|_| whole.push(neighbour.0, neighbour.1));
        self.latest = step;
        whole.push(step.0, step.1);
        if is_kept && self.skip > 0 {
            kept.push(step.0, step.1);
        }
        if is_kept && self.opening.len() < period::VALUES_SEARCHED {
            self.opening.push(value);
        }
    }

    pub fn finish(self) -> Result<Analyses, SeriesError> {
        let Self { skip, count, opening, failed, .. } = self;
        let Some([whole, kept]) = self.tallies.filter(|_| skip < count) else {
            return Err(SeriesError::new(match count {
                0 => "The file holds no whole value.".into(),
                _ => format!("Skipping {skip} values leaves none: the series has {count}."),
            }));
        };
        let whole = whole.finish();
        let (kept, effective_count) = if skip > 0 { kept.finish() } else { whole.clone() };
        Ok(Analyses { whole: whole.0, kept, effective_count, opening, failed })
    }
}
