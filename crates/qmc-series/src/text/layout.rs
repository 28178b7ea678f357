//! Where a table starts, and what its columns are.

use super::{
    fields::Separator,
    grid::Grid,
    heading, labels,
    notation::Notation,
    sample::{Sample, SampleLine, words},
};
use crate::number::{self, quoted};
use crate::{
    DecimalMark, Question, SeriesError, SeriesOptions, SeriesReport,
    columns::{self, Candidate, Choice},
};

/// How to read the rows of a table.
pub(super) struct Layout {
    pub separator: Separator,
    pub first_line: u64,
    /// For each field of a row, whether it holds a number.
    pub shape: Vec<bool>,
    /// How many fields a row must have: remarks on the right may be left out.
    pub narrowest: usize,
    /// How many fields a row may have: the heading can name columns that are mostly empty.
    pub widest: usize,
    pub column: usize,
    pub weight: Option<usize>,
    /// In a log such as `Energy: 3.01`, the words before the value, which every row must repeat.
    pub labels: Vec<Option<String>>,
    pub notation: Notation,
}

/// A table as the sample shows it, before a column is chosen.
pub(super) struct Outline<'a> {
    sample: &'a Sample,
    separator: Separator,
    shape: Vec<bool>,
    preamble: &'a [SampleLine],
    pub rows: Vec<&'a SampleLine>,
    pub heading: Option<heading::Heading>,
}

impl<'a> Outline<'a> {
    pub fn of(sample: &'a Sample, separator: Separator) -> Result<Self, SeriesError> {
        let shape = usual_shape(sample, separator).ok_or_else(|| no_numbers(sample))?;
        let first_number = shape.iter().position(|&is_number| is_number).unwrap_or_default();
        // A damaged first row must count as a row, and be refused, rather than pass for a title.
        let is_data = |line: &SampleLine| {
            let fields = separator.fields(&line.text);
            let is_numeric = |field: &&str| number::is_numeric(field);
            let fits = fields.len() == shape.len() && is_numeric(&fields[first_number]);
            !line.is_comment && (fits || (!fields.is_empty() && fields.iter().all(is_numeric)))
        };
        let start = sample.lines.iter().position(is_data).ok_or_else(|| no_numbers(sample))?;
        let start = under_heading(&sample.lines[..start], separator, shape.len()).unwrap_or(start);
        let (preamble, body) = sample.lines.split_at(start);
        let rows = body.iter().filter(|line| !line.is_comment).collect();
        let heading = heading::find(preamble, separator, shape.len());
        let mut outline = Self { sample, separator, shape, preamble, rows, heading };
        let counts = outline.width() > 1 && columns::counts(&outline.values(0));
        outline.heading.take_if(|heading| counts && heading.reads_as_a_title());
        Ok(outline)
    }

    pub fn width(&self) -> usize {
        self.shape.len()
    }

    /// Whether `3,14` stands under a heading of two names, and may be two whole numbers.
    pub fn may_be_integer_pairs(&self) -> bool {
        let pair = |row: &&SampleLine| row.text.split_once(',').map(|(whole, _)| whole.to_owned());
        let Some(firsts) = self.rows.iter().map(pair).collect::<Option<Vec<_>>>() else {
            return false;
        };
        let has_leading_zero = |row: &&SampleLine| {
            let fraction = row.text.split_once(",0").map_or("", |(_, rest)| rest);
            fraction.starts_with(|c: char| c.is_ascii_digit()) || row.text.contains("-0,")
        };
        let firsts: Vec<_> = firsts.iter().filter_map(|it| number::parse_any(it.trim())).collect();
        self.width() == 1
            && !self.rows.iter().any(|row| has_leading_zero(row) || row.text.contains('"'))
            && (self.has_two_names() || (firsts.len() > 2 && columns::counts(&firsts)))
    }

    fn has_two_names(&self) -> bool {
        heading::find(self.preamble, Separator::Character(','), 2)
            .is_some_and(|it| it.names.len() == 2)
    }

    /// With a heading and a first column that counts, integer pairs are plainly a table.
    pub fn is_plainly_a_table(&self) -> bool {
        self.heading.is_some() && columns::counts(&self.values(0))
    }

