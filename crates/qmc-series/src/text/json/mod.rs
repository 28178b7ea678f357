//! JSON objects, such as NetKet's log, or one object a line. The numbers under each path of keys
//! are a column. The energy may come last, so the whole text is held.

mod collect;

use super::{
    lines::{Ending, Line},
    sample::Sample,
};
use crate::number::{quoted, shortened};
use crate::{
    Question, SeriesError, SeriesOptions,
    analysis::{Analyser, LARGEST},
    columns::{self, Candidate},
};
use collect::{Numbers, collect};

const MOST_MEGABYTES: usize = 32;

pub(super) struct Json {
    text: String,
    options: SeriesOptions,
}

/// Whether the file is JSON with objects, and not a table under a line of settings.
pub(super) fn starts(sample: &Sample) -> bool {
    let rows = || sample.rows().map(|row| row.text.as_str());
    // Only the end of a whole object is followed by neither a comma nor another bracket.
    let ends_early = rows().zip(rows().skip(1)).any(|(row, next)| {
        row.trim_end().ends_with('}') && !next.trim_start().starts_with(['{', '}', ']', ','])
    });
    sample.opens_as_json() && !ends_early
}

impl Json {
    pub fn new(options: &SeriesOptions) -> Self {
        Self { text: String::new(), options: options.clone() }
    }

    pub fn read(&mut self, line: &Line) -> Result<(), SeriesError> {
        if self.text.len() + line.text.len() >= MOST_MEGABYTES << 20 {
            return Err(SeriesError::new(format!(
                "JSON objects may take at most {MOST_MEGABYTES} MB. Save the series as a list, CSV or .npy."
            )));
        }
        self.text += line.text.trim_start_matches('\u{feff}');
        self.text.extend((line.ending == Ending::LineEnd).then_some('\n'));
        Ok(())
    }

    pub fn finish(self, analyser: &mut Analyser) -> Result<(), SeriesError> {
        let (mut found, is_whole) = collect(self.text)?;
        found.retain(|numbers| {
            numbers.values.len() > 1 && numbers.values.iter().any(|it| !it.is_nan())
        });
        if found.is_empty() {
            return Err(SeriesError::new("The JSON holds no list of numbers."));
        } else if !is_whole {
            analyser.warn_cut_off("The JSON is not closed, so its end may be missing.".into());
        }
        let candidate = |(index, numbers): (usize, &Numbers)| {
            Candidate::new(index, Some(shortened(&numbers.path)), &numbers.values)
        };
        let candidates: Vec<_> = found.iter().enumerate().map(candidate).collect();
        let choice = columns::choose(&candidates, &self.options, &mut analyser.report)?;
        let (series, weights) = (&found[choice.column], choice.weight.map(|index| &found[index]));
        if let Some(length) = series.inner_length.filter(|_| self.options.record.is_none()) {
            let message = format!(
                "{} holds lists of {length} numbers. Read them as records of {length}, with walkers; \
                 a record length of 1 joins them.",
                quoted(&series.path)
            );
            return Err(SeriesError::new(message).asking(Question::Record(None)));
        } else if weights.is_some_and(|it| it.values.len() != series.values.len()) {
            let message = "There are not as many weights as values.";
            return Err(SeriesError::new(message).asking(Question::Weights));
        }
        for index in 0..series.values.len() {
            let usable = |numbers: &Numbers| match numbers.values[index] {
                value if value.abs() <= LARGEST => Ok(value),
                _ => analyser.stand_in(
                    index as u64,
                    SeriesError::new(format!(
                        "Value {} of {} is not a finite number, or is too large to square.",
                        index + 1,
                        quoted(&numbers.path)
                    )),
                ),
            };
            let (value, weight) = (usable(series)?, weights.map(usable).transpose()?);
            analyser.push(value, weight)?;
        }
        Ok(())
    }
}
