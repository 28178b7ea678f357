//! The words with which a program ends its output, such as `done` or `Elapsed time: 3.2 s`.

use super::{lines::Line, sample::words};
use crate::number::{self, quoted};
use crate::{SeriesError, SeriesReport};

/// More are no ending, but a second series.
const MOST_LINES: u64 = 50;

/// Holds back the refusal of a line of words. It stands only if more values follow.
#[derive(Default)]
pub(super) struct Trailer {
    /// The first word of the first row of values.
    opening: Option<String>,
    /// The first line that is held back, with its refusal.
    first: Option<(u64, String, SeriesError)>,
    count: u64,
}

impl Trailer {
    /// Takes what became of a line: whether it gave values, and its refusal if any.
    pub fn judge(
        &mut self,
        line: &Line,
        gave_values: bool,
        read: Result<(), SeriesError>,
    ) -> Result<(), SeriesError> {
        match read {
            Ok(()) if !gave_values => Ok(()),
            Err(refusal)
                if !gave_values && self.count < MOST_LINES && self.is_words(&line.text) =>
            {
                self.first.get_or_insert_with(|| (line.number, quoted(line.text.trim()), refusal));
                self.count += 1;
                Ok(())
            }
            read => {
                self.opening.get_or_insert_with(|| words(&line.text).take(1).collect());
                self.first.take().map_or(read, |(.., refusal)| Err(refusal))
            }
        }
    }

    /// A failed number, or a row that starts as the others do, is a fault wherever it stands.
    fn is_words(&self, text: &str) -> bool {
        let (Some(opening), Some(first)) = (&self.opening, words(text).next()) else {
            return false;
        };
        first != opening
            && !text.chars().find(|c| c.is_alphanumeric()).is_some_and(char::is_numeric)
            && !words(text).any(number::is_failed_number)
            && !text.trim_start().starts_with([',', ';', '"', '[', '('])
            && !text.contains(|c: char| c.is_control() && c != '\t')
    }

    pub fn report(self, report: &mut SeriesReport) {
        report.notes.extend(self.first.map(|(line, text, _)| match self.count - 1 {
            0 => format!("Line {line}, {text}, follows the last value, and is left out."),
            more => format!(
                "Line {line}, {text}, and {more} more follow the last value, and are left out."
            ),
        }));
    }
}
