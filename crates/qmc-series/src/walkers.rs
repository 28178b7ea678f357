//! A table of walkers and steps. Their mean at each step is the series, and the scatter of their
//! own means is an error that needs no plateau.

use super::{
    Question, SeriesError, SeriesReport, columns, doubts::FEWEST_WINDOWS, steps::Steps,
    tally::Spread,
};
use qmc_core::SeriesAnalysis;
use qmc_core::Warning;

const MANY: u64 = qmc_core::MANY_WALKERS as u64;
/// If blocking gives so many times the scatter's error, the walkers are not independent.
const TOGETHER: f64 = 2.0;
/// If the scatter gives so many times the error of a plateau, they sample different things.
const APART: f64 = 4.0;

pub(super) struct WalkerTable {
    /// Whether each record is a walker; otherwise it is a step.
    is_by_walker: bool,
    /// How many records at the start, and how many places in each, only number the others.
    numbering_records: usize,
    numbering_places: usize,
    records: u64,
    /// For each place in a record, the mean over the records that count.
    means: Vec<f64>,
    walker_means: Spread,
    values: Spread,
}

impl WalkerTable {
    pub fn new(is_by_walker: bool, first: &[Vec<f64>], report: &mut SeriesReport) -> Self {
        // A few measurements may rise evenly by chance, but hardly as 0, 1, 2 or 1, 2, 3.
        let is_natural =
            |line: &[f64]| [[0.0, 1.0], [1.0, 2.0]].iter().any(|it| line.starts_with(it));
        let numbers = |line: &[f64]| columns::counts(line) && (line.len() >= 8 || is_natural(line));
        // The corner may belong to either numbering.
        let has_heading = first.len() > 1 && numbers(&first[0][usize::from(first[0].len() > 2)..]);
        let starts: Vec<_> = first[usize::from(has_heading)..].iter().map(|it| it[0]).collect();
        let has_index = first[0].len() > 1 && numbers(&starts);
        let (across, along) =
            if is_by_walker { ("steps", "walkers") } else { ("walkers", "steps") };
        for (_, what) in [(has_heading, across), (has_index, along)].iter().filter(|it| it.0) {
            report.notes.push(format!("The numbers that count the {what} are left out."));
        }
        Self {
            is_by_walker,
            numbering_records: has_heading.into(),
            numbering_places: has_index.into(),
            records: 0,
            means: vec![0.0; first[0].len() - usize::from(has_index)],
            walker_means: Spread::default(),
            values: Spread::default(),
        }
    }

    pub fn add(&mut self, record: &[f64], steps: &mut Steps) -> Result<(), SeriesError> {
        if std::mem::take(&mut self.numbering_records) > 0 {
            return Ok(());
        }
        let (record, skip) = (&record[self.numbering_places..], steps.skip());
        let (mut kept, mut all) = (Spread::default(), Spread::default());
        for (place, (&value, mean)) in record.iter().zip(&mut self.means).enumerate() {
            let (walker, step) = match self.is_by_walker {
                true => (self.records, place as u64),
                false => (place as u64, self.records),
            };
            if step >= skip && value.is_nan() {
                let message = format!(
                    "Step {} of walker {} is not a finite number, or is too large to square.",
                    step + 1,
                    walker + 1
                );
                return Err(SeriesError::new(message).asking(Question::Skip(step + 1)));
            } else if step >= skip {
                kept.push(value, 1.0);
                self.values.push(value, 1.0);
            }
            if self.is_by_walker {
                *mean += (value - *mean) / (walker + 1) as f64;
            } else {
                all.push(value, 1.0);
                *mean +=
                    if step >= skip { (value - *mean) / (step - skip + 1) as f64 } else { 0.0 };
            }
        }
        match self.is_by_walker {
            true => self.walker_means.push(kept.mean, 1.0),
            false => steps.push(all.mean, None),
        }
        self.records += 1;
        Ok(())
    }

    /// Hands on what only the whole table could tell.
    pub fn close(&mut self, steps: &mut Steps) {
        for &mean in &self.means {
            match self.is_by_walker {
                true => steps.push(mean, None),
                false => self.walker_means.push(mean, 1.0),
            }
        }
    }

    /// Turns the report on the series of the steps' means into that on all values.
    /// True if its error still rests on the blocking curve.
    pub fn amend(&self, report: &mut SeriesReport, steps: &SeriesAnalysis) -> bool {
        let walkers = if self.is_by_walker { self.records } else { self.means.len() as u64 };
        let (scatter, blocked) = (self.walker_means.naive_error(), report.error);
        let are_together = walkers >= MANY && blocked > TOGETHER * scatter;
        let trusts_scatter = walkers >= MANY && !are_together && scatter > 0.0;
        report.error = if trusts_scatter { scatter } else { blocked.max(scatter) };
        report.count = walkers * steps.count;
        (report.variance, report.naive_error) = (self.values.variance(), self.values.naive_error());
        report.walkers = Some(walkers);
        report.walker_error = (walkers > 1).then_some(scatter);

        let source = match (trusts_scatter, are_together) {
            (true, _) => "The error is from the scatter of their own means",
            (_, true) => "They rise and fall together, so the error is from blocking",
            _ => "The error is the larger of those from blocking and from their scatter",
        };
        report.notes.push(format!(
            "The table is read as {walkers} walkers of {} steps, and the series is their mean at \
             each step. {source}.",
            steps.count + report.skipped
        ));
        if steps.blocking.plateau && scatter > APART * blocked {
            report.warnings.push(Warning::new(
                "walkers_disagree",
                "The walkers' means differ by more than their own noise allows. Some are stuck, or \
                 they are not one quantity: check which way the table runs, and what it holds.",
            ));
        }
        if trusts_scatter && steps.windows.len() <= FEWEST_WINDOWS {
            report.warnings.push(Warning::new(
                "too_short",
                "So few steps cannot show whether the walkers have forgotten their start. If they \
                 have not, the mean is biased. Run for longer.",
            ));
        }
        !trusts_scatter
    }
}
