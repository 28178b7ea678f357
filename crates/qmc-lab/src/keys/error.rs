//! Why a link is refused, and the wording that such messages share.

use serde::Serialize;

/// Why a link was refused.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, thiserror::Error)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[error("{message}")]
#[non_exhaustive]
pub struct LinkError {
    /// The key at fault, if there is one.
    pub key: Option<String>,
    /// Plain text that names the key, its value and what is allowed.
    pub message: String,
}

impl LinkError {
    pub(crate) fn new(key: &str, message: String) -> Self {
        Self { key: Some(excerpt(key)), message }
    }

    pub(crate) fn not_allowed(key: &str, value: &str, allowed: &str) -> Self {
        Self::new(key, format!("{key}={} is not allowed: {key} must be {allowed}.", excerpt(value)))
    }
}

impl From<qmc_core::Error> for LinkError {
    fn from(error: qmc_core::Error) -> Self {
        let key = match error {
            qmc_core::Error::Invalid { key, .. } => Some(key.into()),
            _ => None,
        };
        LinkError { key, message: error.to_string() }
    }
}

/// A user's text, short enough for a message and free of terminal control codes.
pub(crate) fn excerpt(text: &str) -> String {
    const LENGTH: usize = 40;
    let printable = |c: char| if c.is_control() { char::REPLACEMENT_CHARACTER } else { c };
    let mut shown: String = text.chars().take(LENGTH).map(printable).collect();
    if text.chars().count() > LENGTH {
        shown.push('…');
    }
    shown
}

/// "a, b or c".
pub(crate) fn enumerate<T: ToString>(items: impl IntoIterator<Item = T>, last: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.split_last() {
        Some((tail, head)) if !head.is_empty() => format!("{} {last} {tail}", head.join(", ")),
        _ => items.concat(),
    }
}

/// " Did you mean `omega`?" if a candidate is a slip of the fingers away, else nothing.
pub(crate) fn suggestion<'a>(typed: &str, candidates: impl Iterator<Item = &'a str>) -> String {
    candidates
        .map(|candidate| (strsim::osa_distance(typed, candidate), candidate))
        .filter(|&(distance, candidate)| {
            let abbreviates = typed.len() >= 3 && candidate.starts_with(typed);
            abbreviates || 3 * distance <= candidate.len().max(typed.len()).min(8)
        })
        .min_by_key(|&(distance, _)| distance)
        .map_or_else(String::new, |(_, candidate)| format!(" Did you mean `{candidate}`?"))
}
