//! Settles the capitals and the Greek letters of a link's keys and values.
//!
//! Capitals mean nothing, but in formulas and in the names of their parameters: physicists need both
//! `R` and `r`. So `N=2` sets `n`, unless a formula has an `N`.

use super::text::{Pair, SCAN_KEYS};
use crate::keys::Key;
use crate::keys::formula::{self, SOURCES};
use crate::table::{self, YIELDING_KEYS};
use crate::typed::RESERVED_NAMES;
use qmc_formula::{name_of_letter, plain_name};

#[derive(Default)]
pub(super) struct Spelling {
    /// Whether the link's system is a typed one.
    is_typed: bool,
    /// All the words in its formulas.
    words: Vec<String>,
}

impl Spelling {
    pub fn of(pairs: &[Pair]) -> Self {
        let plain = Self::default();
        let value =
            |name: &str| pairs.iter().map(|pair| plain.settle(pair)).find(|pair| pair.0 == name);
        if !value("system").is_some_and(|(_, system)| table::is_typed(&system)) {
            return plain;
        }
        let mut words = Vec::new();
        for source in SOURCES {
            if let Some((_, typed)) = value(Key::of_formula(source).name()) {
                let text = formula::canonical(source, &typed).unwrap_or(typed);
                words.extend(
                    text.split(|c: char| !c.is_alphanumeric() && c != '_').map(String::from),
                );
            }
        }
        Self { is_typed: true, words }
    }

    pub fn settle(&self, pair: &Pair) -> (String, String) {
        let key = self.name(&pair.key);
        let source = SOURCES.into_iter().find(|&source| Key::of_formula(source).name() == key);
        let value = match (source, pair.value()) {
            (Some(source), _) => pair.formula(|text| formula::canonical(source, text).is_ok()),
            (_, list) if key == "fix" => {
                Vec::from_iter(list.split(',').map(|it| self.name(it))).join(",")
            }
            (_, scan) if SCAN_KEYS.contains(&key.as_str()) => match scan.split_once(':') {
                Some((over, values)) => {
                    format!("{}:{}", self.name(over), values.to_ascii_lowercase())
                }
                None => scan.to_ascii_lowercase(),
            },
            (_, value) => value.to_ascii_lowercase(),
        };
        (key, value)
    }

    /// What a settled name means.
    pub fn key(&self, name: &str) -> Option<Key> {
        let is_free = |key: &Key| key.name() == name && !self.words.iter().any(|word| word == name);
        YIELDING_KEYS.into_iter().find(is_free).or_else(|| table::key_in(self.is_typed, name))
    }

    pub fn name(&self, typed: &str) -> String {
        let lower_case = typed.to_ascii_lowercase();
        if lower_case == "Δt" {
            return Key::DT.name().into();
        }
        if !self.is_typed {
            let latin = |letter| name_of_letter(letter).map_or_else(|| letter.into(), String::from);
            let spelled: String = typed.chars().map(latin).collect();
            let key = table::keys().iter().find(|key| key.name().eq_ignore_ascii_case(&spelled));
            return key.map_or(lower_case, |key| key.name().into());
        }
        let is_key = RESERVED_NAMES.contains(&lower_case.as_str())
            || YIELDING_KEYS.iter().any(|key| key.name() == lower_case);
        plain_name(typed).filter(|name| self.words.contains(name) || !is_key).unwrap_or(lower_case)
    }
}
