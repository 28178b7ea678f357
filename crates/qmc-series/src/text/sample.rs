//! The first lines of a text file, and the separator that they show.

use super::{
    complex::RealParts,
    fields::{self, Content, Separator},
    labels,
    lines::{Encoding, Ending, Line, Lines},
    matlab,
    notation::Notation,
};
use crate::number;
use crate::{DecimalMark, SeriesError};

/// So many rows decide how the rest are read.
const ROWS: usize = 1000;

/// A line that is not blank.
pub(super) struct SampleLine {
    pub number: u64,
    /// Without the comment mark.
    pub text: String,
    pub is_comment: bool,
}

pub(super) struct Sample {
    /// With real parts for complex numbers, and without what MATLAB prints above a matrix.
    pub lines: Vec<SampleLine>,
    pub is_complex: bool,
    /// Whether most rows had values that touch their labels. A space now stands between.
    pub is_labelled: bool,
    /// The line and the value of a factor that is common to all numbers.
    pub scale: Option<(u64, f64)>,
    /// Whether MATLAB has broken the rows into ranges of columns.
    pub is_wrapped: bool,
}

impl Sample {
    pub fn of(encoding: Encoding, head: &[u8], is_whole_file: bool) -> Result<Self, SeriesError> {
        let (mut lines, mut rows, mut continues) = (Vec::new(), 0, false);
        let mut real_parts = RealParts::default();
        let mut keep = |line: Line| {
            let is_first_piece =
                !std::mem::replace(&mut continues, line.ending == Ending::Continued);
            let (text, is_comment) = match fields::classify(&line.text) {
                Content::Row(text) => (text, false),
                Content::Comment(text) => (text, true),
                Content::Blank => return Ok(()),
            };
            if rows < ROWS && is_first_piece {
                rows += usize::from(!is_comment);
                let real = if is_comment { None } else { real_parts.of(text) };
                let text = real.unwrap_or_else(|| text.into());
                lines.push(SampleLine { number: line.number, text, is_comment });
            }
            Ok(())
        };
        let mut splitter = Lines::new(encoding);
        splitter.feed(head, &mut keep)?;
        if is_whole_file {
            splitter.finish(&mut keep)?;
        }
        // Armadillo's text format gives the size of the matrix on its second line.
        if lines.first().is_some_and(|line| line.text.starts_with("ARMA_MAT_TXT")) {
            lines.drain(..lines.len().min(2));
        }
        let is_complex = real_parts.has_found_any;
        let mut sample =
            Self { lines, is_complex, is_labelled: false, scale: None, is_wrapped: false };
        sample.part_labels();
        sample.take_matlabs_lines();
        Ok(sample)
    }

    pub(super) fn opens_as_json(&self) -> bool {
        let mut signs = self.rows().flat_map(|row| row.text.chars()).filter(|c| !c.is_whitespace());
        matches!([signs.next(), signs.next()], [Some('{'), Some('"')] | [Some('['), Some('{')])
    }

    fn part_labels(&mut self) {
        let is_log = |row: &&SampleLine| {
            !row.text.trim_start().starts_with(['{', '[', '"'])
                && labels::spaced(&row.text).is_some()
        };
        self.is_labelled =
            !self.opens_as_json() && 2 * self.rows().filter(is_log).count() > self.rows().count();
        for line in self.lines.iter_mut().filter(|line| self.is_labelled && !line.is_comment) {
            if let Some(spaced) = labels::spaced(&line.text) {
                line.text = spaced;
            }
        }
    }

    /// Only above the first row of numbers: further down they are faults, and get refused.
    fn take_matlabs_lines(&mut self) {
        let mut is_above = true;
        self.lines.retain(|SampleLine { number, text, is_comment }| {
            if *is_comment || !is_above {
                return true;
            } else if let (None, Some(scale)) = (self.scale, matlab::scale(text)) {
                self.scale = Some((*number, scale));
            } else if text.trim_start().starts_with("Columns 1 ") && matlab::is_column_range(text) {
                self.is_wrapped = true;
            } else if !matlab::is_name(text) {
                is_above = !words(text).all(number::is_numeric);
                return true;
            }
            false
        });
    }

    pub fn notation(&self, mark: DecimalMark) -> Notation {
        Notation { mark, scale: self.scale.map_or(1.0, |(_, scale)| scale) }
    }

    pub fn rows(&self) -> impl Iterator<Item = &SampleLine> {
        self.lines.iter().filter(|line| !line.is_comment)
    }

    /// The rows of numbers alone or, if they are few, all rows with a number. Titles drop out.
    pub fn numeric_rows(&self) -> Vec<&SampleLine> {
        let is_number = |word: &str| number::parse_any(word).is_some();
        let some: Vec<_> = self.rows().filter(|row| words(&row.text).any(is_number)).collect();
        let pure: Vec<_> =
            some.iter().copied().filter(|row| words(&row.text).all(is_number)).collect();
        if 4 * pure.len() >= some.len() { pure } else { some }
    }

    pub fn separator(&self, mark: Option<DecimalMark>) -> Separator {
        let rows = self.numeric_rows();
        let count = |test: &dyn Fn(&str) -> bool| rows.iter().filter(|row| test(&row.text)).count();
        let most = |test: &dyn Fn(&str) -> bool| 2 * count(test) > rows.len();
        let splits = |row: &str, separator| Separator::Character(separator).split(row).count() > 1;
        // In `3,14 2,72` the commas are decimal marks; in `1,3.14` and `3, 14` they are not.
        let has_separating_comma = |row: &str| {
            let is_odd = |word: &str| word.contains(',') && !is_decimal_comma_number(word);
            splits(row, ',')
                && (mark == Some(DecimalMark::Point) || Separator::Spaces.split(row).any(is_odd))
        };
        // Tabs that merely align numbers come in runs, or mixed with spaces.
        let has_true_tabs = |row: &str| {
            let is_two_numbers = |field: &str| {
                field.contains(' ') && field.split_whitespace().all(number::is_numeric)
            };
            !Separator::Character('\t').split(row).any(is_two_numbers) && splits(row.trim(), '\t')
        };
        let widths = || rows.iter().map(|row| Separator::Character('\t').split(&row.text).count());
        let tabs_align = count(&|row| row.contains("\t\t") || row.starts_with('\t')) > 0
            && widths().min() != widths().max();
        let ends_in_comma = |field: &str| field.ends_with(',');
        if most(&|row| splits(row, ';')) {
            Separator::Character(';')
        } else if most(&|row| splits(row, '|')) {
            Separator::Character('|')
        } else if most(&|row| has_true_tabs(row) && !row.split('\t').any(ends_in_comma))
            && !tabs_align
        {
            Separator::Character('\t')
        } else if mark != Some(DecimalMark::Comma) && 10 * count(&has_separating_comma) > rows.len()
        {
            Separator::Character(',')
        } else {
            Separator::Spaces
        }
    }
}

/// The pieces of a row under every separator at once.
pub(super) fn words(row: &str) -> impl Iterator<Item = &str> {
    row.split(|c: char| c.is_whitespace() || ",;|\"".contains(c)).filter(|word| !word.is_empty())
}

fn is_decimal_comma_number(word: &str) -> bool {
    !word.ends_with(',') && number::parse(word, DecimalMark::Comma).is_some()
}
