//! What the page's editor needs after each keystroke.

use crate::keys::formula::{self, SOURCES};
use crate::keys::{Key, LinkError};
use crate::link::{Query, Resolved, revised};
use crate::systems;
use crate::typed::Texts;
use qmc_formula::{Definitions, Formula, FormulaError, Source};
use serde::Serialize;
use std::sync::Arc;

/// A link with formulas after some changes. Its layout is no stable format.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Revision {
    /// The canonical link, if all is valid.
    link: Option<String>,
    /// The keys as they now stand, valid or not.
    attempt: String,
    error: Option<Mistake>,
    typeset: Vec<TypesetText>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
struct Mistake {
    key: Option<String>,
    message: String,
    /// From and to, in the UTF-16 units of that key's text.
    place: Option<[usize; 2]>,
    /// One for each thing that the text may mean.
    fixes: Vec<Fix>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
struct Fix {
    /// The whole text with the mistake put right.
    text: String,
    /// The part of it around the change.
    shown: String,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
struct TypesetText {
    key: String,
    /// `<math>` elements, between which a line may break. They hold no user's text but names.
    mathml: Vec<String>,
}

/// Sets all these keys at once; an empty value resets one. New names in the formulas get a value,
/// and those that are gone lose theirs.
pub fn revise(link: &str, changes: &[(&str, &str)]) -> Revision {
    let (query, link) = revised(link, changes);
    let texts = as_typed(&query, changes);
    Revision {
        attempt: query.write(),
        error: link.as_ref().err().map(|error| mistake(error, &texts)),
        link: link.ok().map(|link| link.to_string()),
        typeset: SOURCES
            .into_iter()
            .filter_map(|source| typeset(source, texts.of(source)))
            .collect(),
    }
}

fn as_typed(query: &Query, changes: &[(&str, &str)]) -> Texts {
    let values = Resolved::new(&query.given).values;
    let [potential, psi, define] = SOURCES.map(Key::of_formula).map(|key| -> Arc<str> {
        let changed = changes.iter().rfind(|change| change.0 == key.name()).map(|change| change.1);
        changed
            .or(query.given.get(key).map(String::as_str))
            .map_or_else(|| values.formula(key), Arc::from)
    });
    Texts { potential, psi, define, ..systems::texts(&values) }
}

/// A link's message points into the canonical spelling, so the texts are read again.
fn mistake(error: &LinkError, texts: &Texts) -> Mistake {
    let is_blamed = |source: &Source| error.key.as_deref() == Some(Key::of_formula(*source).name());
    let found = SOURCES.into_iter().find(is_blamed).and_then(|source| {
        let unread = formula::canonical(source, texts.of(source)).err();
        unread.or_else(|| crate::typed::Program::of(texts.clone()).err())
    });
    let Some(found) = found else {
        return Mistake {
            key: error.key.clone(),
            message: error.message.clone(),
            place: None,
            fixes: Vec::new(),
        };
    };
    let shown = formula::changed_parts(&found, texts.of(found.source_text));
    let FormulaError { source_text, place, message, fixes } = found;
    let fixes = fixes.into_iter().zip(shown).map(|(text, shown)| Fix { text, shown }).collect();
    let units = |bytes: usize| texts.of(source_text)[..bytes].encode_utf16().count();
    let key = Some(Key::of_formula(source_text).name().into());
    Mistake { key, message, place: Some([place.start, place.end].map(units)), fixes }
}

fn typeset(source: Source, text: &str) -> Option<TypesetText> {
    let pieces = match source {
        Source::Define => Definitions::parse(text).ok()?.mathml(),
        _ => {
            let mut pieces = Formula::parse(source, text).ok()?.mathml();
            let symbol = if source == Source::Psi { 'ψ' } else { 'V' };
            pieces[0].insert_str(0, &format!("<mi>{symbol}</mi><mo>=</mo>"));
            pieces
        }
    };
    let mathml = pieces.iter().map(|piece| format!(r#"<math displaystyle="true">{piece}</math>"#));
    Some(TypesetText { key: Key::of_formula(source).name().into(), mathml: mathml.collect() })
}
