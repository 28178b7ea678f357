//! The parameter table: the rows of all systems and of the methods, in the order of resolution.
//!
//! The parser, the page's form, the command line's help and docs/links.md all read it. A key has
//! one row for each of its meanings: `alpha` has three.

mod defaults;
mod methods;

pub(crate) use defaults::{dmc_step, first_iterations, run_nanoseconds, run_size};
pub(crate) use methods::Scope;

use crate::keys::{Domain, Group, Key, LinkError, Preset, Row, Values, row, word};
use crate::systems::{self, SystemDefinition, WalkerKind};
use crate::typed::RESERVED_NAMES;
use std::sync::LazyLock;

/// A row, and the names of the systems that have it.
pub(crate) struct ScopedRow {
    pub row: &'static Row,
    pub systems: Vec<&'static str>,
    /// Whether the manual lists it once, under its group, and not under each system.
    pub is_general: bool,
    pub scope: Scope,
}

struct Table {
    entries: Vec<ScopedRow>,
    /// The rows of each system, but for the one that chooses it.
    by_system: Vec<(&'static str, Vec<(Scope, &'static Row)>)>,
    keys: Vec<Key>,
}

static TABLE: LazyLock<Table> = LazyLock::new(|| {
    let shared = |rows: &'static [(Scope, Row)]| rows.iter().map(|(scope, row)| scope.entry(row));
    let own = |system: &dyn SystemDefinition, scope, row| ScopedRow {
        row,
        systems: vec![system.about().name],
        is_general: false,
        scope,
    };
    let all = || systems::all().iter().copied();
    let any_method = || all().filter(|it| it.about().kind.takes_any_method());

    // A trial function's defaults depend on the method, and the other keys' on the system.
    let mut entries = vec![Scope::All.entry(Box::leak(Box::new(system_row())))];
    entries.extend(shared(methods::METHOD_ROWS).map(|mut entry| {
        entry.systems.retain(|&name| !any_method().any(|it| it.about().name == name));
        ScopedRow { scope: Scope::All, ..entry }
    }));
    entries.extend(any_method().map(|it| own(it, Scope::All, &methods::ANY_METHOD)));
    entries.extend(
        all().flat_map(|it| it.about().rows.iter().map(move |row| own(it, Scope::All, row))),
    );
    entries.extend(shared(methods::OPTIMIZER_ROWS));
    entries.extend(
        all().filter_map(|it| {
            Some(own(it, Scope::Wavefunctions, Box::leak(Box::new(fix_row(it)?))))
        }),
    );
    entries.extend(shared(methods::SAMPLER_ROWS).chain(shared(methods::SIZE_ROWS)));

    let rows_of = |name| {
        let own = entries[1..].iter().filter(|entry| entry.systems.contains(&name));
        (name, own.map(|entry| (entry.scope, entry.row)).collect())
    };
    let by_system = all().map(|system| rows_of(system.about().name)).collect();
    let mut keys: Vec<_> = entries.iter().map(|entry| entry.row.key).collect();
    keys.sort();
    keys.dedup();
    Table { entries, by_system, keys }
});

impl Scope {
    fn entry(self, row: &'static Row) -> ScopedRow {
        let serves = |kind| {
            matches!(
                (self, kind),
                (Self::All, _)
                    | (_, WalkerKind::Typed | WalkerKind::WavefunctionOrPath { .. })
                    | (Self::Wavefunctions, WalkerKind::Wavefunction { .. })
                    | (Self::Paths, WalkerKind::Path)
            )
        };
        let served =
            systems::all().iter().map(|system| system.about()).filter(|it| serves(it.kind));
        ScopedRow {
            row,
            systems: served.map(|it| it.name).collect(),
            is_general: self != Self::Paths,
            scope: self,
        }
    }
}

/// Whether the system of this name takes its formulas from the link.
pub(crate) fn is_typed(system: &str) -> bool {
    let mut abouts = systems::all().iter().map(|system| system.about());
    abouts.any(|about| about.name == system && matches!(about.kind, WalkerKind::Typed))
}

fn system_row() -> Row {
    let abouts = systems::all().iter().map(|system| system.about());
    let words =
        Vec::from_iter(abouts.map(|about| word(about.name, about.label, about.help))).leak();
    let choice = row(Key::SYSTEM, Group::System, Domain::OneOf(words), Preset::Is(words[0].name));
    Row { label: "System", help: "What to simulate.", ..choice }
}

