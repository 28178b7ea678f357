//! Holds the keys of one run against the table, and fills in the defaults.

use super::query::Given;
use crate::keys::{Key, KeyMap, LinkError, Row, Values, enumerate, excerpt};
use crate::table;

/// What became of a given key. The order ranks them: across a scan, the greatest counts.
#[derive(Clone, Debug)]
pub(super) enum Status {
    /// It is a key of other systems.
    Foreign,
    /// Another key switched it off; with a notice, unless it was at its default anyway.
    Unused(Option<String>),
    Refused(LinkError),
    AtDefault,
    Chosen,
}

impl Status {
    pub fn rank(&self) -> u8 {
        match self {
            Status::Foreign => 0,
            Status::Unused(_) => 1,
            Status::Refused(_) => 2,
            Status::AtDefault => 3,
            Status::Chosen => 4,
        }
    }
}

/// One run's keys. A refused value is replaced by its default, so `values` is always complete.
#[derive(Default)]
pub(crate) struct Resolved {
    pub values: Values,
    pub(super) statuses: KeyMap<Status>,
}

impl Resolved {
    /// `points` is the size of the scan that this run is part of, or 1.
    pub fn new(given: &Given, points: usize) -> Self {
        let mut resolved = Self::default();
        for (key, _) in given.iter() {
            resolved.statuses.set(key, Status::Foreign);
        }
        resolved.add(table::first_row(), given, points);
        for row in table::rows_of(resolved.values.word(Key::SYSTEM)) {
            resolved.add(row, given, points);
        }
        resolved
    }

    fn add(&mut self, row: &Row, given: &Given, points: usize) {
        let (key, domain) = (row.key, row.domain(&self.values));
        let condition = row.condition(&self.values);
        let switched_off_by = condition.filter(|condition| condition.only.is_none());
        let mut value = row.default(&self.values, points);
        if let Some(text) = given.get(key) {
            let status = match (domain.read(text), switched_off_by) {
                (None, _) => {
                    let narrowed_by = condition.filter(|condition| condition.only.is_some());
                    let context = match narrowed_by {
                        Some(condition) => format!("with {}", condition.pair()),
                        None if domain.is_open() => String::new(),
                        None => format!("with system={}", self.values.word(Key::SYSTEM)),
                    };
                    Status::Refused(domain.refuse(key, text, &context))
                }
                (Some(read), Some(switch)) => Status::Unused((read != value).then(|| {
                    format!(
                        "{}={} has no effect with {}.",
                        key.name(),
                        excerpt(text),
                        switch.pair()
                    )
                })),
                (Some(read), None) if read == value => Status::AtDefault,
                (Some(read), None) => {
                    value = read;
                    Status::Chosen
                }
            };
            self.statuses.set(key, status);
        } else if let Some((_, implied)) = row.implied_by.iter().find(|(by, _)| given.has(*by)) {
            value = domain.read(implied).unwrap_or(value);
        }
        if switched_off_by.is_none() {
            self.values.set(key, value);
        }
    }

    /// The values, unless one was refused.
    pub fn accepted(self) -> Result<Values, LinkError> {
        let refusal = table::rows().find_map(|row| match self.statuses.get(row.key) {
            Some(Status::Refused(error)) => Some(error.clone()),
            _ => None,
        });
        refusal.map_or(Ok(self.values), Err)
    }
}

/// The complaint about a key that `system` does not have.
pub(super) fn foreign(key: Key, text: &str, system: &str) -> LinkError {
    let owners = table::entries().iter().filter(|it| it.row.key == key).flat_map(|it| &it.systems);
    let (name, text, owners) = (key.name(), excerpt(text), enumerate(owners, "or"));
    let message =
        format!("{name}={text} is not allowed with system={system}: {name} needs system={owners}.");
    LinkError::new(name, message)
}
