//! What the page needs to show a link's controls, so that it holds no list of keys itself.

use super::field::{Field, domain};
use super::gallery::{self, GalleryShelf};
use super::mathml::typeset;
use crate::keys::{Group, Key, KeyMap, LinkError, Method, Row, Values, excerpt};
use crate::link::{Link, Query, Resolved, SCAN_KEYS, repair};
use crate::systems::{self, LevelDiagram};
use crate::table;
use serde::Serialize;

/// The controls of a link, to be serialised for the page. Its layout is no stable format.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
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
    gallery: Vec<GalleryShelf>,
    /// Whether the link holds its own formulas.
    typed: bool,
    /// The link of the same run with typed formulas.
    twin: Option<String>,
    formulas: Vec<TypesetFormula>,
    /// How the electrons fill their orbitals, unless that differs between the points of a scan.
    levels: Option<LevelDiagram>,
    groups: Vec<FormSection>,
    fields: Vec<Field>,
    scans: Vec<ScanField>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
struct TypesetFormula {
    /// The group whose controls stand beneath it.
    group: Group,
    label: &'static str,
    /// Several `<math>` elements, between which a line may break. It holds no user's text.
    mathml: String,
    text: String,
    /// What its symbols mean.
    help: String,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
struct FormSection {
    id: Group,
    label: &'static str,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
struct ScanField {
    key: &'static str,
    over: String,
    value: String,
    values: String,
    points: usize,
}

/// Describes the controls of any text. If it is no valid link, they show its good keys.
pub fn form(text: &str) -> Form {
    let (query, fault) = Query::read(text);
    let (link, later_fault) = repair(query.clone());
    let error = fault.or(later_fault);
    // Not `link.values()`: a scan's points hold their scanned parameters still. And formulas stay
    // in view with their parameters, whatever is wrong with them.
    let keys = if query.is_typed() && error.is_some() { &query.given } else { &link.stated };
    // A lone particle lacks the terms and the keys that the other points of its scan have.
    let has_several = |&index: &usize| {
        link.grid.point(&KeyMap::default(), index).get(Key::N).is_none_or(|n| n != "1")
    };
    let shown = (0..link.grid.len()).find(has_several).unwrap_or(0);
    let values = Resolved::at(keys, &link.grid, shown).values;

    let system = systems::of(&values);
    let rows = table::rows_for(&values).into_iter().filter(|row| is_shown(row, &link, &values));
    let mut fields: Vec<_> = rows.map(|row| Field::new(&row, &link, &values)).collect();
    fields.sort_by_key(|field| field.group as u8);
    let culprit = error.as_ref().and_then(|error| error.key.as_ref());
    for field in fields.iter_mut().filter(|_| error.is_some()) {
        field.invalid = Some(&field.key) == culprit;
        match query.given.key_named(&field.key).and_then(|key| query.given.get(key)) {
            Some(typed) if field.is_formula() => field.value = typed.clone(),
            Some(typed) if field.invalid => field.value = excerpt(typed),
            _ => {}
        }
    }

    let mut unscanned = values.clone();
    unscanned.retain(|key| !link.grid.scans(key));
    let groups = Group::ALL.into_iter().filter(|&id| fields.iter().any(|field| field.group == id));
    let scans = SCAN_KEYS.into_iter().zip(&link.grid.axes).map(|(key, scan)| ScanField {
        key,
        over: scan.key.name().into(),
        value: scan.text(),
        values: scan.values_text(),
        points: scan.values.len(),
    });
    let formulas = system.formulas(&values).into_iter().filter(|formula| !formula.help.is_empty());
    Form {
        link: error.is_none().then(|| link.to_string()),
        error,
        repaired: link.to_string(),
        notices: link.notices().to_vec(),
        embed: query.embed,
        title: if unscanned.has(Key::SYSTEM) {
            system.title(&unscanned)
        } else {
            "Several systems".into()
        },
        system: system.about().name,
        gallery: gallery::shelves(),
        typed: values.is_typed(),
        twin: twin(&link, &values),
        formulas: formulas.map(typeset_formula).collect(),
        levels: system.levels(&unscanned).filter(|_| unscanned.has(Key::SYSTEM)),
        groups: groups.map(|id| FormSection { id, label: id.label() }).collect(),
        scans: scans.collect(),
        fields,
    }
}

fn is_shown(row: &Row, link: &Link, values: &Values) -> bool {
    let is_idle = match row.key {
        Key::OPTIMIZE => {
            values.word(Key::OPTIMIZE) == "none" && table::parameters(values).is_empty()
        }
        _ => row.group == Group::Trial && values.method() == Method::Pimc,
    };
    values.has(row.key) && domain(row, link, values).is_open() && !is_idle
}

/// The way of sampling is carried over, but no scan. The formulas are not even parsed here, so that
/// the page needs none of the code for them until the twin is opened.
fn twin(link: &Link, values: &Values) -> Option<String> {
    let keys = systems::of(values).typed_twin(values)?;
    let typed =
        systems::all().iter().map(|it| it.about().name).find(|name| table::is_typed(name))?;
    let mut query = Query::default();
    query.given.set(Key::SYSTEM, typed.into());
    for (name, text) in keys {
        query.given.set(table::key_in(true, &name)?, text);
    }
    for (key, text) in link.chosen.iter().filter(|&(key, _)| key >= Key::METHOD) {
        query.given.set(key, text.clone());
    }
    Some(query.write())
}

fn typeset_formula(formula: systems::Formula) -> TypesetFormula {
    let systems::Formula { group, label, terms, help } = formula;
    let pieces = terms.iter().map(|notation| typeset(notation));
    let (mathml, text): (Vec<_>, Vec<_>) = pieces.map(|piece| (piece.mathml, piece.text)).unzip();
    TypesetFormula { group, label, mathml: mathml.concat(), text: text.join(" "), help }
}
