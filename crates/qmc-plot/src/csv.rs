//! Numbers for spreadsheets and scripts.

use crate::chart::{Axis, Chart};
use crate::quantity::Value;

#[derive(Clone, Debug, Default)]
pub(crate) struct Sheet {
    pub head: Vec<String>,
    pub rows: Vec<Vec<Field>>,
}

#[derive(Clone, Debug)]
pub(crate) enum Field {
    Text(String),
    /// Empty unless it is finite.
    Number(f64),
}

impl Field {
    /// A unit or a note of a table. In ASCII it spares the file a byte-order mark.
    pub fn spelled(text: &str) -> Self {
        Self::Text(crate::ascii::spelled(text))
    }

    pub fn with_error(value: Option<Value>) -> [Self; 2] {
        match value {
            Some(Value::Measured(estimate)) => [estimate.mean, estimate.error],
            Some(Value::Plain(value, _)) => [value, f64::NAN],
            None => [f64::NAN; 2],
        }
        .map(Self::Number)
    }

    fn text(&self) -> String {
        match self {
            Self::Number(value) if value.is_finite() => format!("{value:?}"),
            Self::Number(_) => String::new(),
            Self::Text(text) => inert(text),
        }
    }
}

impl Sheet {
    /// The link stands in a last column, on the first row only: a comment line would trip
    /// most readers of CSV.
    ///
    /// Excel takes a file for UTF-8 only if it starts with a byte-order mark, which NumPy and
    /// Python's `csv` then count to the first column's name. So only a file that needs it has one.
    pub fn csv(&self, link: &str) -> String {
        let head = self.head.iter().map(|name| inert(name)).chain(["link".into()]);
        let blank = [vec![Field::Text(String::new()); self.head.len()]];
        let rows = if self.rows.is_empty() { &blank } else { &self.rows[..] };
        let rows = rows.iter().enumerate().map(|(index, row)| {
            row.iter().map(Field::text).chain([inert(if index == 0 { link } else { "" })]).collect()
        });
        // Where semicolons separate the fields, a formula could start after one. The writer quotes
        // every field that holds its mark for comments, so that is what the semicolon is called.
        let mut writer = csv::WriterBuilder::new().comment(Some(b';')).from_writer(Vec::new());
        for record in [head.collect::<Vec<_>>()].into_iter().chain(rows) {
            writer.write_record(record).expect("all records have one length, and go to memory");
        }
        let text =
            String::from_utf8_lossy(&writer.into_inner().expect("they go to memory")).into_owned();
        if text.is_ascii() { text } else { format!("\u{feff}{text}") }
    }
}

/// Keeps a spreadsheet from running a field as a formula.
fn inert(text: &str) -> String {
    let text = crate::text::printable(text);
    let is_number = text.parse().is_ok_and(f64::is_finite);
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']) && !is_number;
    if is_formula { format!("'{text}") } else { text }
}

impl Chart {
    /// The data, a row for each point or cell, with the link in the last column.
    pub fn csv(&self) -> String {
        let plot = &self.plot;
        let field = |axis: &Axis, value| {
            axis.category(value).map_or(Field::Number(value), |name| Field::Text(name.into()))
        };
        let x = if plot.x.name.is_empty() { "name".into() } else { plot.x.label() };
        let sheet = if let Some(heat) = &plot.heat {
            let cells = heat.ys.iter().flat_map(|&y| heat.xs.iter().map(move |&x| (x, y)));
            let rows = cells
                .zip(&heat.values)
                .map(|((x, y), &value)| [x, y, value].map(Field::Number).into());
            Sheet { head: vec![x, plot.y.label(), heat.axis.label()], rows: rows.collect() }
        } else {
            let rows = plot.series.iter().flat_map(|series| {
                let name = if series.name.is_empty() { &plot.y.name } else { &series.name };
                series.unpooled.as_ref().unwrap_or(&series.points).iter().map(|point| {
                    let error =
                        Field::Number(if point.error > 0.0 { point.error } else { f64::NAN });
                    vec![
                        Field::Text(name.clone()),
                        field(&plot.x, point.x),
                        Field::Number(point.y),
                        error,
                    ]
                })
            });
            Sheet {
                head: vec!["series".into(), x, plot.y.label(), "error".into()],
                rows: rows.collect(),
            }
        };
        sheet.csv(&self.link)
    }
}
