use alloc::string::String;
use serde::{Deserialize, Serialize};

/// A sentence that says what is doubtful and what to change.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Warning {
    /// A stable name for programs, such as `too_short`.
    pub code: String,
    /// The sentence.
    pub message: String,
    /// Where one change to the link is the remedy, that change, such as `moves=staging`.
    pub remedy: Option<String>,
}

#[doc(hidden)]
impl Warning {
    pub fn new(code: &str, message: impl Into<String>) -> Self {
        Self { code: code.into(), message: message.into(), remedy: None }
    }

    pub fn with_remedy(self, remedy: Option<String>) -> Self {
        Self { remedy, ..self }
    }
}
