//! Series as text: a table, one list of values, or JSON objects.

mod complex;
mod ending;
mod fields;
mod grid;
mod heading;
mod json;
mod labels;
mod layout;
mod lines;
mod list;
mod matlab;
mod notation;
mod sample;
mod table;
mod trailer;

pub(super) use lines::Encoding;

use super::{SeriesError, SeriesOptions, SeriesReport, analysis::Analyser};
use complex::RealParts;
use fields::Separator;
use grid::Grid;
use json::Json;
use layout::Outline;
use lines::{Line, Lines};
use list::List;
use sample::Sample;
use table::Table;
use trailer::Trailer;

pub(super) struct TextReader {
    lines: Lines,
    content: Content,
}

struct Content {
    /// None unless the start of the file shows complex numbers: looking for them takes time.
    real_parts: Option<RealParts>,
    /// Whether the start of the file has values that touch their labels.
    is_labelled: bool,
    body: Body,
    trailer: Trailer,
}

enum Body {
    Table(Table),
    Grid(Grid),
    List(List),
    Json(Json),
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
        let body = Body::of(&sample, options, report)?;
        let is_complex = sample.is_complex && !matches!(body, Body::Json(_));
        let content = Content {
            real_parts: is_complex.then(RealParts::default),
            is_labelled: sample.is_labelled,
            body,
            trailer: Trailer::default(),
        };
        Ok(Self { lines: Lines::new(encoding), content })
    }

    pub fn feed(&mut self, bytes: &[u8], analyser: &mut Analyser) -> Result<(), SeriesError> {
        self.lines.feed(bytes, &mut |line| self.content.read(line, analyser))
    }

    pub fn finish(mut self, analyser: &mut Analyser) -> Result<(), SeriesError> {
        self.lines.finish(&mut |line| self.content.read(line, analyser))?;
        match self.content.body {
            Body::Table(table) => table.finish(analyser),
            Body::Grid(_) => {}
            Body::List(list) => list.finish(analyser),
            Body::Json(json) => json.finish(analyser)?,
        }
        self.content.trailer.report(&mut analyser.report);
        self.content.real_parts.iter().for_each(|parts| parts.report(&mut analyser.report));
        Ok(())
    }
}

impl Content {
    fn read(&mut self, mut line: Line, analyser: &mut Analyser) -> Result<(), SeriesError> {
        if let Some(real) = self.real_parts.as_mut().and_then(|parts| parts.of(&line.text)) {
            line.text = real.into();
        }
        if let Some(spaced) = self.is_labelled.then(|| labels::spaced(&line.text)).flatten() {
            line.text = spaced.into();
        }
        let values_before = analyser.values_read();
        let read = match &mut self.body {
            Body::Table(table) => table.read(&line, analyser),
            Body::Grid(grid) => grid.read(&line, analyser),
            Body::List(list) => list.read(&line, analyser),
            Body::Json(json) => return json.read(&line),
        };
        self.trailer.judge(&line, analyser.values_read() > values_before, read)
    }
}

impl Body {
    fn of(
        sample: &Sample,
        options: &SeriesOptions,
        report: &mut SeriesReport,
    ) -> Result<Self, SeriesError> {
        let wants_grid = options.walkers.is_some() && options.record.is_none();
        let opens_list = |text: &str| list::opening(text).is_some() || sample.is_wrapped;
        let (is_json, list) =
            (json::starts(sample), sample.rows().next().filter(|row| opens_list(&row.text)));
        if let Some((line, scale)) = sample.scale {
            report.notes.push(format!("Line {line} multiplies every number by {scale:e}."));
        }
        if wants_grid && (is_json || list.is_some()) {
            return Err(SeriesError::no_table_of_walkers());
        } else if is_json {
            return Ok(Self::Json(Json::new(options)));
        } else if let Some(first) = list {
            return List::new(sample, first, options, report).map(Self::List);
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
            _ if wants_grid => outline.into_grid(options, report).map(Self::Grid),
            [row] if outline.width() > 1 && outline.heading.is_none() => {
                List::new(sample, row, options, report).map(Self::List)
            }
            _ => Ok(Self::Table(Table::new(outline.into_layout(options, report)?))),
        }
    }
}
