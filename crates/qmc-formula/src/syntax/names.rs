//! A parameter's name outside its formula.

use super::spelling::letter_of_name;
use super::tree::{Form, Formula};
use crate::Source;
use alloc::{format, string::String};

/// The one spelling of a name, such as `omega0` for `ω₀`. None if the text is no name.
pub fn plain_name(text: &str) -> Option<String> {
    match Formula::parse(Source::Psi, text).ok()?.expression.form {
        Form::Name(name) if !text.contains(['(', '[', '{', '+']) => Some(name),
        _ => None,
    }
}

/// Such as `ω_0` for `omega0`: with its Greek letter, and an underscore before its subscript.
pub fn symbol_of_name(name: &str) -> String {
    let (base, subscript) = base_and_subscript(name);
    let base = letter_of_name(base).map_or(base.into(), String::from);
    if subscript.is_empty() { base } else { format!("{base}_{subscript}") }
}

/// Of `r_ij`, or of `r12`.
pub(crate) fn base_and_subscript(name: &str) -> (&str, &str) {
    let letters = name.trim_end_matches(|last: char| last.is_ascii_digit());
    name.split_once('_').unwrap_or(name.split_at(letters.len()))
}
