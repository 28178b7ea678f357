//! The control of one key.

use crate::keys::{
    Circumstances, Domain, Group, Key, Method, Preset, Row, ScanHint, Span, Value, Values, Word,
    number,
};
use crate::{Link, systems, table};
use serde::Serialize;

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub(super) struct Field {
    pub key: String,
    symbol: String,
    label: &'static str,
    help: &'static str,
    unit: &'static str,
    pub group: Group,
    kind: FieldKind,
    pub value: String,
    default: String,
    /// Whether the value differs from the default.
    given: bool,
    pub invalid: bool,
    allowed: String,
    choices: Vec<Choice>,
    auto: bool,
    slider: Option<SliderRange>,
    /// A scan over this key that is worth running.
    scan: Option<String>,
    scanned: bool,
    /// Whether the points of a scan differ in it, so that the link leaves it out.
    per_point: bool,
}

/// How a value is entered.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
enum FieldKind {
    /// One of the `choices`.
    Choice,
    /// Any of the `choices`.
    Set,
    Integer,
    Number,
    Text,
    Formula,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub(super) struct Choice {
    pub value: String,
    pub label: String,
    pub help: &'static str,
}

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
struct SliderRange {
    min: f64,
    max: f64,
    step: f64,
    log: bool,
}

impl Field {
    pub fn is_formula(&self) -> bool {
        self.kind == FieldKind::Formula
    }

    pub fn new(row: &Row, link: &Link, values: &Values) -> Field {
        let domain = &domain(row, link, values);
        let default = row.default(values, link.grid.len());
        let value = values.get(row.key).unwrap_or(&default);
        let plain = |value: String| Choice { label: value.clone(), value, help: "" };
        let named = |word: &Word| Choice {
            value: word.name.into(),
            label: word.label.into(),
            help: word.help,
        };
        let parameter = |key: Key| Choice { label: table::label(key), ..plain(key.name().into()) };
        let (kind, choices) = match domain {
            Domain::OneOf(words) => (FieldKind::Choice, words.iter().map(named).collect()),
            Domain::Listed(_) | Domain::Halves(_) => (
                FieldKind::Choice,
                domain.listed().into_iter().map(number::write).map(plain).collect(),
            ),
            Domain::Formula(_) => (FieldKind::Formula, vec![]),
            Domain::SomeOf(_) | Domain::SomeParameters => {
                (FieldKind::Set, table::parameters(values).into_iter().map(parameter).collect())
            }
            // A seed has more digits than a JavaScript number.
            Domain::Whole(_) if row.key != Key::SEED => (FieldKind::Integer, vec![]),
            Domain::WholeOrAuto(_) => (FieldKind::Integer, vec![]),
            Domain::Number(_) | Domain::NumberOrAuto(_) => (FieldKind::Number, vec![]),
            Domain::Whole(_) | Domain::Numbers(_) => (FieldKind::Text, vec![]),
        };
        let span = row
            .slider
            .map(|span| slider(span, domain, &default, value).within_memory(row.key, link));
        let scanned = link.grid.scans(row.key);
        let may_vary = match row.key {
            Key::SPIN => link.grid.scans(Key::N) || link.grid.scans(Key::DIM),
            key => !key.is_optional(),
        };
        Field {
            key: row.key.name().into(),
            symbol: if row.key.is_typed_parameter() {
                qmc_formula::symbol_of_name(row.key.name())
            } else {
                row.symbol.into()
            },
            label: row.label,
            help: row.help,
            unit: systems::of(values).about().units.symbol(row.unit),
            group: row.group,
            kind,
            value: value.to_string(),
            default: default.to_string(),
            given: (*value != default || matches!(row.default, Preset::Required)) && !scanned,
            invalid: false,
            allowed: domain.to_string(),
            auto: matches!(domain, Domain::WholeOrAuto(_) | Domain::NumberOrAuto(_)),
            slider: span.map(|span| span.including(values.number(row.key))),
            scan: suggested_scan(row, values, kind, &choices, span)
                .map(|values| format!("{}:{values}", row.key.name())),
            choices,
            scanned,
            per_point: link.is_scan() && !link.stated.has(row.key) && may_vary,
        }
    }
}

/// The values that its control offers.
pub(super) fn domain(row: &Row, link: &Link, values: &Values) -> Domain {
    row.narrowed(&Circumstances { values, given: &link.stated }).domain
}

fn slider(span: Span, domain: &Domain, default: &Value, value: &Value) -> SliderRange {
    match (span, domain, default) {
        (Span::Linear(min, max, step), ..) => SliderRange { min, max, step, log: false },
        (Span::Log(min, max), ..) => SliderRange { min, max, step: 0.0, log: true },
        (Span::AroundDefault, Domain::Number(range), &Value::Number(centre)) => {
            let decade = libm::exp10(libm::floor(libm::log10(centre)));
            let step = number::round(decade / 1000.0, 1);
            let end =
                |factor: f64| number::round(factor * centre, 2).clamp(*range.start(), *range.end());
            SliderRange { min: end(0.4), max: end(1.6), step, log: false }
        }
        (Span::AroundValue, ..) => {
            let value = if let &Value::Number(value) = value { value } else { 0.0 };
            let least = if value == 0.0 { 1.0 } else { 1.5 * value.abs().clamp(1e-300, 5e8) };
            let decade = libm::exp10(libm::floor(libm::log10(least)));
            let ends = [1.0, 2.0, 5.0, 10.0].map(|factor| number::round(factor * decade, 1));
            let max = ends.into_iter().find(|&end| end >= least).unwrap_or(ends[3]);
            let min = if value > 0.0 { 0.0 } else { -max };
            SliderRange { min, max, step: number::round(decade / 1000.0, 1), log: false }
        }
        (Span::AroundDefault, ..) => unreachable!("only a number's slider follows its default"),
    }
}

impl SliderRange {
    /// Long paths leave no room for as many walkers as other runs can have.
    fn within_memory(mut self, key: Key, link: &Link) -> SliderRange {
        let is_too_many = |walkers: f64| {
            let mut given = link.stated.clone();
            given.set(Key::WALKERS, number::write(walkers));
            Link::from_given(given).is_err_and(|error| error.key.as_deref() == Some("walkers"))
        };
        while key == Key::WALKERS && self.max > 2.0 && is_too_many(self.max) {
            self.max /= 2.0;
        }
        self
    }

