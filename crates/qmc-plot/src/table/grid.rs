//! A table's cells, and their plain text.

use crate::csv::Sheet;
use crate::quantity::Value;
use serde::Serialize;
use std::fmt;

/// A table as it is shown. Its `Display` is aligned plain text.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Table {
    /// A stable name: the stem of its files.
    pub id: String,
    /// A few words.
    pub title: String,
    /// The link of the result; for a comparison, the links separated by spaces.
    pub link: String,
    /// The headings.
    pub columns: Vec<Heading>,
    /// The body.
    pub rows: Vec<Row>,
    /// How many columns at the left tell the rows apart.
    #[serde(skip)]
    pub(super) key_columns: usize,
    /// The same at full precision, with the columns that would crowd a page.
    #[serde(skip)]
    pub(super) sheet: Sheet,
}

/// The head of a column.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Heading {
    /// With the unit.
    pub label: String,
    /// Whether the cells are numbers, to be set flush right.
    pub numeric: bool,
}

/// One line of a [`Table`].
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Row {
    /// One for each column.
    pub cells: Vec<String>,
    /// What the row means; may be empty.
    pub help: String,
    /// The run behind it, for a point of a scan.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub link: Option<String>,
}

impl Table {
    pub(super) fn new(id: &str, title: &str, link: &str) -> Self {
        Self {
            id: id.into(),
            title: title.into(),
            link: link.into(),
            key_columns: 1,
            ..Self::default()
        }
    }

    pub(super) fn heading(&mut self, label: &str, numeric: bool) {
        self.columns.push(Heading { label: label.into(), numeric });
    }

    /// The same with its symbols spelled out, as `tau` and `Ha^2`.
    pub fn spelled(mut self) -> Self {
        let headings = self.columns.iter_mut().map(|column| &mut column.label);
        let texts = headings.chain(self.rows.iter_mut().flat_map(|row| &mut row.cells));
        texts.for_each(|text| *text = crate::ascii::spelled(text));
        self
    }

    /// Every number in full, with each error in a column of its own, and the link in the last.
    pub fn csv(&self) -> String {
        self.sheet.csv(&self.link)
    }
}

pub(super) fn shown(value: Option<Value>) -> String {
    value.map_or_else(String::new, Value::text)
}

impl fmt::Display for Table {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let head: Vec<String> = self.columns.iter().map(|column| column.label.clone()).collect();
        let lines = || [&head].into_iter().chain(self.rows.iter().map(|row| &row.cells));
        let width = |column| {
            lines()
                .filter_map(|cells| cells.get(column))
                .map(|cell: &String| cell.chars().count())
                .max()
        };
        let widths: Vec<usize> = (0..head.len()).map(|column| width(column).unwrap_or(0)).collect();
        for (index, cells) in lines().enumerate() {
            let mut line = String::new();
            for ((cell, column), &width) in cells.iter().zip(&self.columns).zip(&widths) {
                // An ASCII minus, so that a number can be pasted into a program.
                let cell = crate::text::printable(cell).replace('−', "-");
                let padding = " ".repeat(width - cell.chars().count());
                let [before, after] =
                    if column.numeric { [&padding, &cell] } else { [&cell, &padding] };
                line += &format!("{before}{after}  ");
            }
            write!(out, "{}{}", if index > 0 { "\n" } else { "" }, line.trim_end())?;
        }
        Ok(())
    }
}
