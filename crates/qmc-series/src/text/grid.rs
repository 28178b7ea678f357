//! Streams every number of a table of walkers. Its rows may be of any length.

use super::{
    ending::Habit,
    fields::{self, Content, Separator},
    lines::{Ending, Line},
    notation::Notation,
};
use crate::{SeriesError, analysis::Analyser};
use std::ops::Range;

pub(super) struct Grid {
    separator: Separator,
    notation: Notation,
    first_line: u64,
    /// The fields of a row that lie between its labels and its remarks.
    numbers: Range<usize>,
    habit: Habit,
    /// The values of the first row, and those of the current one so far.
    width: Option<usize>,
    filled: usize,
    is_in_comment: bool,
}

impl Grid {
    pub fn new(
        separator: Separator,
        notation: Notation,
        first_line: u64,
        numbers: Range<usize>,
    ) -> Self {
        let (habit, width, filled, is_in_comment) = Default::default();
        Self { separator, notation, first_line, numbers, habit, width, filled, is_in_comment }
    }

    pub fn read(&mut self, line: &Line, analyser: &mut Analyser) -> Result<(), SeriesError> {
        let content = fields::classify(&line.text);
        let is_comment = self.is_in_comment || matches!(content, Content::Comment(_));
        self.is_in_comment = is_comment && line.ending == Ending::Continued;
        if let (Content::Row(text), false, true) =
            (content, is_comment, line.number >= self.first_line)
        {
            self.read_values(text, line, analyser)?;
        }
        if line.ending == Ending::Continued || self.filled == 0 {
            return Ok(());
        }
        match (std::mem::take(&mut self.filled), self.width) {
            (filled, None) => {
                self.width = Some(filled);
                analyser.end_record()
            }
            // The analyser warns of a last row that was cut off.
            (filled, Some(width)) if filled == width => Ok(()),
            (filled, Some(width)) if filled < width && line.ending == Ending::FileEnd => Ok(()),
            (filled, Some(width)) => Err(SeriesError::at(
                line.number,
                format!(
                    "the row has {filled} values, where the first has {width}. Every walker must \
                     have the same number of steps."
                ),
            )),
        }
    }

    fn read_values(
        &mut self,
        text: &str,
        line: &Line,
        analyser: &mut Analyser,
    ) -> Result<(), SeriesError> {
        let mut cells = self.separator.fields(text);
        if line.ending == Ending::FileEnd {
            cells.pop_if(|last| line.text.ends_with(*last) && self.habit.is_cut(last));
        }
        let labels = if self.filled == 0 { self.numbers.start } else { 0 };
        for cell in cells.into_iter().take(self.numbers.end).skip(labels) {
            analyser.push(self.notation.value(cell, line.number, analyser)?, None)?;
            self.habit.learn(cell);
            self.filled += 1;
        }
        Ok(())
    }
}
