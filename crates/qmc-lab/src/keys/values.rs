use super::{Key, KeyMap, Method, number};
use std::fmt;
use std::sync::Arc;

/// A value that its key's domain has accepted.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Word(&'static str),
    Keys(Vec<Key>),
    /// In its canonical spelling.
    Formula(Arc<str>),
    Whole(u64),
    Number(f64),
    Numbers(Vec<f64>),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Value::Word(word) => f.write_str(word),
            Value::Keys(keys) => f.write_str(&Vec::from_iter(keys.iter().map(Key::name)).join(",")),
            Value::Formula(text) => f.write_str(text),
            Value::Whole(whole) => write!(f, "{whole}"),
            Value::Number(value) => f.write_str(&number::write(*value)),
            Value::Numbers(values) => {
                f.write_str(&values.iter().map(|&v| number::write(v)).collect::<Vec<_>>().join(","))
            }
        }
    }
}

/// The values of one run: each key that applies has one.
pub type Values = KeyMap<Value>;

impl Values {
    /// The key's word, or "" if it has none.
    pub fn word(&self, key: Key) -> &'static str {
        match self.get(key) {
            Some(Value::Word(word)) => word,
            _ => "",
        }
    }

    /// The key's whole number, or 0 if it has none.
    pub fn whole(&self, key: Key) -> u64 {
        match self.get(key) {
            Some(&Value::Whole(whole)) => whole,
            _ => 0,
        }
    }

    pub fn number(&self, key: Key) -> Option<f64> {
        match self.get(key) {
            Some(&Value::Number(number)) => Some(number),
            Some(&Value::Whole(whole)) => Some(whole as f64),
            _ => None,
        }
    }

    /// For a parameter of the core that does not apply. The core passes over it, but wants it in
    /// range, which 1 always is.
    pub fn number_or_one(&self, key: Key) -> f64 {
        self.number(key).unwrap_or(1.0)
    }

    /// Whether the system's formulas come from the link.
    pub(crate) fn is_typed(&self) -> bool {
        self.has(Key::POTENTIAL)
    }

    /// Whether the trial function has more than the Padé factor.
    pub(crate) fn is_flexible(&self) -> bool {
        matches!(self.word(Key::JASTROW), "flex" | "backflow")
    }

    pub(crate) fn has_fixed_ends(&self) -> bool {
        self.word(Key::ENDS) == "fixed"
    }

    pub(crate) fn has_backflow(&self) -> bool {
        self.word(Key::JASTROW) == "backflow"
    }

    /// The key's formula, or "" if it has none.
    pub(crate) fn formula(&self, key: Key) -> Arc<str> {
        match self.get(key) {
            Some(Value::Formula(text)) => text.clone(),
            _ => "".into(),
        }
    }

    pub fn method(&self) -> Method {
        match self.word(Key::METHOD) {
            "dmc" => Method::Dmc,
            "pimc" => Method::Pimc,
            _ => Method::Vmc,
        }
    }
}
