use qmc_core::{BlockingCurve, Comparison, Estimate, Finding, Trace, Warning};
use serde::{Deserialize, Serialize};

/// The error analysis of a series: what `qmc block --json` prints. Every number is finite.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct SeriesReport {
    /// The number of values analysed: all but the `skipped` ones.
    pub count: u64,
    /// Their mean, weighted if there are `weights`.
    pub mean: f64,
    /// The standard error of the mean: from blocking, or from the scatter of many walkers.
    pub error: f64,
    /// The autocorrelation time 1 + 2 Σ ρ(t), in values.
    pub tau: f64,
    /// The variance of single values.
    pub variance: f64,
    /// The error, were the values independent.
    pub naive_error: f64,
    /// What to distrust, and what to change.
    pub warnings: Vec<Warning>,
    /// Sentences on how the file was read: the column taken, a title passed over.
    pub notes: Vec<String>,
    /// The column that was analysed.
    pub column: Column,
    /// Every column that holds numbers.
    pub columns: Vec<Column>,
    /// The column of the weights, if any were applied.
    pub weights: Option<Column>,
    /// How many walkers there are, if the file was read as walkers. Then the series, of which
    /// `skipped`, `suggested_skip`, `blocking` and `trace` speak, is their mean at each step.
    pub walkers: Option<u64>,
    /// The error from the scatter of the walkers' own means, if there are several.
    pub walker_error: Option<f64>,
    /// How many values were left out at the start, as requested.
    pub skipped: u64,
    /// How many values at the start look like a warm-up. It is never applied unasked.
    pub suggested_skip: Option<u64>,
    /// The error against the block size.
    pub blocking: BlockingCurve,
    /// The whole series against the number of the value, thinned; `warmup_end` is `skipped`.
    pub trace: Trace,
}

/// A column of numbers in a file.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Column {
    /// Its place, counted from 1.
    pub number: usize,
    /// Its heading, if it has one.
    pub name: Option<String>,
}

/// How far apart two estimates of one quantity lie.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Distance {
    /// Their difference over their combined error; none when neither has an error.
    pub sigmas: Option<f64>,
    /// Whether chance explains the difference; none when it is too close to call.
    pub agrees: Option<bool>,
    /// The verdict as a sentence.
    pub message: String,
}

impl Distance {
    /// Compares the mean of a user's series with the energy of one of our runs.
    pub fn between(theirs: Estimate, ours: Estimate) -> Self {
        let Comparison { difference, sigmas, finding } = Comparison::of(theirs, ours);
        let side = if difference.mean > 0.0 { "above" } else { "below" };
        let (agrees, verdict) = match finding {
            Finding::Equal | Finding::Agree => (Some(true), "They agree."),
            Finding::Unclear => {
                (None, "Chance does that in one pair of runs in twenty or fewer: run longer.")
            }
            Finding::Differ => (
                Some(false),
                "They disagree. Check that the system and the parameters are the same, cut the \
                 warm-up, and then compare local energies with the probe.",
            ),
        };
        let message = match sigmas {
            Some(sigmas) => format!("Your mean is {:.1} σ {side} ours. {verdict}", sigmas.abs()),
            None if finding == Finding::Equal => {
                "Neither value has a statistical error, and they are equal.".into()
            }
            None => format!("Neither value has a statistical error, yet yours is {side} ours."),
        };
        Self { sigmas, agrees, message }
    }
}
