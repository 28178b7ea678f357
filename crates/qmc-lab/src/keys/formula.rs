//! Formulas as the values of keys.

use super::{Key, LinkError, enumerate, excerpt};
use qmc_formula::{Definitions, Formula, FormulaError, Source};

pub(crate) const SOURCES: [Source; 3] = [Source::Potential, Source::Psi, Source::Define];

/// The characters that a message quotes from beside a mistake.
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
    let quoted = Vec::from_iter(changed_parts(mistake, text).iter().map(|it| format!("`{it}`")));
    let offer = match quoted.is_empty() {
        true => String::new(),
        false => format!(" Did you mean {}?", enumerate(quoted, "or")),
    };
    LinkError::new(key.name(), format!("In {}{place}: {}{offer}", key.name(), mistake.message))
}

/// Each fix of a mistake in `text`, without the long ends that none of them changes.
pub(crate) fn changed_parts(mistake: &FormulaError, text: &str) -> Vec<String> {
    fn alike(one: impl Iterator<Item = char>, other: impl Iterator<Item = char>) -> usize {
        one.zip(other).take_while(|(one, other)| one == other).count()
    }
    let left_out = |count: &dyn Fn(&String) -> usize| {
        let least = mistake.fixes.iter().map(count).min().unwrap_or(0);
        if least > 2 * CONTEXT { least - CONTEXT } else { 0 }
    };
    let head = left_out(&|fix| alike(text.chars(), fix.chars()));
    let rest = |text: &str| String::from_iter(text.chars().skip(head + CONTEXT * head.min(1)));
    let tail = left_out(&|fix| alike(rest(text).chars().rev(), rest(fix).chars().rev()));
    let dots = |count: usize| if count > 0 { "…" } else { "" };
    let part = |fix: &String| {
        let kept = fix.chars().take(fix.chars().count() - tail).skip(head);
        let kept = String::from_iter(kept.map(|c| if c.is_control() { ' ' } else { c }));
        format!("{}{kept}{}", dots(head), dots(tail))
    };
    mistake.fixes.iter().map(part).collect()
}
