//! A series written along one line, or over several as a list of Python or a row of MATLAB.

use super::{
    ending::Habit,
    fields::{self, Content},
    layout,
    lines::{Ending, Line},
    matlab,
    notation::Notation,
    sample::{Sample, SampleLine},
};
use crate::number::{self, quoted};
use crate::{
    DecimalMark, SeriesError, SeriesOptions, SeriesReport,
    analysis::Analyser,
    columns::{self, Candidate},
};

pub(super) struct List {
    first_line: u64,
    notation: Notation,
    is_wrapped: bool,
    place: Place,
    habit: Habit,
    /// A second comma or semicolon now would enclose a missing value.
    after_separator: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Before,
    OnTheLine,
    /// Between MATLAB's `Columns 8 through 14` and those columns.
    UnderRange,
    InBrackets,
    After,
}

/// What follows the bracket, if the row opens a list: `[3.1`, `E = [3.1` or `array([3.1`.
pub(super) fn opening(row: &str) -> Option<&str> {
    let (before, values) = row.split_once('[')?;
    let first = words(values, DecimalMark::Point).next().map(|word| word.trim_end_matches(']'));
    let is_opening = before.trim().is_empty() || before.trim_end().ends_with(['=', '(']);
    (is_opening && first.is_none_or(number::is_numeric)).then_some(values)
}

fn is_separator(character: char, mark: DecimalMark) -> bool {
    character == ';' || (character == ',' && mark == DecimalMark::Point)
}

fn words(text: &str, mark: DecimalMark) -> impl Iterator<Item = &str> {
    let words = text.split(move |c: char| c.is_whitespace() || is_separator(c, mark));
    words.filter(|word| !word.is_empty()).map(|word| {
        let inner = word.strip_prefix("np.float64(").map(|rest| rest.trim_end_matches([')', ']']));
        inner.unwrap_or(word).trim_matches('"')
    })
}

impl List {
    pub fn new(
        sample: &Sample,
        first: &SampleLine,
        options: &SeriesOptions,
        report: &mut SeriesReport,
    ) -> Result<Self, SeriesError> {
        columns::choose(&[Candidate::new(0, None, &[])], options, report)?;
        report.notes.push(format!("The list that starts on line {} is the series.", first.number));
        for SampleLine { number, text, .. } in
            sample.rows().take_while(|it| it.number < first.number)
        {
            report
                .notes
                .push(format!("Line {number}, {}, is taken as a heading.", quoted(text.trim())));
        }
        let mark = options.decimal_mark.unwrap_or_else(|| {
            let cells: Vec<_> = words(&first.text, DecimalMark::Comma).collect();
            match opening(&first.text).is_some() || cells.iter().any(|cell| cell.ends_with(',')) {
                true => DecimalMark::Point,
                false => layout::decimal_mark(&cells, report),
            }
        });
        let (first_line, habit) = (first.number, Habit::default());
        let (notation, is_wrapped) = (sample.notation(mark), sample.is_wrapped);
        Ok(Self {
            first_line,
            notation,
            is_wrapped,
            place: Place::Before,
            habit,
            after_separator: true,
        })
    }

    pub fn read(&mut self, line: &Line, analyser: &mut Analyser) -> Result<(), SeriesError> {
        let text = match fields::classify(&line.text) {
            _ if line.number < self.first_line => return Ok(()),
            Content::Row(text) if self.is_wrapped && matlab::is_column_range(text) => {
                self.place = Place::UnderRange;
                return Ok(());
            }
            Content::Row(text) => text,
            _ => "",
        };
        let mut values = text;
        if self.place == Place::Before && line.number == self.first_line {
            (self.place, values) = match opening(text) {
                Some(values) => (Place::InBrackets, values),
                None => (Place::OnTheLine, text),
            };
        }
        if self.place == Place::UnderRange && !text.is_empty() {
            self.place = Place::OnTheLine;
        }
        let place = self.place;
        let mut rest = if place == Place::After { std::mem::take(&mut values) } else { "" };
        if let Some(parts) = values.split_once(']').filter(|_| place == Place::InBrackets) {
            (values, rest, self.place) = (parts.0, parts.1, Place::After);
        } else if place == Place::OnTheLine && line.ending != Ending::Continued {
            self.place = Place::After;
        }
        let may_be_cut =
            line.ending == Ending::FileEnd && line.text.ends_with(values) && !text.contains(']');
        self.read_values(values, line.number, may_be_cut, analyser)?;

        let rest = rest.trim_matches(|c: char| c.is_whitespace() || "),;".contains(c));
        if !rest.is_empty() && !rest.starts_with("dtype=") {
            return Err(SeriesError::at(
                line.number,
                format!(
                    "{} follows the list that starts on line {}. Give one list, or one value a line.",
                    quoted(rest),
                    self.first_line
                ),
            ));
        }
        Ok(())
    }

    pub fn finish(self, analyser: &mut Analyser) {
        if self.place == Place::InBrackets {
            analyser
                .warn_cut_off("The list has no closing bracket, so its end may be missing.".into());
        }
    }

    fn read_values(
        &mut self,
        text: &str,
        line: u64,
        may_be_cut: bool,
        analyser: &mut Analyser,
    ) -> Result<(), SeriesError> {
        for character in text.chars().filter(|c| !c.is_whitespace()) {
            let separates = is_separator(character, self.notation.mark);
            if std::mem::replace(&mut self.after_separator, separates) && separates {
                return Err(SeriesError::at(line, "a value is missing between two separators."));
            }
        }
        let mut words = words(text, self.notation.mark).peekable();
        while let Some(word) = words.next() {
            let ends_the_file = may_be_cut && words.peek().is_none() && text.ends_with(word);
            if !(ends_the_file && self.habit.rejects_last(word, line, analyser)) {
                analyser.push(self.notation.value(word, line, analyser)?, None)?;
                self.habit.learn(word);
            }
        }
        Ok(())
    }
}
