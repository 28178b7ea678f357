//! Changes a link with formulas, whose keys depend on each other. Nothing that was typed is
//! dropped to make it valid.

use super::query::Query;
use super::text::SCAN_KEYS;
use super::{Link, Resolved};
use crate::keys::{Key, LinkError};
use crate::table::{self, implications};

/// The first of these that makes the link valid goes to all new parameters.
const FIRST_VALUES: [&str; 5] = ["1", "0.5", "0.1", "0", "-1"];
/// These give way when another key rules them out.
const YIELDING: [&str; 7] = ["up", "optimize", "fix", "sampler", "moves", "scan", "scan2"];

/// Sets all these keys; an empty value resets one. Gives the keys, and the link if they are valid.
pub(crate) fn revised(link: &str, changes: &[(&str, &str)]) -> (Query, Result<Link, LinkError>) {
    let (old, mut fault) = Query::read(link);
    let old_names = parameters(&old).unwrap_or_default();
    let mut query = without_defaults(&old);
    let mut may_vanish = old_names;
    for &(name, value) in changes {
        match (SCAN_KEYS.iter().position(|&scan| scan == name), key_of(&query, name)) {
            (Some(axis), _) => query.scans[axis] = (!value.is_empty()).then(|| value.into()),
            (_, Some(key)) => {
                set(&mut query, key, value);
                may_vanish.push(key);
            }
            _ => fault = fault.or(Some(LinkError::not_allowed("key", name, "one of the link's"))),
        }
    }
    // Once no formula has it, the parameter `N` would be read as the key `n`.
    let spelling = query.spelling();
    let stated = Vec::from_iter(query.given.iter().map(|(key, _)| key));
    for key in may_vanish.iter().copied().chain(stated).filter(|key| key.is_typed_parameter()) {
        if spelling.key(&spelling.name(key.name())) != Some(key) {
            forget(&mut query, key);
        }
    }
    // By way of its text, so that values are read as a link's are.
    let (mut query, later_fault) = Query::read(&query.write());
    let is_changed = |name: &str| changes.iter().any(|&(changed, _)| changed == name);
    if !is_changed("up") && is_changed("n") {
        query.given.remove(Key::UP);
    }

    let names = parameters(&query);
    if let Some(names) = &names {
        may_vanish.retain(|key| key.is_typed_parameter() && !names.contains(key));
        may_vanish.into_iter().for_each(|key| forget(&mut query, key));
    }
    let is_new = |key: &Key| !query.given.has(*key) && scan_over(&query, *key).is_none();
    let new = Vec::from_iter(names.into_iter().flatten().filter(is_new));
    let attempt = |value: &str| {
        let mut query = query.clone();
        new.iter().for_each(|&key| query.given.set(key, value.into()));
        loop {
            let link = Link::from_query(&query);
            let yields = |error: &&LinkError| {
                let name = error.key.as_deref().unwrap_or_default();
                YIELDING.contains(&name) && !is_changed(name) && !changes.is_empty()
            };
            if !link.as_ref().err().filter(yields).is_some_and(|error| query.remove_culprit(error))
            {
                return (query, link);
            }
        }
    };
    let mut others =
        FIRST_VALUES[1..].iter().filter(|_| !new.is_empty()).map(|value| attempt(value));
    let (query, link) = match attempt(FIRST_VALUES[0]) {
        first @ (_, Err(_)) => others.find(|(_, link)| link.is_ok()).unwrap_or(first),
        valid => valid,
    };
    (query, fault.or(later_fault).map_or(link, Err))
}

fn key_of(query: &Query, name: &str) -> Option<Key> {
    if query.is_typed() { query.spelling().key(name) } else { table::key_in(true, name) }
}

/// So that the defaults follow the changes. A formula is never a default, unless it is ψ = 1.
pub(super) fn without_defaults(query: &Query) -> Query {
    let Ok(link) = Link::from_query(query) else {
        return Query {
            given: query.given.clone(),
            scans: query.scans.clone(),
            ..Query::default()
        };
    };
    let mut given = link.chosen.clone();
    for key in [Key::POTENTIAL, Key::PSI] {
        if let Some(text) = link.stated.get(key).filter(|&text| key != Key::PSI || text != "1") {
            given.set(key, text.clone());
        }
    }
    link.query(given)
}

/// None if the formulas are not understood.
fn parameters(query: &Query) -> Option<Vec<Key>> {
    let resolved = Resolved::new(&query.given);
    let is_read = [Key::POTENTIAL, Key::PSI, Key::DEFINE, Key::N, Key::DIM]
        .iter()
        .all(|&key| !resolved.has_refused(key));
    let rows = (is_read && query.is_typed())
        .then(|| table::rows_after(Key::PSI, &resolved.values).ok())??;
    Some(rows.iter().map(|row| row.key).collect())
}

fn scan_over(query: &Query, key: Key) -> Option<usize> {
    let is_over = |scan: &String| scan.split(':').next() == Some(key.name());
    query.scans.iter().position(|scan| scan.as_ref().is_some_and(is_over))
}

fn set(query: &mut Query, key: Key, value: &str) {
    if let Some(axis) = scan_over(query, key) {
        query.scans[axis] = None;
    }
    // An empty formula is a mistake, and no wish for the default.
    if value.is_empty() && !matches!(key, Key::POTENTIAL | Key::PSI) {
        query.given.remove(key);
        implications(key).for_each(|by| drop(query.given.remove(by)));
    } else {
        query.given.set(key, value.into());
    }
}

/// For a name that the formulas no longer have.
fn forget(query: &mut Query, key: Key) {
    set(query, key, "");
    if let Some(fix) = query.given.get(Key::FIX) {
        let held = Vec::from_iter(fix.split(',').filter(|&name| name != key.name())).join(",");
        set(query, Key::FIX, &held);
    }
}
