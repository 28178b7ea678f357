//! A stream of values, folded into records: those of walkers, or of several quantities.

use super::{
    Question, SeriesError, SeriesOptions, SeriesReport, Walkers,
    columns::{self, Candidate, Choice},
    steps::Steps,
    walkers::WalkerTable,
    weights::check_weight,
};
use qmc_core::Warning;

/// The most values that are held at once, as one record or as the first few.
pub(super) const MOST_HELD: usize = 2_000_000;
/// So many records show which places merely count.
const SAMPLE_RECORDS: usize = 16;

pub(super) struct Records {
    options: SeriesOptions,
    /// Unknown until the first row of a text table ends.
    length: Option<usize>,
    current: Vec<f64>,
    /// The first records, until it is settled what to do with them.
    sample: Vec<Vec<f64>>,
    purpose: Option<Purpose>,
}

enum Purpose {
    Column(Choice),
    Walkers(WalkerTable),
}

impl Records {
    /// Each record is a row, in the sense of `options.walkers`.
    pub fn new(length: Option<usize>, options: SeriesOptions) -> Self {
        Self { options, length, current: Vec::new(), sample: Vec::new(), purpose: None }
    }

    /// Takes the next value, which is NaN if it is unusable.
    pub fn push(&mut self, value: f64) -> Result<(), SeriesError> {
        if self.current.len() == MOST_HELD {
            return Err(SeriesError::new(format!("A row may hold at most {MOST_HELD} values.")));
        }
        self.current.push(value);
        Ok(())
    }

    /// How many values the current record has, and how many it should have.
    pub fn progress(&self) -> (usize, Option<usize>) {
        (self.current.len(), self.length)
    }

    pub fn end_record(
        &mut self,
        steps: &mut Steps,
        report: &mut SeriesReport,
    ) -> Result<(), SeriesError> {
        let length = *self.length.get_or_insert(self.current.len());
        if let Some(purpose) = &mut self.purpose {
            purpose.add(&self.current, steps)?;
            self.current.clear();
        } else {
            self.sample.push(std::mem::take(&mut self.current));
            if self.sample.len() == SAMPLE_RECORDS || self.sample.len() * length >= MOST_HELD {
                self.settle(steps, report)?;
            }
        }
        Ok(())
    }

    pub fn finish(
        mut self,
        steps: &mut Steps,
        report: &mut SeriesReport,
    ) -> Result<Option<WalkerTable>, SeriesError> {
        let (rest, length) = (self.current.len(), self.length.unwrap_or_default());
        if self.purpose.is_none() && self.sample.is_empty() {
            let message = format!("The file holds {rest} values, which is not one whole row.");
            return Err(SeriesError::new(message).asking(Question::Record(None)));
        } else if self.purpose.is_none() {
            self.settle(steps, report)?;
        }
        if rest > 0 {
            let message = format!(
                "The last row has only {rest} of its {length} values, and is left out. Either the \
                 writer was stopped, or the rows have another length."
            );
            report.warnings.push(Warning::new("cut_off", message));
        }
        let Some(Purpose::Walkers(mut table)) = self.purpose else { return Ok(None) };
        table.close(steps);
        Ok(Some(table))
    }

    fn settle(&mut self, steps: &mut Steps, report: &mut SeriesReport) -> Result<(), SeriesError> {
        let sample = std::mem::take(&mut self.sample);
        let purpose = self.purpose.insert(match self.options.walkers {
            Some(way) => Purpose::Walkers(WalkerTable::new(way == Walkers::Rows, &sample, report)),
            None => Purpose::Column(choose(&sample, &self.options, report)?),
        });
        sample.iter().try_for_each(|record| purpose.add(record, steps))
    }
}

impl Purpose {
    fn add(&mut self, record: &[f64], steps: &mut Steps) -> Result<(), SeriesError> {
        let Choice { column, weight } = match self {
            Self::Walkers(table) => return table.add(record, steps),
            Self::Column(choice) => *choice,
        };
        let (value, weight) = (record[column], weight.map(|place| record[place]));
        let number = steps.count() + 1;
        if !steps.is_warming_up() && (value.is_nan() || weight.is_some_and(f64::is_nan)) {
            let message = format!("Record {number} has a number that is not finite, or too large.");
            return Err(SeriesError::new(message).asking(Question::Skip(number)));
        }
        check_weight(weight, number)?;
        steps.push(value, weight);
        Ok(())
    }
}

fn choose(
    sample: &[Vec<f64>],
    options: &SeriesOptions,
    report: &mut SeriesReport,
) -> Result<Choice, SeriesError> {
    let length = sample[0].len();
    if report.columns.len() > 1 || length > columns::MOST_COLUMNS {
        let message = format!(
            "Records are for walkers, or for one long series of up to {} quantities in turn.",
            columns::MOST_COLUMNS
        );
        return Err(SeriesError::new(message).asking(Question::Record(None)));
    }
    let candidate = |place: usize| {
        Candidate::new(place, None, &sample.iter().map(|record| record[place]).collect::<Vec<_>>())
    };
    report.notes.push(format!("The values are read as records of {length}."));
    columns::choose(&(0..length).map(candidate).collect::<Vec<_>>(), options, report).map_err(
        |error| {
            if !matches!(error.question, Some(Question::Column(_))) {
                return error;
            }
            let shown: Vec<_> = sample[0].iter().take(8).map(|it| format!("{it:.4e}")).collect();
            let message = format!(
                "The values form records of {length}; the first starts {}. {error}",
                shown.join(", ")
            );
            SeriesError::new(message).asking(Question::Record(Some(length)))
        },
    )
}
