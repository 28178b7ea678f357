use alloc::{format, string::String, vec, vec::Vec};
use core::ops::Range;

/// Which text a message is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    Potential,
    Psi,
    Define,
}

/// Why a formula is refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct FormulaError {
    pub source_text: Source,
    /// The bytes at fault. It is empty where something is missing.
    pub place: Range<usize>,
    /// Whole sentences.
    pub message: String,
    /// The whole text with the mistake put right, once for each thing that it may mean.
    pub fixes: Vec<String>,
}

/// A text that is being read.
#[derive(Clone, Copy)]
pub(crate) struct Text<'a> {
    pub source: Source,
    pub text: &'a str,
}

impl Text<'_> {
    pub fn error(self, place: &Range<usize>, message: impl Into<String>) -> FormulaError {
        let (source_text, place) = (self.source, place.clone());
        FormulaError { source_text, place, message: message.into(), fixes: Vec::new() }
    }

    /// An error that is fixed by writing `instead` in its place.
    pub fn fixable(
        self,
        place: &Range<usize>,
        message: impl Into<String>,
        instead: &str,
    ) -> FormulaError {
        let fixed = format!("{}{instead}{}", &self.text[..place.start], &self.text[place.end..]);
        FormulaError { fixes: vec![fixed], ..self.error(place, message) }
    }
}
