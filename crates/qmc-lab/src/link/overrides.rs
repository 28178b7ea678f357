//! A link with some keys given apart from it, as Python's keyword arguments are.

use super::query::Query;
use super::revise::without_defaults;
use super::spelling::Spelling;
use super::{Link, text};
use crate::keys::{Group, Key, LinkError, Method};
use crate::table;

/// Each of `keys` takes the place of the link's own; an empty value resets one. Unlike a control of
/// the page, this drops nothing to make the link valid.
///
/// All that a short link states is obeyed. A canonical one also states its defaults, and those
/// follow the change. Its trial function does so only if the system or the function's form changes.
pub fn with_keys(link: &str, keys: &[(String, String)]) -> Result<Link, LinkError> {
    if keys.is_empty() {
        return Link::parse(link);
    }
    let (old, fault) = Query::read(link);
    fault.map_or(Ok(()), Err)?;
    let written =
        |key: &str, value: &str| format!("{}={}&", text::encode(key), text::encode(value));
    let changes: String = keys.iter().map(|(key, value)| written(key, value)).collect();
    let spelling = Spelling::of(&text::pairs(&old.write()));
    let changes = Vec::from_iter(text::pairs(&changes).iter().map(|pair| spelling.settle(pair)));

    let old = inherited(&old, &changes).write();
    let is_changed = |key: &str| changes.iter().any(|change| change.0 == key);
    let kept =
        old.split('&').filter(|pair| !is_changed(pair.split('=').next().unwrap_or_default()));
    let mut link = String::from_iter(kept.map(|pair| format!("{pair}&")));
    link.extend(
        keys.iter().filter(|(_, value)| !value.is_empty()).map(|(key, value)| written(key, value)),
    );
    Link::parse(&link)
}

/// The keys of `old` that outlast these changes.
fn inherited(old: &Query, changes: &[(String, String)]) -> Query {
    let Some(link) = Link::from_query(old).ok().filter(|link| link.is_spelled_out_in(old)) else {
        return Query { claim: Default::default(), ..old.clone() };
    };
    let rows = table::rows_for(link.values());
    let reshapes = |(name, value): &(String, String)| {
        let row = rows.iter().find(|row| row.key.name() == name);
        let is_form = row.is_some_and(|row| match row.group {
            Group::System => true,
            Group::Trial => !row.is_parameter(),
            _ => false,
        });
        let is_new = link.value(name).as_ref() != Some(value);
        is_new && (is_form || name == Key::SYSTEM.name())
    };
    let scans_form = |(name, scan): &(String, String)| {
        let over = scan.split(':').next().unwrap_or_default();
        text::SCAN_KEYS.contains(&name.as_str()) && reshapes(&(over.into(), scan.clone()))
    };
    let mut query = without_defaults(old);
    if link.method() != Method::Pimc && !changes.iter().any(|it| reshapes(it) || scans_form(it)) {
        for row in rows.iter().filter(|row| row.group == Group::Trial) {
            link.stated
                .get(row.key)
                .into_iter()
                .for_each(|it| query.given.set(row.key, it.clone()));
        }
    }
    query
}
