use serde::{Deserialize, Serialize};

/// A measured value with its standard error.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Estimate {
    /// The best estimate.
    pub mean: f64,
    /// One standard deviation of `mean`.
    pub error: f64,
}

/// Count, mean and variance, kept about the mean so that a tiny variance survives rounding.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Moments {
    pub count: u64,
    pub mean: f64,
    /// Σ (x − mean)²
    pub squares: f64,
}

impl Moments {
    pub fn of(values: impl IntoIterator<Item = f64>) -> Self {
        let mut moments = Self::default();
        values.into_iter().for_each(|value| moments.push(value));
        moments
    }

    /// Many sets as one, in two passes and without a division for each.
    pub fn pooled(sets: impl Iterator<Item = Self> + Clone) -> Self {
        let Some(Self { mean: origin, .. }) = sets.clone().next() else { return Self::default() };
        let (count, offsets) = sets.clone().fold((0, 0.0), |(count, offsets), set| {
            (count + set.count, offsets + set.count as f64 * (set.mean - origin))
        });
        let mean = origin + offsets / count as f64;
        let about_mean =
            |set: Self| set.squares + set.count as f64 * (set.mean - mean) * (set.mean - mean);
        Self { count, mean, squares: sets.map(about_mean).sum() }
    }

    /// Welford's update.
    pub fn push(&mut self, value: f64) {
        self.count += 1;
        let deviation = value - self.mean;
        self.mean += deviation / self.count as f64;
        self.squares += deviation * (value - self.mean);
    }

    /// The update of Chan, Golub and LeVeque.
    pub fn merge(&mut self, other: Self) {
        if other.count == 0 {
            return;
        }
        let share = other.count as f64 / (self.count + other.count) as f64;
        let gap = other.mean - self.mean;
        self.squares += other.squares + gap * (gap * (self.count as f64 * share));
        self.mean += gap * share;
        self.count += other.count;
    }

    /// The unbiased variance; zero for fewer than two values.
    pub fn variance(&self) -> f64 {
        if self.count < 2 { 0.0 } else { self.squares / (self.count - 1) as f64 }
    }

    /// The error of the mean, were the values independent.
    pub fn naive_error(&self) -> f64 {
        libm::sqrt(self.variance() / self.count.max(1) as f64)
    }
}
