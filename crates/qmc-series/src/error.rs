use super::Column;
use serde::Serialize;

/// Why a series could not be read. `Display` gives whole sentences, with the line.
#[derive(Clone, Debug, PartialEq, Serialize, thiserror::Error)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[error("{message}")]
#[non_exhaustive]
pub struct SeriesError {
    /// The cause, and what to do.
    pub message: String,
    /// The line at fault in a text file, counted from 1.
    pub line: Option<u64>,
    /// What the user must settle, if an option would get the file read.
    pub question: Option<Question>,
}

/// An ambiguity that one of the [`SeriesOptions`](super::SeriesOptions) settles.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(tag = "about", content = "choices", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Question {
    /// Which of these columns holds the series?
    Column(Vec<Column>),
    /// Are the commas decimal marks?
    DecimalMark,
    /// Do so many values belong to the warm-up? The last of them is unusable.
    Skip(u64),
    /// Which column holds the weights, if any?
    Weights,
    /// Which column of the records of this length holds the series? If none, how long are they?
    Record(Option<usize>),
}

impl SeriesError {
    pub(super) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), line: None, question: None }
    }

    pub(super) fn at(line: u64, fault: impl AsRef<str>) -> Self {
        Self { line: Some(line), ..Self::new(format!("Line {line}: {}", fault.as_ref())) }
    }

    pub(super) fn no_table_of_walkers() -> Self {
        Self::new(
            "The file holds no plain table of walkers. To fold one long series into a table, give \
             the record length: the number of walkers if each step is written whole, else of steps.",
        )
        .asking(Question::Record(None))
    }

    pub(super) fn asking(self, question: Question) -> Self {
        Self { question: Some(question), ..self }
    }
}
