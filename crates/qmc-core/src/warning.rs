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
    /// Where a change to the link is the remedy, that change: `moves=staging`, or `kappa=2&beta=0.5`.
    pub remedy: Option<String>,
    /// Whether a number may lie outside its error bar, which makes the result unreliable. If not,
    /// the numbers are right for what was asked, but that may not be what was meant.
    #[serde(default)]
    pub serious: bool,
}

#[doc(hidden)]
impl Warning {
    pub fn new(code: &str, message: impl Into<String>) -> Self {
        Self { code: code.into(), message: message.into(), remedy: None, serious: false }
    }

    pub fn serious(code: &str, message: impl Into<String>) -> Self {
        Self { serious: true, ..Self::new(code, message) }
    }

    pub fn with_remedy(self, remedy: impl Into<Option<String>>) -> Self {
        Self { remedy: remedy.into(), ..self }
    }
}
