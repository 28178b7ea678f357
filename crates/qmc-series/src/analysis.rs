//! From the values of a series to its report.

use super::{Question, SeriesError, SeriesReport, doubts, records::Records, steps::Steps, warmup};
use crate::weights::check_weight;
use qmc_core::SeriesAnalysis;
use qmc_core::{Trace, Warning};

/// Beyond this size a sum of squares could overflow.
pub(super) const LARGEST: f64 = 1e100;

/// Takes the values from a reader, along with its remarks on the file.
pub(super) struct Analyser {
    pub report: SeriesReport,
    /// Where the values go first, if they are not yet one for each step.
    pub records: Option<Records>,
    steps: Steps,
    read: u64,
}

impl Analyser {
    pub fn new(skip: u64) -> Self {
        Self { report: SeriesReport::default(), records: None, steps: Steps::new(skip), read: 0 }
    }

    /// Either number may be NaN if [`Self::stand_in`] gave it.
    pub fn push(&mut self, value: f64, weight: Option<f64>) -> Result<(), SeriesError> {
        self.read += 1;
        let Some(records) = &mut self.records else {
            check_weight(weight, self.read)?;
            self.steps.push(value, weight);
            return Ok(());
        };
        records.push(value)?;
        let (filled, length) = records.progress();
        if Some(filled) == length { self.end_record() } else { Ok(()) }
    }

    pub fn end_record(&mut self) -> Result<(), SeriesError> {
        let Some(records) = &mut self.records else { return Ok(()) };
        records.end_record(&mut self.steps, &mut self.report)
    }

    /// What to push for the value at this index, counted from 0, which is infinite, undefined or
    /// too large. That is no fault in the warm-up. Records judge for themselves, once they know
    /// its step.
    pub fn stand_in(&self, index: u64, fault: SeriesError) -> Result<f64, SeriesError> {
        match self.records.is_some() || index < self.steps.skip() {
            true => Ok(f64::NAN),
            false => Err(fault.asking(Question::Skip(index + 1))),
        }
    }

    pub fn values_read(&self) -> u64 {
        self.read
    }

    pub fn skips(&self) -> bool {
        self.steps.skip() > 0
    }

    pub fn warn_cut_off(&mut self, message: String) {
        self.report.warnings.push(Warning::new("cut_off", message));
    }

    pub fn finish(self) -> Result<SeriesReport, SeriesError> {
        let Self { mut report, mut steps, records, .. } = self;
        let walkers = match records {
            Some(records) => records.finish(&mut steps, &mut report)?,
            None => None,
        };
        let skip = steps.skip();
        let series = steps.finish()?;
        if series.effective_count == 0.0 {
            return Err(SeriesError::new("Every weight is zero.").asking(Question::Weights));
        } else if series.failed > 0 {
            report.notes.push(format!(
                "The warm-up has no usable number at {} of its steps; the trace shows a neighbour there.",
                series.failed
            ));
        }
        let kept = &series.kept;
        let mut report = SeriesReport {
            count: kept.count,
            mean: kept.estimate.mean,
            error: kept.estimate.error,
            variance: kept.variance,
            naive_error: kept.naive_error,
            skipped: skip,
            suggested_skip: warmup::suggest_skip(&series.whole),
            trace: trace(&series.whole, skip),
            blocking: kept.blocking.clone(),
            ..report
        };
        let needs_plateau = walkers.as_ref().is_none_or(|table| table.amend(&mut report, kept));
        let better_skip = report.suggested_skip.filter(|&cut| cut > skip);
        let counted = if walkers.is_some() { "steps" } else { "values" };
        let doubts = doubts::of(&series, better_skip, counted, needs_plateau);
        let growth = if report.naive_error > 0.0 { report.error / report.naive_error } else { 1.0 };
        report.tau = growth * growth;
        report.warnings.extend(doubts);
        Ok(report)
    }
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
