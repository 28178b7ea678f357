//! Series as text: a table, or one list of values.

mod ending;
mod fields;
mod heading;
mod layout;
mod lines;
mod list;
pub(crate) mod number;
mod sample;
mod table;

pub(super) use lines::Encoding;

use super::{
    DecimalMark, Question, SeriesError, SeriesOptions, SeriesReport,
    analysis::{Analyser, LARGEST},
};
use fields::Separator;
use layout::Outline;
use lines::{Line, Lines};
use list::List;
use number::quoted;
use sample::Sample;
use table::Table;

pub(super) struct TextReader {
    lines: Lines,
    body: Body,
}

enum Body {
    Table(Table),
    List(List),
}

impl TextReader {
    pub fn new(
        encoding: Encoding,
        head: &[u8],
        is_whole_file: bool,
        options: &SeriesOptions,
        report: &mut SeriesReport,
    ) -> Result<Self, SeriesError> {
        let sample = Sample::of(encoding, head, is_whole_file)?;
        Ok(Self { lines: Lines::new(encoding), body: Body::of(&sample, options, report)? })
    }

    pub fn feed(&mut self, bytes: &[u8], analyser: &mut Analyser) -> Result<(), SeriesError> {
        self.lines.feed(bytes, &mut |line| self.body.read(&line, analyser))
    }

    pub fn finish(mut self, analyser: &mut Analyser) -> Result<(), SeriesError> {
        self.lines.finish(&mut |line| self.body.read(&line, analyser))?;
        match self.body {
            Body::Table(table) => table.finish(analyser),
            Body::List(list) => list.finish(analyser),
        }
        Ok(())
    }
}

impl Body {
    fn of(
        sample: &Sample,
        options: &SeriesOptions,
        report: &mut SeriesReport,
    ) -> Result<Self, SeriesError> {
        if let Some(first) = sample.rows().next().filter(|row| list::opening(&row.text).is_some()) {
            return List::new(first, options, report).map(Self::List);
        }
        let mut outline = Outline::of(sample, sample.separator(options.decimal_mark))?;
        if options.decimal_mark.is_none() && outline.may_be_integer_pairs() {
            let pairs = Outline::of(sample, Separator::Character(','))?;
            if !pairs.is_plainly_a_table() {
                return Err(outline.ask_about_commas());
            }
            outline = pairs;
        }
        match outline.rows[..] {
            [row] if outline.width() > 1 && outline.heading.is_none() => {
                List::new(row, options, report).map(Self::List)
            }
            _ => Ok(Self::Table(Table::new(outline.into_layout(options, report)?))),
        }
    }

    fn read(&mut self, line: &Line, analyser: &mut Analyser) -> Result<(), SeriesError> {
        match self {
            Self::Table(table) => table.read(line, analyser),
            Self::List(list) => list.read(line, analyser),
        }
    }
}

/// Reads one value of the series, or says what is wrong with it.
fn value(text: &str, mark: DecimalMark, line: u64) -> Result<f64, SeriesError> {
    let fault = match number::parse(text, mark) {
        Some(value) if value.abs() <= LARGEST => return Ok(value),
        Some(_) => "is too large to square.",
        None if text.is_empty() => return Err(SeriesError::at(line, "the value is missing.")),
        None if text == "..." => "stands for values that were not printed. Save the whole array.",
        None if number::is_failed_number(text) => {
            "is not a finite number. Find out why your program wrote it; no value is left out."
        }
        None if number::parse_any(text).is_some() => {
            let fault = match mark {
                DecimalMark::Point => "has a comma, unlike the other values",
                DecimalMark::Comma => "has a point, but the other values have decimal commas",
            };
            let fault = format!(
                "{} {fault}. Use one decimal mark, and no thousands separator.",
                quoted(text)
            );
            return Err(SeriesError::at(line, fault).asking(Question::DecimalMark));
        }
        None if text.contains(',') && text.contains(['.', ' ', '\u{a0}', '\u{202f}']) => {
            "is not one number. Write it without thousands separators."
        }
        None => "is not a number. Correct it, or start the line with # to leave it out.",
    };
    Err(SeriesError::at(line, format!("{} {fault}", quoted(text))))
}
