//! Streams a series, with its weights, out of an array.

use super::{Array, raw};
use crate::{
    Question, SeriesError, SeriesOptions, SeriesReport,
    analysis::{Analyser, LARGEST},
    columns::{self, Candidate, MOST_COLUMNS},
    records::MOST_HELD,
};
use std::collections::VecDeque;

/// The rows that show whether a column only counts.
const SAMPLE_ROWS: u64 = 100;

pub struct ArrayReader {
    array: Array,
    /// The series, and then its weights if it has any.
    cursors: Vec<Cursor>,
    stride: u64,
    length: u64,
    elements_seen: u64,
    partial: Vec<u8>,
}

/// A place in one column.
#[derive(Default)]
struct Cursor {
    /// The index of its next element, and how many it has taken.
    next: u64,
    taken: u64,
    /// Numbers whose partners in the other column are still to come.
    waiting: VecDeque<f64>,
}

impl ArrayReader {
    pub fn new(
        array: Array,
        head: &[u8],
        options: &SeriesOptions,
        report: &mut SeriesReport,
    ) -> Result<Self, SeriesError> {
        let [slow, fast] = match array.shape {
            Some([slow, fast]) if options.walkers.is_some() && options.record.is_none() => {
                [slow * fast, 1]
            }
            shape => shape.unwrap_or([u64::MAX, 1]),
        };
        // Without headings, the series run along the longer axis.
        let headings = Some(&options.headings).filter(|it| it.len() as u64 == fast);
        let [length, count, stride, spacing] = if slow >= fast || headings.is_some() {
            [slow, fast, fast, 1]
        } else {
            [fast, slow, 1, fast]
        };
        if count == 0 || length == 0 {
            return Err(SeriesError::new("The array holds no values."));
        } else if count > MOST_COLUMNS as u64 {
            return Err(SeriesError::new(format!(
                "The array is {slow} by {fast}; at most {MOST_COLUMNS} series can stand side by side."
            )));
        } else if count > 1 && headings.is_none() {
            report.notes.push(format!("The array is read as {count} series of {length} values."));
        } else if array.shape.is_none() {
            report.notes.push("The file is read as raw little-endian doubles.".into());
        }
        let element = |index: u64| {
            let bytes = head.chunks_exact(array.width()).nth(usize::try_from(index).ok()?)?;
            Some(array.decode(bytes))
        };
        let candidate = |column: u64| {
            let rows = 0..length.min(SAMPLE_ROWS);
            let sample: Vec<_> =
                rows.map_while(|row| element(column * spacing + row * stride)).collect();
            let name = match headings {
                Some(headings) => Some(headings[column as usize].clone()?),
                None => None,
            };
            Some(Candidate::new(column as usize, name, &sample))
        };
        let candidates: Vec<_> = (0..count).filter_map(candidate).collect();
        if count > 1 {
            columns::refuse_bare_count(&candidates, options)?;
        }
        let choice = columns::choose(&candidates, options, report)?;
        if choice.weight.is_some() && spacing > MOST_HELD as u64 {
            let message =
                "So long a series needs each weight beside its value. Transpose the array.";
            return Err(SeriesError::new(message).asking(Question::Weights));
        }
        let cursor = |column| Cursor { next: column as u64 * spacing, ..Cursor::default() };
        let cursors = [choice.column].into_iter().chain(choice.weight).map(cursor).collect();
        Ok(Self { array, cursors, stride, length, elements_seen: 0, partial: Vec::new() })
    }

    pub fn feed(&mut self, mut bytes: &[u8], analyser: &mut Analyser) -> Result<(), SeriesError> {
        let width = self.array.width();
        if !self.partial.is_empty() {
            let (missing, rest) = bytes.split_at(bytes.len().min(width - self.partial.len()));
            self.partial.extend_from_slice(missing);
            if self.partial.len() < width {
                return Ok(());
            }
            let element = std::mem::take(&mut self.partial);
            self.read(&element, analyser)?;
            bytes = rest;
        }
        let mut elements = bytes.chunks_exact(width);
        elements.try_for_each(|element| self.read(element, analyser))?;
        self.partial.extend_from_slice(elements.remainder());
        Ok(())
    }

    pub fn finish(self, analyser: &mut Analyser) -> Result<(), SeriesError> {
        let whole = analyser.values_read();
        match self.array.shape {
            Some([slow, fast]) if self.elements_seen < slow * fast => {
                analyser.warn_cut_off(format!(
                    "The file ends after {} of the {} numbers that its header promises. \
                 The {whole} whole values of the series are used.",
                    self.elements_seen,
                    slow * fast
                ))
            }
            _ if self.partial.is_empty() => {}
            Some(_) => return Err(data_after_the_array()),
            None => analyser.warn_cut_off(format!(
                "The file ends {} bytes into a value, which is left out. \
                 The {whole} whole values are used.",
                self.partial.len()
            )),
        }
        Ok(())
    }

    fn read(&mut self, element: &[u8], analyser: &mut Analyser) -> Result<(), SeriesError> {
        if self.array.shape.is_some_and(|[slow, fast]| self.elements_seen == slow * fast) {
            return Err(data_after_the_array());
        }
        let is_due = |it: &&mut Cursor| it.next == self.elements_seen && it.taken < self.length;
        if let Some(cursor) = self.cursors.iter_mut().find(is_due) {
            let (value, index) = (self.array.decode(element), cursor.taken);
            let unusable = |fault| {
                let message = format!("Value {} is {value:e}. {fault}", index + 1);
                analyser.stand_in(index, SeriesError::new(message))
            };
            cursor.waiting.push_back(if !value.is_finite() {
                unusable("Every value must be finite.")?
            } else if self.array.shape.is_none() && !raw::is_plausible(value) {
                unusable(
                    "The file must hold little-endian doubles alone, with no header or counts.",
                )?
            } else if value.abs() > LARGEST {
                unusable("That is too large to square.")?
            } else {
                value
            });
            cursor.next += self.stride;
            cursor.taken += 1;
            if self.cursors.iter().all(|cursor| !cursor.waiting.is_empty()) {
                let mut numbers = self.cursors.iter_mut().filter_map(|it| it.waiting.pop_front());
                analyser.push(numbers.next().expect("the series has a cursor"), numbers.next())?;
            }
        }
        self.elements_seen += 1;
        Ok(())
    }
}

fn data_after_the_array() -> SeriesError {
    SeriesError::new(
        "The file goes on after the array that its header describes, as when several arrays are \
         saved to one file. Join them, and save once.",
    )
}
