//! The parameter table: every key's name, symbol, range, default and help.
//!
//! The parser, the page's form, the command line's help and docs/links.md all read it. A key has
//! one row for each meaning (`alpha` has three). Rows are resolved in order, so a default or a
//! condition may look at any row above its own.

mod methods;
mod systems;

use super::domain::{Domain, Value, Values, Word, word};
use super::key::Key;
use serde::Serialize;

pub(super) const SYSTEMS: &[Word] = &[
    word("dot", "Quantum dot", "Electrons in a harmonic trap."),
    word("helium", "Helium", "Two electrons around a nucleus: helium and its ions."),
    word("hydrogen", "Hydrogen", "One electron around a proton."),
    word("bosons", "Bosons", "Hard spheres in a harmonic trap."),
    word("oscillator", "Path integral", "One particle in a harmonic well, as a path integral."),
];

/// The link that a system's tab opens, where its defaults would show too little.
pub(super) fn showcase(system: &str) -> String {
    let more = match system {
        "bosons" => "&a=0.0043&gamma=2.82843",
        // With ω τ = 100, these slices put the energy 0.8% below its limit.
        "oscillator" => "&slices=6000&moves=staging",
        _ => "",
    };
    format!("system={system}{more}")
}

const EVERY_SYSTEM: &[&str] = &["dot", "helium", "hydrogen", "bosons", "oscillator"];
const WITH_TRIAL_FUNCTION: &[&str] = &["dot", "helium", "hydrogen", "bosons"];

static SYSTEM: Row = Row {
    label: "System",
    help: "What to simulate.",
    ..row(Key::System, EVERY_SYSTEM, Group::System, Domain::OneOf(SYSTEMS), Preset::Is("dot"))
};

/// Every row, in the order of resolution.
pub(super) fn rows() -> impl Iterator<Item = &'static Row> {
    let systems = systems::ALL.iter().copied().flatten();
    let methods = methods::ALL.iter().copied().flatten();
    std::iter::once(&SYSTEM).chain(methods::METHOD_ROWS).chain(systems).chain(methods)
}

/// Whether a key belongs to the system itself, and not to its trial function or the method.
pub(super) fn is_of_system(key: Key) -> bool {
    rows().any(|row| row.key == key && row.group == Group::System)
}

pub(super) struct Row {
    pub key: Key,
    pub systems: &'static [&'static str],
    pub group: Group,
    pub symbol: &'static str,
    pub label: &'static str,
    pub help: &'static str,
    pub unit: Unit,
    pub domain: Domain,
    pub default: Preset,
    /// When the key is left out but one of these is given, it takes the value that gives that
    /// one a meaning.
    pub implied_by: &'static [(Key, &'static str)],
    /// The first that holds applies.
    pub conditions: &'static [Condition],
    pub slider: Option<Span>,
}

const fn row(
    key: Key,
    systems: &'static [&'static str],
    group: Group,
    domain: Domain,
    default: Preset,
) -> Row {
    let (symbol, label, help, unit) = ("", "", "", Unit::None);
    let (implied_by, conditions, slider) = (&[], &[], None);
    Row {
        key,
        systems,
        group,
        symbol,
        label,
        help,
        unit,
        domain,
        default,
        implied_by,
        conditions,
        slider,
    }
}

impl Row {
    /// Whether the row belongs to the system in `values`, or is the one that chooses it.
    pub fn serves(&self, values: &Values) -> bool {
        self.key == Key::System || self.systems.contains(&values.word(Key::System))
    }

    pub fn condition(&self, values: &Values) -> Option<&'static Condition> {
        self.conditions.iter().find(|condition| condition.holds(values))
    }

    /// The domain, as narrowed by the other keys.
    pub fn domain(&self, values: &Values) -> &Domain {
        self.condition(values).and_then(|condition| condition.only.as_ref()).unwrap_or(&self.domain)
    }

    /// The default, given the rows above and the number of points in the scan.
    pub fn default(&self, values: &Values, points: usize) -> Value {
        match self.default {
            Preset::Is(text) => self.domain.read(text).expect("a default lies in its domain"),
            Preset::Follows(_, rule) => rule(values),
            Preset::Sized(_, rule) => Value::Whole(rule(values, points)),
        }
    }
}

/// A key's default. Rules come with their description for the manual.
pub(super) enum Preset {
    Is(&'static str),
    Follows(&'static str, fn(&Values) -> Value),
    /// Also depends on the number of points in the scan.
    Sized(&'static str, fn(&Values, usize) -> u64),
}

/// What one value of an earlier key does to a row.
pub(super) struct Condition {
    key: Key,
    value: Value,
    /// The values left; with none, the key has no effect.
    pub only: Option<Domain>,
}

const fn unused_with(key: Key, value: Value) -> Condition {
    Condition { key, value, only: None }
}

const fn only_with(key: Key, value: Value, only: Domain) -> Condition {
    Condition { key, value, only: Some(only) }
}

impl Condition {
    fn holds(&self, values: &Values) -> bool {
        values.get(self.key) == Some(&self.value)
    }

    /// Such as `dim=2`.
    pub fn pair(&self) -> String {
        format!("{}={}", self.key.name(), self.value)
    }
}

/// The part of a key's range that is worth a slider or a scan.
#[derive(Clone, Copy)]
pub(super) enum Span {
    /// From, to and step.
    Linear(f64, f64, f64),
    Log(f64, f64),
    /// From half to one and a half times the default.
    AroundDefault,
}

#[derive(Clone, Copy)]
pub(super) enum Unit {
    None,
    Energy,
    Length,
    InverseLength,
    Time,
    Sweeps,
}

impl Unit {
    /// Bosons are in trap units; the oscillator has ħ = m = 1 and no more.
    pub fn symbol(self, system: &str) -> &'static str {
        let (atomic, trap) = match self {
            Unit::None => return "",
            Unit::Sweeps => return "sweeps",
            Unit::Energy => ("Ha", "ħω"),
            Unit::Length => ("bohr", "trap lengths"),
            Unit::InverseLength => ("1/bohr", "1/trap length"),
            Unit::Time => ("1/Ha", "1/ω"),
        };
        match system {
            "bosons" => trap,
            "oscillator" => "",
            _ => atomic,
        }
    }
}

/// The part of the form that a key belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Group {
    System,
    Trial,
    Method,
    Optimizer,
    Sampling,
}

impl Group {
    pub const ALL: [Group; 5] =
        [Group::System, Group::Trial, Group::Method, Group::Optimizer, Group::Sampling];

    pub fn label(self) -> &'static str {
        ["System", "Trial function", "Method", "Optimiser", "Sampling"][self as usize]
    }
}