    fn including(self, value: Option<f64>) -> SliderRange {
        match value.filter(|&value| value > 0.0 || !self.log) {
            Some(value) => {
                SliderRange { min: self.min.min(value), max: self.max.max(value), ..self }
            }
            None => self,
        }
    }
}

fn suggested_scan(
    row: &Row,
    values: &Values,
    kind: FieldKind,
    choices: &[Choice],
    slider: Option<SliderRange>,
) -> Option<String> {
    let range = |min, max, rest| format!("{}:{}:{rest}", number::write(min), number::write(max));
    let is_time_step = row.key == Key::DT && values.method() == Method::Dmc;
    let current = values.number(row.key).or_else(|| is_time_step.then(|| table::dmc_step(values)));
    let current = current.unwrap_or(0.0);
    let times = |factor: f64| number::round(factor * current, 2);
    Some(match (row.scan, slider) {
        (ScanHint::Values(values), _) if kind != FieldKind::Choice => values.into(),
        _ if kind == FieldKind::Choice => {
            // The later choices, such as more electrons, take too long for a first look.
            let first: Vec<_> = choices.iter().take(4).map(|choice| &*choice.value).collect();
            first.join(",")
        }
        _ if is_time_step && (1e-8..1e5).contains(&current) => range(times(1.0), times(4.0), "4"),
        (_, Some(SliderRange { min, max, log: true, .. })) => range(min, max, "7:log"),
        (ScanHint::AroundValue, Some(SliderRange { min, max, .. }))
            if min <= times(0.7) && times(0.7) < times(1.3) && times(1.3) <= max =>
        {
            range(times(0.7), times(1.3), "13")
        }
        (_, Some(SliderRange { min, max, .. })) => range(min, max, "11"),
        (_, None) => return None,
    })
}
