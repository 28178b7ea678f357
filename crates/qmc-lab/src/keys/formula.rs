//! Formulas as the values of keys.

use super::{Key, LinkError, excerpt};
use qmc_formula::{Definitions, Formula, FormulaError, Source};

pub(crate) const SOURCES: [Source; 3] = [Source::Potential, Source::Psi, Source::Define];

/// The characters that a message quotes from before a mistake.
const CONTEXT: usize = 12;

pub(crate) fn canonical(source: Source, text: &str) -> Result<String, FormulaError> {
    match source {
        Source::Define => Definitions::parse(text).map(|definitions| definitions.to_string()),
        _ => Formula::parse(source, text).map(|formula| formula.to_string()),
    }
}

/// A mistake in `text`, with its place in words.
pub(crate) fn refusal(mistake: &FormulaError, text: &str) -> LinkError {
    let (key, before) = (Key::of_formula(mistake.source_text), &text[..mistake.place.start]);
    let count = before.chars().count();
    let place = match &text[mistake.place.clone()] {
        "" if text.is_empty() => String::new(),
        "" => {
            let last = String::from_iter(before.chars().skip(count.saturating_sub(CONTEXT)));
            format!(", after `{}`", excerpt(&last))
        }
        fault => format!(", at `{}` (character {})", excerpt(fault), count + 1),
    };
    let offer = (mistake.mended.as_ref().filter(|mended| excerpt(mended) == **mended))
        .map_or_else(String::new, |mended| format!(" Did you mean `{mended}`?"));
    LinkError::new(key.name(), format!("In {}{place}: {}{offer}", key.name(), mistake.message))
}
