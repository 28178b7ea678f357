//! A built-in system, written as the link of its typed twin.

use crate::keys::{Key, Values, number};
use std::fmt::Display;

/// Its keys so far.
pub(super) struct Twin(String);

impl Twin {
    pub fn new(particles: usize, dim: usize, potential: &str) -> Self {
        Self(String::new()).with("n", particles).with("dim", dim).with("potential", potential)
    }

    pub fn with(self, key: &str, value: impl Display) -> Self {
        Self(format!("{}&{key}={value}", self.0))
    }

    pub fn with_number(self, name: &str, value: f64) -> Self {
        self.with(name, number::write(value))
    }

    /// Those of these keys that apply, as parameters of the same names.
    pub fn with_values(self, values: &Values, keys: &[Key]) -> Self {
        let applying = keys.iter().filter_map(|key| Some((key, values.get(*key)?)));
        applying.fold(self, |twin, (key, value)| twin.with(key.name(), value))
    }

    pub fn keys(self) -> Option<String> {
        Some(self.0)
    }
}
