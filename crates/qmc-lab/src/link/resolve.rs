//! Holds the keys of one run against the table, and fills in the defaults.

use super::domain::Values;
use super::error::{LinkError, enumerate, excerpt};
use super::key::{Key, KeyMap};
use super::query::Given;
use super::table::{self, Row};

/// What became of a given key. The order ranks them: across a scan, the greatest counts.
#[derive(Clone, Debug)]
pub(super) enum Fate {
    /// It is a key of other systems.
    Foreign,
    /// Another key switched it off; with a notice, unless it was at its default anyway.
    Unused(Option<String>),
    Refused(LinkError),
    AtDefault,
    Chosen,
}

impl Fate {
    pub fn rank(&self) -> u8 {
        match self {
            Fate::Foreign => 0,
            Fate::Unused(_) => 1,
            Fate::Refused(_) => 2,
            Fate::AtDefault => 3,
            Fate::Chosen => 4,
        }
    }
}

/// One run's keys. A refused value is replaced by its default, so `values` is always complete.
#[derive(Default)]
pub(super) struct Resolved {
    pub values: Values,
    pub fates: KeyMap<Fate>,
}

impl Resolved {
    /// `points` is the size of the scan that this run is part of, or 1.
    pub fn new(given: &Given, points: usize) -> Self {
        let mut resolved = Self::default();
        for (key, _) in given.iter() {
            resolved.fates.set(key, Fate::Foreign);
        }
        for row in table::rows() {
            if row.serves(&resolved.values) {
                resolved.add(row, given, points);
            }
        }
        resolved
    }

    fn add(&mut self, row: &Row, given: &Given, points: usize) {
        let (key, domain) = (row.key, row.domain(&self.values));
        let condition = row.condition(&self.values);
        let switched_off_by = condition.filter(|condition| condition.only.is_none());
        let mut value = row.default(&self.values, points);
        if let Some(text) = given.get(key) {
            let fate = match (domain.read(text), switched_off_by) {
                (None, _) => {
                    let narrowed_by = condition.filter(|condition| condition.only.is_some());
                    let context = match narrowed_by {
                        Some(condition) => format!("with {}", condition.pair()),
                        None if domain.is_open() => String::new(),
                        None => format!("with system={}", self.values.word(Key::System)),
                    };
                    Fate::Refused(domain.refuse(key, text, &context))
                }
                (Some(read), Some(switch)) => Fate::Unused((read != value).then(|| {
                    format!(
                        "{}={} has no effect with {}.",
                        key.name(),
                        excerpt(text),
                        switch.pair()
                    )
                })),
                (Some(read), None) if read == value => Fate::AtDefault,
                (Some(read), None) => {
                    value = read;
                    Fate::Chosen
                }
            };
            self.fates.set(key, fate);
        } else if let Some((_, implied)) = row.implied_by.iter().find(|(by, _)| given.has(*by)) {
            value = domain.read(implied).unwrap_or(value);
        }
        if switched_off_by.is_none() {
            self.values.set(key, value);
        }
    }

    /// The values, unless one was refused.
    pub fn accepted(self) -> Result<Values, LinkError> {
        let refusal = table::rows().find_map(|row| match self.fates.get(row.key) {
            Some(Fate::Refused(error)) => Some(error.clone()),
            _ => None,
        });
        refusal.map_or(Ok(self.values), Err)
    }
}

/// The complaint about a key that `system` does not have.
pub(super) fn foreign(key: Key, text: &str, system: &str) -> LinkError {
    let owners = table::rows().filter(|row| row.key == key).flat_map(|row| row.systems);
    let (name, text, owners) = (key.name(), excerpt(text), enumerate(owners, "or"));
    let message =
        format!("{name}={text} is not allowed with system={system}: {name} needs system={owners}.");
    LinkError::new(name, message)
}
