//! One meaning of a key: its name, symbol, range, default and help.

use super::{Domain, Key, KeyMap, Unit, Value, Values};
use serde::Serialize;

/// Rows are resolved in order, so a default or a condition may look at any row above its own.
#[derive(Clone)]
pub struct Row {
    pub key: Key,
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
    /// For values that depend on the other keys in a way that `conditions` cannot say.
    pub narrow: Option<fn(&Circumstances) -> Option<Narrowed>>,
    /// While that key applies, the optimiser leaves this parameter alone.
    pub held_by: Option<Key>,
    pub slider: Option<Span>,
    pub scan: ScanHint,
}

/// A row with nothing but what every row needs.
pub const fn row(key: Key, group: Group, domain: Domain, default: Preset) -> Row {
    let (symbol, label, help, unit) = ("", "", "", Unit::None);
    let (implied_by, conditions, held_by) = (&[], &[], None);
    let (slider, scan) = (None, ScanHint::OverSlider);
    Row {
        key,
        group,
        symbol,
        label,
        help,
        unit,
        domain,
        default,
        implied_by,
        conditions,
        narrow: None,
        held_by,
        slider,
        scan,
    }
}

impl Row {
    /// Whether it holds numbers of the trial function, which an optimiser could vary.
    pub(crate) fn is_parameter(&self) -> bool {
        self.group == Group::Trial && matches!(self.domain, Domain::Number(_) | Domain::Numbers(_))
    }

    pub(crate) fn condition(&self, values: &Values) -> Option<&'static Condition> {
        self.conditions.iter().find(|condition| condition.holds(values))
    }

    /// The domain, as narrowed by the other keys.
    pub(crate) fn narrowed(&self, by: &Circumstances) -> Narrowed {
        let by_condition = || {
            let condition = self.condition(by.values)?;
            Some(Narrowed { domain: condition.only.clone()?, by: condition.pair() })
        };
        let narrowed = self.narrow.and_then(|narrow| narrow(by)).or_else(by_condition);
        narrowed.unwrap_or_else(|| Narrowed { domain: self.domain.clone(), by: String::new() })
    }

    /// The default, given the rows above and the number of points in the scan.
    pub(crate) fn default(&self, values: &Values, points: usize) -> Value {
        match self.default {
            Preset::Required => Value::Number(1.0),
            Preset::Is(text) => self.domain.read(text).expect("a default lies in its domain"),
            Preset::Follows(_, rule) => rule(values),
            Preset::Tabulated(rule) => rule(values, self.key),
            Preset::Sized(_, rule) => rule(values, points),
        }
    }
}

/// What a row's values may depend on.
pub struct Circumstances<'a> {
    /// Those of the rows above.
    pub values: &'a Values,
    /// The keys that the link states.
    pub given: &'a KeyMap<String>,
}

/// The values that are left to a key.
pub struct Narrowed {
    pub domain: Domain,
    /// Such as `dim=2`; empty if they are all of its values.
    pub by: String,
}

/// A key's default. Rules come with their description for the manual.
#[derive(Clone, Copy)]
pub enum Preset {
    /// A link must give the value. Where one is needed all the same, it is 1.
    Required,
    Is(&'static str),
    Follows(&'static str, fn(&Values) -> Value),
    /// An optimum from a data file, by the key.
    Tabulated(fn(&Values, Key) -> Value),
    /// Also depends on the number of points in the scan.
    Sized(&'static str, fn(&Values, usize) -> Value),
}

/// What one value of an earlier key does to a row.
pub struct Condition {
    key: Key,
    value: Value,
    /// Whether it holds with that value, or with any other.
    is_with: bool,
    /// The values left; with none, the key has no effect.
    pub only: Option<Domain>,
}

pub const fn unused_with(key: Key, value: Value) -> Condition {
    Condition { key, value, is_with: true, only: None }
}

pub const fn unused_without(key: Key, value: Value) -> Condition {
    Condition { key, value, is_with: false, only: None }
}

pub const fn only_with(key: Key, value: Value, only: Domain) -> Condition {
    Condition { key, value, is_with: true, only: Some(only) }
}

impl Condition {
    fn holds(&self, values: &Values) -> bool {
        (values.get(self.key) == Some(&self.value)) == self.is_with
    }

    /// Such as `dim=2`.
    pub(crate) fn pair(&self) -> String {
        format!("{}={}", self.key.name(), self.value)
    }

    /// Such as "with dim=2".
    pub(crate) fn phrase(&self) -> String {
        format!("{} {}", if self.is_with { "with" } else { "without" }, self.pair())
    }
}

/// The part of a key's range that is worth a slider or a scan.
#[derive(Clone, Copy)]
pub enum Span {
    /// From, to and step.
    Linear(f64, f64, f64),
    Log(f64, f64),
    /// From 0.4 to 1.6 times the default.
    AroundDefault,
    /// From zero to a round number beyond its value, for a number of which nothing is known.
    AroundValue,
}

/// The scan that the page offers over a number.
#[derive(Clone, Copy)]
pub enum ScanHint {
    OverSlider,
    /// From 0.7 to 1.3 times its value, if the slider reaches that far.
    AroundValue,
    /// As they stand after the key in a link, such as `1:10:10`.
    Values(&'static str),
}

/// The part of the form that a key belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Group {
    System,
    Trial,
    Method,
    Optimizer,
    Sampling,
}

impl Group {
    pub(crate) const ALL: [Group; 5] =
        [Group::System, Group::Trial, Group::Method, Group::Optimizer, Group::Sampling];

    pub(crate) fn label(self) -> &'static str {
        ["System", "Trial function", "Method", "Optimiser", "Sampling"][self as usize]
    }
}
