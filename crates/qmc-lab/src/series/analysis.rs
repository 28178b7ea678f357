//! From the values of a series to its report.

use super::{SeriesError, SeriesReport, warmup};
use crate::report::{Trace, Warning};
use qmc_core::{Series, SeriesAnalysis};

/// Beyond this size a sum of squares could overflow.
pub(super) const LARGEST: f64 = 1e100;

/// Takes the values from a reader, along with its remarks on the file.
pub(super) struct Analyser {
    pub report: SeriesReport,
    whole: Series,
    /// The values after the cut, if there is one.
    kept: Series,
    skip: u64,
    read: u64,
}

impl Analyser {
    pub fn new(skip: u64) -> Self {
        let (whole, kept) = Default::default();
        Self { report: SeriesReport::default(), whole, kept, skip, read: 0 }
    }

    pub fn push(&mut self, value: f64) {
        self.whole.push(value);
        if self.skip > 0 && self.read >= self.skip {
            self.kept.push(value);
        }
        self.read += 1;
    }

    pub fn values_read(&self) -> u64 {
        self.read
    }

    pub fn skips(&self) -> bool {
        self.skip > 0
    }

    pub fn warn_cut_off(&mut self, message: String) {
        self.report.warnings.push(Warning::new("cut_off", message));
    }

    pub fn finish(self) -> Result<SeriesReport, SeriesError> {
        let Self { mut report, skip, read, .. } = self;
        if read == 0 {
            return Err(SeriesError::new("The file holds no whole value."));
        } else if skip >= read {
            let message = format!("Skipping {skip} values leaves none: the series has {read}.");
            return Err(SeriesError::new(message));
        }
        let whole = self.whole.analysis();
        let kept = if skip > 0 { self.kept.analysis() } else { whole.clone() };
        let suggested_skip = warmup::suggest_skip(&whole);
        report.warnings.extend(doubts(&kept, suggested_skip.filter(|&cut| cut > skip)));
        Ok(SeriesReport {
            count: kept.count,
            mean: kept.estimate.mean,
            error: kept.estimate.error,
            tau: kept.tau,
            variance: kept.variance,
            naive_error: kept.naive_error,
            skipped: skip,
            suggested_skip,
            trace: trace(&whole, skip),
            blocking: kept.blocking,
            ..report
        })
    }
}

fn doubts(series: &SeriesAnalysis, better_skip: Option<u64>) -> Vec<Warning> {
    if series.count == 1 {
        return vec![Warning::new("too_short", "One value has no error bar.")];
    }
    if series.variance == 0.0 {
        let message = "Every value is the same, so the error is 0. Either the trial function is an \
                       exact eigenstate, or the walker never moves: check your acceptance rate.";
        return vec![Warning::new("constant", message)];
    }
    let drift = match better_skip {
        Some(cut) => Some(format!(
            "The series is not stationary: about the first {cut} values look like a warm-up, \
             which biases the mean. Leave them out."
        )),
        None => series.drifts.then(|| {
            "The series is not stationary: it drifts, so its mean and error bar say little. \
             Warm up for longer, and hold the parameters still while measuring."
                .into()
        }),
    };
    let short = (!series.blocking.plateau).then_some(
        "The blocking curve does not level off, so the true error may be larger. Run for longer, \
         and check that the file holds single measurements, not a running mean.",
    );
    let drift = drift.map(|message| Warning::new("not_equilibrated", message));
    drift.into_iter().chain(short.map(|message| Warning::new("too_short", message))).collect()
}

fn trace(whole: &SeriesAnalysis, skip: u64) -> Trace {
    let windows = whole.windows.iter();
    let mut trace = Trace::default();
    trace.time = windows.clone().map(|it| it.start as f64 + 0.5 * it.count as f64).collect();
    trace.value = windows.map(|window| window.mean).collect();
    trace.error = vec![0.0; whole.windows.len()];
    (trace.warmup_end, trace.end) = (skip as f64, whole.count as f64);
    trace
}
