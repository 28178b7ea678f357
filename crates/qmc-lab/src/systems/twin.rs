//! A built-in system, written as the keys of its typed twin.

use crate::keys::{Key, Values, number};
use std::fmt::Display;

/// Its keys so far.
pub(super) struct Twin(Vec<(String, String)>);

impl Twin {
    pub fn new(particles: usize, dim: usize, potential: &str) -> Self {
        Self(Vec::new()).with("n", particles).with("dim", dim).with("potential", potential)
    }

    pub fn with(mut self, key: &str, value: impl Display) -> Self {
        self.0.push((key.into(), value.to_string()));
        self
    }

    pub fn with_number(self, name: &str, value: f64) -> Self {
        self.with(name, number::write(value))
    }

    /// Those of these keys that apply, as parameters of the same names.
    pub fn with_values(self, values: &Values, keys: &[Key]) -> Self {
        let applying = keys.iter().filter_map(|key| Some((key, values.get(*key)?)));
        applying.fold(self, |twin, (key, value)| twin.with(key.name(), value))
    }

    pub fn keys(self) -> Option<Vec<(String, String)>> {
        Some(self.0)
    }
}