    pub fn ask_about_commas(&self) -> SeriesError {
        let row = self.rows[0];
        let fault = format!(
            "{} could be one number with a decimal comma, or two columns. Say which it is.",
            quoted(row.text.trim())
        );
        SeriesError::at(row.number, fault).asking(Question::DecimalMark)
    }

    /// Chooses the column, and says in the report how the file is read.
    pub fn into_layout(
        self,
        options: &SeriesOptions,
        report: &mut SeriesReport,
    ) -> Result<Layout, SeriesError> {
        self.note_titles(report);
        let names = self.heading.as_ref().map_or(&[][..], |heading| &heading.names);
        let mut values = vec![Vec::new(); self.width()];
        for row in &self.rows {
            for (column, field) in values.iter_mut().zip(self.separator.split(&row.text)) {
                column.extend(number::parse_any(field));
            }
        }
        let first_fields = self.separator.fields(&self.rows[0].text);
        let candidates: Vec<_> = (0..self.width())
            .filter(|&index| self.shape[index])
            .map(|index| {
                let heading = names.get(index).filter(|name| !name.is_empty()).cloned();
                let name = labels::label_of(&first_fields, index).or(heading);
                Candidate::new(index, name, &values[index])
            })
            .collect();
        let names_more = |line: &SampleLine| {
            line.text.split([' ', '\t', ',', ';']).skip(1).any(columns::means_energy)
        };
        // Other fields or a heading show that more was meant to stand beside the count.
        if self.width() > 1 || self.preamble.iter().any(names_more) {
            columns::refuse_bare_count(&candidates, options)?;
        }
        let Choice { column, weight } = columns::choose(&candidates, options, report)?;
        // A column of whole numbers shows no mark, though its weights may.
        let cells = || [column].into_iter().chain(weight).flat_map(|it| self.cells(it));
        let mark = options
            .decimal_mark
            .unwrap_or_else(|| decimal_mark(&cells().collect::<Vec<_>>(), report));
        let is_log = self.heading.is_none()
            || self.separator == Separator::Spaces && self.rows[0].text.contains([':', '=']);
        let first_row = self.separator.split(&self.rows[0].text).zip(&self.shape).take(column);
        let labels =
            first_row.map(|(field, &is_number)| (is_log && !is_number).then(|| field.into()));
        Ok(Layout {
            labels: labels.collect(),
            separator: self.separator,
            first_line: self.rows[0].number,
            narrowest: self.shape.iter().rposition(|&is_number| is_number).unwrap_or(0) + 1,
            widest: self.width().max(names.len()),
            shape: self.shape,
            column,
            weight,
            notation: self.sample.notation(mark),
        })
    }

    /// Takes all the columns of numbers, for a table of walkers.
    pub fn into_grid(
        self,
        options: &SeriesOptions,
        report: &mut SeriesReport,
    ) -> Result<Grid, SeriesError> {
        let labels = self.shape.iter().take_while(|&&is_number| !is_number).count();
        let remarks = self.shape.iter().rev().take_while(|&&is_number| !is_number).count();
        if self.width() - labels - remarks < 2 {
            return Err(SeriesError::no_table_of_walkers());
        }
        self.note_titles(report);
        report.column.number = labels + 1;
        let cells =
            || self.rows.iter().flat_map(|row| self.separator.split(&row.text).skip(labels));
        let mark = options
            .decimal_mark
            .unwrap_or_else(|| decimal_mark(&cells().collect::<Vec<_>>(), report));
        // A damaged first row must be refused, not pass for a heading such as pandas' `,0,1,2`.
        let is_damaged = |line: &&SampleLine| {
            let numbers: Vec<_> =
                self.separator.split(&line.text).filter_map(number::parse_any).collect();
            !line.is_comment && 2 * numbers.len() > self.width() && !columns::counts(&numbers)
        };
        let first = self.preamble.last().filter(is_damaged).unwrap_or(self.rows[0]);
        let numbers = labels..if remarks > 0 { self.width() - remarks } else { usize::MAX };
        Ok(Grid::new(self.separator, self.sample.notation(mark), first.number, numbers))
    }

    fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().filter_map(move |row| self.separator.split(&row.text).nth(column))
    }

    fn values(&self, column: usize) -> Vec<f64> {
        self.cells(column).filter_map(number::parse_any).collect()
    }

    fn note_titles(&self, report: &mut SeriesReport) {
        // Over a single column, a title and a heading look alike.
        let heading = self.heading.as_ref().filter(|_| self.width() > 1).map(|it| it.line);
        let is_title = |line: &&SampleLine| !line.is_comment && Some(line.number) != heading;
        let titles: Vec<_> = self.preamble.iter().filter(is_title).collect();
        if let Some(SampleLine { number, text, .. }) = titles.first() {
            let text = quoted(text.trim());
            report.notes.push(match titles.len() - 1 {
                0 => format!("Line {number}, {text}, is taken as a heading."),
                more => format!("Line {number}, {text}, and {more} more are taken as headings."),
            });
        }
    }
}

/// The place of the last line above the rows, if it is a damaged row: it has a number in it,
/// and stands right under what is plainly the heading.
fn under_heading(above: &[SampleLine], separator: Separator, width: usize) -> Option<usize> {
    let [.., heading, last] = above else { return None };
    let has_number = |line: &SampleLine| words(&line.text).any(number::is_numeric);
    let names = separator.fields(&heading.text);
    let is_heading = names.len() == width && names.iter().any(|name| columns::means_energy(name));
    let is_row =
        !last.is_comment && separator.fields(&last.text).len() >= width && has_number(last);
    let is_units = || {
        separator.fields(&last.text).into_iter().any(|it| !it.is_empty() && columns::is_unit(it))
    };
    (is_heading && !heading.is_comment && is_row && !is_units()).then(|| above.len() - 1)
}

/// The mark that most of the numbers use. A comma is reported, with an example.
pub(super) fn decimal_mark(cells: &[&str], report: &mut SeriesReport) -> DecimalMark {
    let with = |mark: char| cells.iter().filter(move |cell| cell.contains(mark));
    let commas: Vec<_> =
        with(',').filter(|cell| number::parse(cell, DecimalMark::Comma).is_some()).collect();
    // In `999`, `1,002` the commas group thousands: leave them to be refused, with the question.
    let may_group = |cell: &&&str| cell.rsplit(',').next().is_some_and(|group| group.len() == 3);
    let is_in_hundreds = |cell: &&str| number::parse_any(cell).is_some_and(|it| it.abs() >= 100.0);
    let groups = commas.iter().all(may_group)
        && cells.iter().any(|cell| !cell.contains(',') && is_in_hundreds(cell));
    if groups || commas.len() <= with('.').count() {
        return DecimalMark::Point;
    }
    let (example, value) = (quoted(commas[0]), number::shortened(&commas[0].replace(',', ".")));
    report.notes.push(format!("Commas are read as decimal marks: {example} is {value}."));
    DecimalMark::Comma
}

/// The commonest pattern of numbers and text among the rows. Of equally common ones the fullest
/// wins, so that a damaged row cannot outvote a whole one.
fn usual_shape(sample: &Sample, separator: Separator) -> Option<Vec<bool>> {
    let shape = |row: &&SampleLine| -> Vec<_> {
        separator.fields(&row.text).into_iter().map(number::is_numeric).collect()
    };
    let mut tally: Vec<(usize, usize, Vec<bool>)> = Vec::new();
    for shape in sample.numeric_rows().iter().map(shape) {
        match tally.iter_mut().find(|(.., seen)| *seen == shape) {
            Some((rows, ..)) => *rows += 1,
            None => tally.push((1, shape.iter().filter(|&&is_number| is_number).count(), shape)),
        }
    }
    tally.into_iter().filter(|(_, numbers, _)| *numbers > 0).max().map(|(.., shape)| shape)
}

fn no_numbers(sample: &Sample) -> SeriesError {
    match sample.rows().last() {
        Some(row) => {
            let text = quoted(row.text.trim());
            SeriesError::at(
                row.number,
                format!("the text so far, which ends in {text}, has no row of numbers."),
            )
        }
        None => SeriesError::new("The file starts with no numbers, only blank lines or comments."),
    }
}