fn fix_row(system: &'static dyn SystemDefinition) -> Option<Row> {
    if is_typed(system.about().name) {
        return Some(methods::fix(Domain::SomeParameters));
    }
    let parameters = system.about().rows.iter().filter(|row| row.is_parameter());
    let names: Vec<_> = parameters.map(|row| row.key.name()).collect();
    (!names.is_empty()).then(|| methods::fix(Domain::SomeOf(names.leak())))
}

pub(crate) fn entries() -> &'static [ScopedRow] {
    &TABLE.entries
}

/// Every row of every system.
pub(crate) fn rows() -> impl Iterator<Item = &'static Row> {
    entries().iter().map(|entry| entry.row)
}

/// The row of the key `system`, which is resolved first.
pub(crate) fn first_row() -> &'static Row {
    entries()[0].row
}

/// The rows that follow it, for the system of this name.
pub(crate) fn rows_of(system: &str) -> &'static [(Scope, &'static Row)] {
    TABLE.by_system.iter().find(|(name, _)| *name == system).map_or(&[], |(_, rows)| rows)
}

/// Those of a system's key, of which the first is the usual one.
pub(crate) fn rows_of_key(system: &str, key: &str) -> impl Iterator<Item = &'static Row> {
    let rows = rows_of(system).iter().map(|it| it.1).chain([first_row()]);
    rows.filter(move |row| row.key.name() == key)
}

/// The rows that apply to a run, with those of its formulas' parameters.
pub(crate) fn rows_for(values: &Values) -> Vec<Row> {
    let mut rows = Vec::new();
    for &(_, row) in rows_of(values.word(Key::SYSTEM)).iter().filter(|it| it.0.holds(values)) {
        rows.push(row.clone());
        rows.extend(rows_after(row.key, values).unwrap_or_default());
    }
    rows
}

/// The parameters of typed formulas are known once the last formula is.
pub(crate) fn rows_after(key: Key, values: &Values) -> Result<Vec<Row>, LinkError> {
    if key == Key::PSI { systems::parameter_rows(values) } else { Ok(Vec::new()) }
}

/// Each key once, in the canonical order.
pub(crate) fn keys() -> &'static [Key] {
    &TABLE.keys
}

pub(crate) fn key(name: &str) -> Option<Key> {
    keys().iter().copied().find(|key| key.name() == name)
}

/// The keys that came after typed formulas. A parameter of the same name takes their place.
pub(crate) const YIELDING_KEYS: [Key; 3] = [Key::EFFORT, Key::TARGET_ERROR, Key::EXTEND];

/// What a name means in a link, once its capitals have been settled, but for [`YIELDING_KEYS`].
pub(crate) fn key_in(is_typed: bool, name: &str) -> Option<Key> {
    match is_typed && !RESERVED_NAMES.contains(&name) {
        true => Key::parameter(name),
        false => key(name),
    }
}

/// Whether a key can belong to a system itself, and not to its trial function or the method.
pub(crate) fn is_of_system(key: Key) -> bool {
    rows().any(|row| row.key == key && row.group == Group::System)
}

/// The keys that an optimiser would vary, were none fixed, in the canonical order.
pub(crate) fn parameters(values: &Values) -> Vec<Key> {
    let is_free = |row: &&Row| {
        row.is_parameter() && values.has(row.key) && !row.held_by.is_some_and(|key| values.has(key))
    };
    let typed = if values.has(Key::PSI) {
        rows_after(Key::PSI, values).unwrap_or_default()
    } else {
        Vec::new()
    };
    let rows = systems::of(values).about().rows.iter().chain(&typed);
    let mut keys = Vec::from_iter(rows.filter(is_free).map(|row| row.key));
    keys.sort();
    keys
}

/// The keys whose presence can change the default of `key`.
pub(crate) fn implications(key: Key) -> impl Iterator<Item = Key> {
    rows().filter(move |row| row.key == key).flat_map(|row| row.implied_by).map(|by| by.0)
}

/// Such as `ω₀` for `omega0`.
pub(crate) fn label_of_name(name: &str) -> String {
    let symbol = qmc_formula::symbol_of_name(name);
    let (base, subscript) = symbol.split_once('_').unwrap_or((&symbol, ""));
    let lowered = |digit: char| char::from_u32(u32::from('₀') + digit.to_digit(10)?);
    match subscript.chars().map(lowered).collect::<Option<String>>() {
        Some(digits) => format!("{base}{digits}"),
        None => symbol,
    }
}

/// A key's short label: its symbol, such as `α`, or else its name.
pub(crate) fn label(key: Key) -> String {
    if key.is_typed_parameter() {
        return label_of_name(key.name());
    }
    let short = |row: &'static Row| if row.symbol.is_empty() { row.key.name() } else { row.symbol };
    rows().find(|row| row.key == key).map_or("", short).into()
}
