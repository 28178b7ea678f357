use alloc::{format, string::String};
use core::ops::RangeInclusive;

/// Why a model or a simulation could not be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A value is not allowed.
    #[error("{message}")]
    Invalid {
        /// The value's key in a link.
        key: &'static str,
        /// A sentence that says what is allowed.
        message: String,
    },
    /// Saved state is damaged, or belongs to another simulation.
    #[error("The saved state is damaged or belongs to another run.")]
    Checkpoint,
}

impl Error {
    pub(crate) fn invalid(key: &'static str, message: impl Into<String>) -> Self {
        Self::Invalid { key, message: message.into() }
    }
}

pub(crate) fn check_range(
    key: &'static str,
    value: f64,
    range: RangeInclusive<f64>,
) -> Result<(), Error> {
    if range.contains(&value) {
        return Ok(());
    }
    let (low, high) = range.into_inner();
    Err(Error::invalid(key, format!("`{key}` must be from {low} to {high}, not {value}.")))
}

pub(crate) fn check_positive(key: &'static str, value: f64) -> Result<(), Error> {
    if value > 0.0 && value.is_finite() {
        return Ok(());
    }
    Err(Error::invalid(key, format!("`{key}` must be a positive number, not {value}.")))
}
