//! How a system shows itself above its controls: formulas, and pieces of its title.

use crate::keys::{Group, Key, Values};

/// A piece of a formula, and a sentence that explains it. The notation is Unicode with
/// `{groups}`, `x_i`, `x^2`, `{a}/{b}` and `'upright words'`.
pub type Term<'a> = (&'a str, &'a str);

const ABSENT: Term = ("", "");

pub struct Formula {
    /// The group whose controls stand beneath it.
    pub(crate) group: Group,
    pub(crate) label: &'static str,
    /// The notation of each term. A line may break between them.
    pub(crate) terms: Vec<String>,
    /// What its symbols mean.
    pub(crate) help: String,
}

impl Formula {
    pub fn new(group: Group, label: &'static str, terms: &[Term]) -> Self {
        let present = terms.iter().filter(|&&term| term != ABSENT);
        let (terms, help): (_, Vec<_>) =
            present.map(|&(term, help)| (term.to_owned(), help)).unzip();
        Self { group, label, terms, help: help.join(" ") }
    }

    pub fn hamiltonian(terms: &[Term]) -> Self {
        Self::new(Group::System, "Hamiltonian", terms)
    }

    pub fn trial(terms: &[Term]) -> Self {
        Self::new(Group::Trial, "Trial function", terms)
    }
}

pub(super) fn when(condition: bool, term: Term) -> Term {
    if condition { term } else { ABSENT }
}

/// Such as "2D ", or nothing if `dim` is scanned.
pub(super) fn dimensions(values: &Values) -> String {
    values.number(Key::DIM).map_or(String::new(), |dim| format!("{dim}D "))
}

/// Such as "6 electrons", or "Electrons" if `n` is scanned.
pub(super) fn counted(values: &Values, noun: &str) -> String {
    match values.number(Key::N) {
        Some(1.0) => format!("1 {noun}"),
        Some(n) => format!("{n} {noun}s"),
        None => format!("{}{}s", noun[..1].to_uppercase(), &noun[1..]),
    }
}
