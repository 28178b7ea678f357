//! What the page needs to show a link's controls, so that it holds no list of keys itself.

use super::domain::{Domain, Value, Values, Word};
use super::edit::repair;
use super::error::excerpt;
use super::formulas::{Formula, formulas, title};
use super::key::Key;
use super::query::{Query, SCAN_KEYS};
use super::resolve::Resolved;
use super::table::{self, Group, Row, Span};
use super::{Link, LinkError, number, typed};
use serde::Serialize;

/// The controls of a link, to be serialised for the page. Its layout is no stable format.
#[derive(Debug, Serialize)]
pub struct Form {
    /// The canonical link, if it is valid.
    link: Option<String>,
    error: Option<LinkError>,
    /// The canonical link of the good keys.
    repaired: String,
    notices: Vec<String>,
    embed: bool,
    title: String,
    system: &'static str,
    systems: Vec<Tab>,
    formulas: [Formula; 2],
    groups: Vec<Heading>,
    fields: Vec<Field>,
    scans: Vec<ScanField>,
}

#[derive(Debug, Serialize)]
struct Tab {
    value: &'static str,
    label: &'static str,
    help: &'static str,
    link: String,
}

#[derive(Debug, Serialize)]
struct Heading {
    id: Group,
    label: &'static str,
}

#[derive(Debug, Serialize)]
struct Field {
    key: &'static str,
    symbol: &'static str,
    label: &'static str,
    help: &'static str,
    unit: &'static str,
    group: Group,
    kind: &'static str,
    value: String,
    default: String,
    /// Whether the value differs from the default.
    given: bool,
    invalid: bool,
    allowed: String,
    choices: Vec<Choice>,
    auto: bool,
    slider: Option<Slider>,
    /// A scan over this key that is worth running.
    scan: Option<String>,
    scanned: bool,
    /// Whether the points of a scan differ in it, so that the link leaves it out.
    per_point: bool,
}

#[derive(Debug, Serialize)]
struct Choice {
    value: String,
    label: String,
    help: &'static str,
}

#[derive(Clone, Copy, Debug, Serialize)]
struct Slider {
    min: f64,
    max: f64,
    step: f64,
    log: bool,
}

#[derive(Debug, Serialize)]
struct ScanField {
    key: &'static str,
    over: &'static str,
    value: String,
    values: String,
    points: usize,
}

/// Describes the controls of any text. If it is no valid link, they show its good keys.
pub fn form(text: &str) -> Form {
    let (query, fault) = Query::read(text);
    let (link, later_fault) = repair(query.clone());
    let error = fault.or(later_fault);
    // Not `link.values`: a scan's points hold their scanned parameters still.
    let values = Resolved::new(&link.grid.point(&link.stated, 0), link.grid.len()).values;

    let shown = |row: &&Row| {
        row.key != Key::System
            && row.serves(&values)
            && values.has(row.key)
            && row.domain(&values).is_open()
    };
    let mut fields: Vec<_> =
        table::rows().filter(shown).map(|r| field(r, &link, &values)).collect();
    fields.sort_by_key(|field| field.group as u8);
    let culprit = error.as_ref().and_then(|error| Key::named(error.key.as_ref()?));
    if let Some(field) = fields.iter_mut().find(|field| Some(field.key) == culprit.map(Key::name)) {
        field.invalid = true;
        if let Some(typed) = culprit.and_then(|key| query.given.get(key)) {
            field.value = excerpt(typed);
        }
    }

    let tab =
        |&Word { name, label, help }| Tab { value: name, label, help, link: table::showcase(name) };
    let groups = Group::ALL.into_iter().filter(|&id| fields.iter().any(|field| field.group == id));
    let scans = SCAN_KEYS.into_iter().zip(&link.grid.0).map(|(key, scan)| ScanField {
        key,
        over: scan.key.name(),
        value: scan.text(),
        values: scan.values_text(),
        points: scan.values.len(),
    });
    Form {
        link: error.is_none().then(|| link.to_string()),
        error,
        repaired: link.to_string(),
        notices: link.notices.clone(),
        embed: query.embed,
        title: title(&values, &link.grid),
        system: values.word(Key::System),
        systems: table::SYSTEMS.iter().map(tab).collect(),
        formulas: formulas(&values),
        groups: groups.map(|id| Heading { id, label: id.label() }).collect(),
        scans: scans.collect(),
        fields,
    }
}

