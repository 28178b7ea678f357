//! Holds the keys of one run against the table, and fills in the defaults.

use super::query::Given;
use super::scan::Grid;
use crate::keys::{Circumstances, Narrowed};
use crate::keys::{Key, KeyMap, LinkError, Preset, Row, Values, enumerate, excerpt, suggestion};
use crate::typed::RESERVED_NAMES;
use crate::{systems, table};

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
    /// Formulas that do not compile, or a parameter of theirs without a value.
    pub(super) fault: Option<LinkError>,
}

impl Resolved {
    /// A single run.
    pub fn new(given: &Given) -> Self {
        Self::in_scan(given, &Grid::default())
    }

    /// One point of a scan.
    pub(crate) fn at(given: &Given, grid: &Grid, index: usize) -> Self {
        Self::in_scan(&grid.point(given, index), grid)
    }

    fn in_scan(given: &Given, grid: &Grid) -> Self {
        let mut resolved = Self::default();
        for (key, _) in given.iter() {
            resolved.statuses.set(key, Status::Foreign);
        }
        resolved.add(table::first_row(), given, grid);
        for &(scope, row) in table::rows_of(resolved.values.word(Key::SYSTEM)) {
            if !scope.holds(&resolved.values) {
                resolved.pass_over(row.key, given);
                continue;
            }
            if resolved.values.key_named(row.key.name()).is_some_and(Key::is_typed_parameter) {
                continue;
            }
            resolved.add(row, given, grid);
            match table::rows_after(row.key, &resolved.values) {
                Ok(rows) => rows.iter().for_each(|row| resolved.add(row, given, grid)),
                Err(error) => resolved.fault = Some(error),
            }
        }
        resolved
    }

    /// For a key of the system's other methods.
    fn pass_over(&mut self, key: Key, given: &Given) {
        if let (Some(text), Some(Status::Foreign)) = (given.get(key), self.statuses.get(key)) {
            let (name, method) = (key.name(), self.values.method().name());
            let notice = format!("{name}={} has no effect with method={method}.", excerpt(text));
            self.statuses.set(key, Status::Unused(Some(notice)));
        }
    }

    fn add(&mut self, row: &Row, given: &Given, grid: &Grid) {
        let (key, condition) = (row.key, row.condition(&self.values));
        let narrowed = || row.narrowed(&Circumstances { values: &self.values, given });
        let switched_off_by = condition.filter(|condition| condition.only.is_none());
        let mut value = row.default(&self.values, grid.len());
        let is_required = matches!(row.default, Preset::Required);
        if let Some(text) = given.get(key) {
            let Narrowed { domain, by } = narrowed();
            let status = match (domain.read(text), switched_off_by) {
                (None, _) => {
                    let context = match () {
                        _ if !by.is_empty() => format!("with {by}"),
                        _ if domain.is_open() => String::new(),
                        _ if systems::of(&self.values).about().kind.takes_any_method() => {
                            "with method=pimc".into()
                        }
                        _ => format!("with system={}", self.values.word(Key::SYSTEM)),
                    };
                    Status::Refused(domain.refuse(key, text, &context))
                }
                (Some(read), Some(switch)) => Status::Unused((read != value).then(|| {
                    format!("{}={} has no effect {}.", key.name(), excerpt(text), switch.phrase())
                })),
                (Some(read), None) if read == value && !is_required => Status::AtDefault,
                (Some(read), None) => {
                    value = read;
                    Status::Chosen
                }
            };
            self.statuses.set(key, status);
        } else if is_required {
            self.fault.get_or_insert_with(|| without_value(key, given));
        } else if let Some((_, implied)) = row.implied_by.iter().find(|(by, _)| given.has(*by)) {
            value = narrowed().domain.read(implied).unwrap_or(value);
        }
        if switched_off_by.is_none() {
            self.values.set(key, value);
        }
    }

    pub(super) fn has_refused(&self, key: Key) -> bool {
        matches!(self.statuses.get(key), Some(Status::Refused(_)))
    }

    /// The values, unless one was refused.
    pub fn accepted(self) -> Result<Values, LinkError> {
        let refusal = first_refusal(&self.statuses, |status| status);
        refusal.or(self.fault).map_or(Ok(self.values), Err)
    }
}

/// In the table's order, because a bad value can be the cause of those below it.
pub(super) fn first_refusal<T>(keys: &KeyMap<T>, status: fn(&T) -> &Status) -> Option<LinkError> {
    let typed = keys.iter().map(|(key, _)| key).filter(|key| key.is_typed_parameter());
    table::rows().map(|row| row.key).chain(typed).find_map(|key| match keys.get(key).map(status) {
        Some(Status::Refused(error)) => Some(error.clone()),
        _ => None,
    })
}

fn without_value(key: Key, given: &Given) -> LinkError {
    let name = key.name();
    let mut others = given.iter().map(|(other, _)| other);
    let hint = match others.find(|other| other.name().eq_ignore_ascii_case(name)) {
        Some(other) => format!(" Capitals count, so {} is another name.", other.name()),
        None => String::new(),
    };
    let message = format!(
        "`{name}` is a parameter of the formulas, and needs a value, such as {name}=1.{hint}"
    );
    LinkError::new(name, message)
}

/// The complaint about a key that `system` does not have.
pub(super) fn foreign(key: Key, text: &str, values: &Values) -> LinkError {
    if key.is_typed_parameter() {
        let name = key.name();
        let known = Vec::from_iter(values.iter().map(|(key, _)| key));
        let hint =
            suggestion(name, known.iter().map(Key::name).chain(RESERVED_NAMES.iter().copied()));
        let message = format!(
            "`{name}` (in {name}={}) is neither a key nor a name in the formulas.{hint}",
            excerpt(text)
        );
        return LinkError::new(name, message);
    }
    let system = values.word(Key::SYSTEM);
    let mut owners = Vec::new();
    for owner in table::entries().iter().filter(|it| it.row.key == key).flat_map(|it| &it.systems) {
        if !owners.contains(owner) {
            owners.push(*owner);
        }
    }
    let (name, text, owners) = (key.name(), excerpt(text), enumerate(owners, "or"));
    let message =
        format!("{name}={text} is not allowed with system={system}: {name} needs system={owners}.");
    LinkError::new(name, message)
}
