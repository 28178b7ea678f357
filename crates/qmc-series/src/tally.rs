//! The running analysis of values that may have weights.

use qmc_core::{Series, SeriesAnalysis};

/// So many weighted values are held back to find the centre, about which the rest then stream.
const HELD: usize = 1 << 16;

/// A weighted mean and variance, by West's update.
#[derive(Clone, Copy, Default)]
pub(super) struct Spread {
    pub mean: f64,
    weight: f64,
    squared_weights: f64,
    /// Σ w (x − mean)²
    squares: f64,
}

impl Spread {
    pub fn push(&mut self, value: f64, weight: f64) {
        if weight > 0.0 {
            let deviation = value - self.mean;
            self.weight += weight;
            self.squared_weights += weight * weight;
            self.mean += deviation * (weight / self.weight);
            self.squares += weight * deviation * (value - self.mean);
        }
    }

    /// How many equal weights would be as good: (Σ w)² / Σ w².
    pub fn effective_count(&self) -> f64 {
        if self.weight > 0.0 { self.weight * self.weight / self.squared_weights } else { 0.0 }
    }

    pub fn variance(&self) -> f64 {
        let count = self.effective_count();
        if count > 1.0 {
            (self.squares / self.weight * count / (count - 1.0)).max(0.0)
        } else {
            0.0
        }
    }

    /// The error of the mean, were the values independent.
    pub fn naive_error(&self) -> f64 {
        libm::sqrt(self.variance() / self.effective_count().max(1.0))
    }
}

pub(super) enum Tally {
    Plain(Series),
    Weighted(Box<Weighted>),
}

/// The mean Σ w x / Σ w is a ratio. To first order its error is that of the plain mean of
/// w (x − centre) / ⟨w⟩, for any centre close to the mean.
#[derive(Default)]
pub(super) struct Weighted {
    spread: Spread,
    held: Vec<(f64, f64)>,
    centre: Option<f64>,
    residuals: Series,
    weights: Series,
}

impl Tally {
    pub fn new(is_weighted: bool) -> Self {
        if is_weighted { Self::Weighted(Box::default()) } else { Self::Plain(Series::default()) }
    }

    pub fn push(&mut self, value: f64, weight: f64) {
        match self {
            Self::Plain(series) => series.push(value),
            Self::Weighted(weighted) => {
                weighted.spread.push(value, weight);
                weighted.held.push((value, weight));
                if weighted.held.len() == HELD {
                    weighted.release();
                }
            }
        }
    }

    /// The analysis, and how many values of equal weight it is worth.
    pub fn finish(self) -> (SeriesAnalysis, f64) {
        match self {
            Self::Plain(series) => {
                let analysis = series.analysis();
                let count = analysis.count as f64;
                (analysis, count)
            }
            Self::Weighted(mut weighted) => {
                (weighted.analysis(), weighted.spread.effective_count())
            }
        }
    }
}

impl Weighted {
    fn release(&mut self) -> f64 {
        let centre = *self.centre.get_or_insert(self.spread.mean);
        for (value, weight) in self.held.drain(..) {
            self.residuals.push(weight * (value - centre));
            self.weights.push(weight);
        }
        centre
    }

    fn analysis(&mut self) -> SeriesAnalysis {
        let centre = self.release();
        let (mut analysis, weights) = (self.residuals.analysis(), self.weights.analysis());
        let mean_weight = weights.estimate.mean;
        analysis.estimate.mean = self.spread.mean;
        analysis.variance = self.spread.variance();
        analysis.estimate.error /= mean_weight;
        analysis.naive_error /= mean_weight;
        for level in &mut analysis.blocking.levels {
            level.error /= mean_weight;
            level.uncertainty /= mean_weight;
        }
        for (window, weight) in analysis.windows.iter_mut().zip(weights.windows) {
            window.mean = centre + if weight.mean > 0.0 { window.mean / weight.mean } else { 0.0 };
        }
        analysis
    }
}