fn field(row: &Row, link: &Link, values: &Values) -> Field {
    let domain = row.domain(values);
    let default = row.default(values, link.grid.len());
    let value = values.get(row.key).unwrap_or(&default);
    let plain = |value: String| Choice { label: value.clone(), value, help: "" };
    let named =
        |word: &Word| Choice { value: word.name.into(), label: word.label.into(), help: word.help };
    let parameter = |name: &str| Choice {
        label: super::label(name).unwrap_or(name).into(),
        ..plain(name.into())
    };
    let (kind, choices) = match domain {
        Domain::OneOf(words) => ("choice", words.iter().map(named).collect()),
        Domain::Listed(list) => ("choice", list.iter().map(|n| plain(n.to_string())).collect()),
        Domain::SomeOf(_) => ("set", typed::parameters(values).map(parameter).collect()),
        // A seed has more digits than a JavaScript number.
        Domain::Whole(_) if row.key != Key::Seed => ("integer", vec![]),
        Domain::WholeOrAuto(_) => ("integer", vec![]),
        Domain::Number(_) | Domain::NumberOrAuto(_) => ("number", vec![]),
        Domain::Whole(_) | Domain::Numbers(_) => ("text", vec![]),
    };
    let span = row.slider.map(|span| slider(span, domain, &default).within_memory(row.key, link));
    let scanned = link.grid.scans(row.key);
    Field {
        key: row.key.name(),
        symbol: row.symbol,
        label: row.label,
        help: row.help,
        unit: row.unit.symbol(values.word(Key::System)),
        group: row.group,
        kind,
        value: value.to_string(),
        default: default.to_string(),
        given: *value != default && !scanned,
        invalid: false,
        allowed: domain.to_string(),
        auto: matches!(domain, Domain::WholeOrAuto(_) | Domain::NumberOrAuto(_)),
        slider: span.map(|span| span.including(values.number(row.key))),
        scan: suggested_scan(row.key, values, kind, &choices, span)
            .map(|values| format!("{}:{values}", row.key.name())),
        choices,
        scanned,
        per_point: !link.stated.has(row.key) && !row.key.is_optional(),
    }
}

fn slider(span: Span, domain: &Domain, default: &Value) -> Slider {
    match (span, domain, default) {
        (Span::Linear(min, max, step), ..) => Slider { min, max, step, log: false },
        (Span::Log(min, max), ..) => Slider { min, max, step: 0.0, log: true },
        (Span::AroundDefault, Domain::Number(range), &Value::Number(centre)) => {
            let decade = libm::exp10(libm::floor(libm::log10(centre)));
            let step = number::round(decade / 1000.0, 1);
            let end =
                |factor: f64| number::round(factor * centre, 2).clamp(*range.start(), *range.end());
            Slider { min: end(0.4), max: end(1.6), step, log: false }
        }
        (Span::AroundDefault, ..) => unreachable!("only a number's slider follows its default"),
    }
}

impl Slider {
    /// Long paths leave no room for as many walkers as other runs can have.
    fn within_memory(mut self, key: Key, link: &Link) -> Slider {
        let is_too_many = |walkers: f64| {
            let mut given = link.stated.clone();
            given.set(Key::Walkers, number::write(walkers));
            Link::from_given(given).is_err_and(|error| error.key.as_deref() == Some("walkers"))
        };
        while key == Key::Walkers && self.max > 2.0 && is_too_many(self.max) {
            self.max /= 2.0;
        }
        self
    }

    fn including(self, value: Option<f64>) -> Slider {
        match value.filter(|&value| value > 0.0 || !self.log) {
            Some(value) => Slider { min: self.min.min(value), max: self.max.max(value), ..self },
            None => self,
        }
    }
}

fn suggested_scan(
    key: Key,
    values: &Values,
    kind: &str,
    choices: &[Choice],
    slider: Option<Slider>,
) -> Option<String> {
    let range = |min, max, rest| format!("{}:{}:{rest}", number::write(min), number::write(max));
    let current = values.number(key).unwrap_or(0.0);
    let times = |factor: f64| number::round(factor * current, 2);
    Some(match (key, slider) {
        _ if kind == "choice" => {
            // The largest dots take too long for a first look.
            let first: Vec<_> = choices.iter().take(4).map(|choice| &*choice.value).collect();
            first.join(",")
        }
        (Key::Seed, _) => "1:10:10".into(),
        (Key::N, _) => "1,2,5,10,20,50".into(),
        (Key::Z, _) => "1:10:10".into(),
        (Key::Walkers, _) => "16,64,256".into(),
        (Key::Steps, _) => "100:100000:7:log".into(),
        (Key::Dt, _) if super::defaults::is_dmc(values) && (1e-8..1e5).contains(&current) => {
            range(times(1.0), times(4.0), "4")
        }
        (_, Some(Slider { min, max, log: true, .. })) => range(min, max, "7:log"),
        (Key::Alpha | Key::Kappa, Some(Slider { min, max, .. }))
            if min <= times(0.7) && times(0.7) < times(1.3) && times(1.3) <= max =>
        {
            range(times(0.7), times(1.3), "13")
        }
        (_, Some(Slider { min, max, .. })) => range(min, max, "11"),
        (_, None) => return None,
    })
}
