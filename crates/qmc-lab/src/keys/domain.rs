//! The values that a key can take: how they are read, described and written.

use super::error::{LinkError, enumerate, excerpt, suggestion};
use super::{Key, Value, formula, number};
use qmc_formula::Source;
use std::collections::BTreeSet;
use std::fmt;
use std::ops::RangeInclusive;

/// One of a key's named values.
#[derive(Debug)]
pub struct Word {
    pub name: &'static str,
    pub label: &'static str,
    pub help: &'static str,
}

pub const fn word(name: &'static str, label: &'static str, help: &'static str) -> Word {
    Word { name, label, help }
}

/// The values that a key may take.
#[derive(Clone, Debug)]
pub enum Domain {
    OneOf(&'static [Word]),
    /// `none`, or some of these names with commas between them.
    SomeOf(&'static [&'static str]),
    /// The same, from the parameters of typed formulas.
    SomeParameters,
    Formula(Source),
    Listed(&'static [u64]),
    /// `auto`, or k/2 for each bit k that is set.
    Halves(u64),
    Whole(RangeInclusive<u64>),
    WholeOrAuto(RangeInclusive<u64>),
    Number(RangeInclusive<f64>),
    NumberOrAuto(RangeInclusive<f64>),
    /// `none`, or numbers with commas between them.
    Numbers(RangeInclusive<f64>),
}

impl Domain {
    pub(crate) fn read(&self, text: &str) -> Option<Value> {
        let within = |range: &RangeInclusive<f64>, text: &str| {
            number::read(text).filter(|number| range.contains(number))
        };
        match self {
            Domain::SomeOf(_) | Domain::SomeParameters | Domain::Numbers(_) if text == "none" => {
                Some(Value::Word("none"))
            }
            Domain::WholeOrAuto(_) | Domain::NumberOrAuto(_) | Domain::Halves(_)
                if text == "auto" =>
            {
                Some(Value::Word("auto"))
            }
            Domain::OneOf(words) => {
                words.iter().find(|word| word.name == text).map(|word| Value::Word(word.name))
            }
            Domain::SomeOf(names) => {
                let named = |name: &&str| text.split(',').any(|item| item == *name);
                let known = text.split(',').all(|item| names.contains(&item));
                known.then(|| {
                    Value::Keys(names.iter().copied().filter(named).map(Key::new).collect())
                })
            }
            Domain::SomeParameters => {
                let keys: Option<BTreeSet<_>> = text.split(',').map(Key::parameter).collect();
                keys.map(|keys| Value::Keys(Vec::from_iter(keys)))
            }
            Domain::Formula(source) => {
                formula::canonical(*source, text).ok().map(|text| Value::Formula(text.into()))
            }
            Domain::Listed(list) => {
                number::read_whole(text).filter(|whole| list.contains(whole)).map(Value::Whole)
            }
            Domain::Halves(_) => {
                let number = number::read(text)?;
                self.listed().contains(&number).then_some(Value::Number(number))
            }
            Domain::Whole(range) | Domain::WholeOrAuto(range) => {
                number::read_whole(text).filter(|whole| range.contains(whole)).map(Value::Whole)
            }
            Domain::Number(range) | Domain::NumberOrAuto(range) => {
                within(range, text).map(Value::Number)
            }
            Domain::Numbers(range) => {
                let numbers: Option<_> = text.split(',').map(|item| within(range, item)).collect();
                numbers.map(Value::Numbers)
            }
        }
    }

    /// Its numbers, if it names them one by one.
    pub(crate) fn listed(&self) -> Vec<f64> {
        match *self {
            Domain::Listed(list) => list.iter().map(|&whole| whole as f64).collect(),
            Domain::Halves(bits) => {
                (0..64).filter(|k| bits >> k & 1 == 1).map(|k| f64::from(k) / 2.0).collect()
            }
            _ => Vec::new(),
        }
    }

    /// Says why `read` gave nothing. `condition` is empty, or such as "with dim=2".
    pub(crate) fn refuse(&self, key: Key, text: &str, condition: &str) -> LinkError {
        if let Domain::Formula(source) = *self
            && let Err(mistake) = formula::canonical(source, text)
        {
            return formula::refusal(&mistake, text);
        }
        let (key, shown) = (key.name(), excerpt(text));
        let condition = if condition.is_empty() { String::new() } else { format!(" {condition}") };
        let hint = match self {
            Domain::OneOf(words) => suggestion(text, words.iter().map(|word| word.name)),
            Domain::Whole(_) | Domain::WholeOrAuto(_) if text.contains([',', '.']) => {
                " Write it without a thousands separator.".into()
            }
            _ => String::new(),
        };
        let message =
            format!("{key}={shown} is not allowed{condition}: {key} must be {self}.{hint}");
        LinkError::new(key, message)
    }

    /// Whether there is more than one value to choose from.
    pub(crate) fn is_open(&self) -> bool {
        match self {
            Domain::OneOf(words) => words.len() > 1,
            Domain::Halves(bits) => bits.count_ones() > 1,
            Domain::Number(range) => range.start() < range.end(),
            _ => true,
        }
    }
}

/// Completes "… must be".
impl fmt::Display for Domain {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let span = |range: &RangeInclusive<f64>| {
            format!("from {} to {}", number::write(*range.start()), number::write(*range.end()))
        };
        match self {
            Domain::OneOf(words) => f.write_str(&enumerate(words.iter().map(|w| w.name), "or")),
            Domain::SomeOf(names) => write!(f, "none, or a list from {}", enumerate(*names, "and")),
            Domain::SomeParameters => f.write_str("none, or a list of the parameters of psi"),
            Domain::Formula(Source::Define) => f.write_str("definitions, parted by semicolons"),
            Domain::Formula(_) => f.write_str("a formula"),
            Domain::Halves(u64::MAX) => f.write_str("auto, or 0, 0.5, 1, …"),
            Domain::Listed(_) | Domain::Halves(_) => f.write_str(&enumerate(self.listed(), "or")),
            Domain::Whole(range) => {
                write!(f, "a whole number from {} to {}", range.start(), range.end())
            }
            Domain::WholeOrAuto(range) => write!(f, "auto, or {}", Domain::Whole(range.clone())),
            Domain::Number(range) if !self.is_open() => f.write_str(&number::write(*range.start())),
            Domain::Number(range) => write!(f, "a number {}", span(range)),
            Domain::NumberOrAuto(range) => write!(f, "auto, or a number {}", span(range)),
            Domain::Numbers(range) => write!(f, "none, or a list of numbers {}", span(range)),
        }
    }
}
