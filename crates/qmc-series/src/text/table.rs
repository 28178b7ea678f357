//! Streams one column out of a table, and checks that every row is a row of it.

use super::{
    ending::{self, Habit},
    fields::{self, Content},
    layout::Layout,
    lines::{self, Ending, Line},
};
use crate::number::{self, quoted};
use crate::{SeriesError, analysis::Analyser};
use qmc_core::Warning;

pub(super) struct Table {
    layout: Layout,
    habit: Habit,
    weight_habit: Habit,
    /// The first value, while it is the only one written as a whole number.
    lone_integer: Option<f64>,
    /// How many comments stand among the rows, and the line of the first.
    comments: (u64, u64),
}

/// What one pass over a row finds.
#[derive(Default)]
struct Row<'a> {
    cell: &'a str,
    weight: &'a str,
    /// The fields up to the last that is not empty.
    filled: usize,
    fields: usize,
    /// Text in another column of numbers, as in a row of totals.
    stray_text: Option<&'a str>,
    /// A label that is not the first row's.
    other_label: Option<&'a str>,
}

impl Table {
    pub fn new(layout: Layout) -> Self {
        let (habit, weight_habit) = Default::default();
        Self { layout, habit, weight_habit, lone_integer: None, comments: (0, 0) }
    }

    pub fn read(&mut self, line: &Line, analyser: &mut Analyser) -> Result<(), SeriesError> {
        if line.ending == Ending::Continued {
            return Err(lines::too_long(line.number));
        } else if line.number < self.layout.first_line {
            return Ok(());
        }
        let text = match fields::classify(&line.text) {
            Content::Row(text) => text,
            Content::Blank => return Ok(()),
            Content::Comment(_) => {
                let (count, first) = self.comments;
                self.comments = (count + 1, if count == 0 { line.number } else { first });
                return Ok(());
            }
        };
        let (row, width) = (self.scan(text), self.layout.shape.len());
        if row.filled == 0 && width > 1 {
            return Ok(());
        }
        if line.ending == Ending::FileEnd && self.is_cut_off(text, &row, line.number, analyser) {
            return Ok(());
        }
        if row.fields < self.layout.narrowest || row.filled > self.layout.widest {
            let (text, found) = (quoted(text.trim()), row.filled);
            return Err(SeriesError::at(
                line.number,
                format!(
                    "{text} has {found} field{}, where the other rows have {width}. Correct it, or \
                 start the line with # to leave it out.",
                    if found == 1 { "" } else { "s" }
                ),
            ));
        }
        if let Some(label) = row.other_label {
            return Err(SeriesError::at(
                line.number,
                format!(
                    "the label {} differs from that on line {}, so this may be another quantity. Keep \
                 only the lines of one, or name the columns in a heading.",
                    quoted(label),
                    self.layout.first_line
                ),
            ));
        }
        let number = |text| self.layout.notation.value(text, line.number, analyser);
        let value = number(row.cell)?;
        let weight = self.layout.weight.map(|_| number(row.weight)).transpose()?;
        row.stray_text.map(number).transpose()?;
        if row.cell.bytes().all(|byte| byte.is_ascii_digit()) {
            self.lone_integer = (analyser.values_read() == 0).then_some(value);
        }
        self.habit.learn(row.cell);
        self.weight_habit.learn(row.weight);
        analyser.push(value, weight)
    }

    pub fn finish(self, analyser: &mut Analyser) {
        let others = analyser.values_read().saturating_sub(1);
        // pandas heads an unnamed column with 0, and some programs start with the count.
        let is_suspect = |first: &f64| *first == 0.0 || *first == others as f64;
        if let Some(first) =
            self.lone_integer.filter(is_suspect).filter(|_| others >= 8 && !analyser.skips())
        {
            analyser.report.warnings.push(Warning::new("first_value", format!(
                "Line {}: the first value, {first}, looks like a heading or a count. It is used; \
                 skip 1 value if it is no measurement.",
                self.layout.first_line
            )));
        }
        match self.comments {
            (0, _) => {}
            (1, line) => analyser.report.notes.push(format!("Line {line} is taken as a comment.")),
            (count, line) => analyser.report.notes.push(format!(
                "{count} lines among the rows are taken as comments, from line {line} on."
            )),
        }
    }

    fn scan<'a>(&self, text: &'a str) -> Row<'a> {
        let mut row = Row::default();
        for (index, field) in self.layout.separator.split(text).enumerate() {
            row.fields = index + 1;
            if field.is_empty() {
                continue;
            }
            row.filled = index + 1;
            if index == self.layout.column {
                row.cell = field;
            } else if Some(index) == self.layout.weight {
                row.weight = field;
            } else if self.layout.shape.get(index) == Some(&true) && !number::is_numeric(field) {
                row.stray_text.get_or_insert(field);
            } else if matches!(self.layout.labels.get(index), Some(Some(label)) if label != field) {
                row.other_label.get_or_insert(field);
            }
        }
        row
    }

    /// Judges a last line that has no line end, and warns unless it is whole.
    fn is_cut_off(&self, text: &str, row: &Row, line: u64, analyser: &mut Analyser) -> bool {
        let last = self.layout.separator.fields(text).pop().unwrap_or_default();
        let stops_in_numbers = row.stray_text.is_none()
            && (number::parse_any(last).is_some() || ending::is_unfinished(last));
        if stops_in_numbers && (row.filled < self.layout.narrowest || ending::is_unfinished(last)) {
            ending::warn_left_out(text, line, analyser);
            return true;
        }
        let ends_with = |column: usize, cell| row.fields == column + 1 && text.ends_with(cell);
        if self.layout.weight.is_some_and(|column| ends_with(column, row.weight)) {
            return self.weight_habit.rejects_last(row.weight, line, analyser);
        }
        ends_with(self.layout.column, row.cell) && self.habit.rejects_last(row.cell, line, analyser)
    }
}
