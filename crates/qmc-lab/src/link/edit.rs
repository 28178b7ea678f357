//! Changes one key of a link, as a control of the page does.

use super::query::Query;
use super::text::SCAN_KEYS;
use super::{Link, revised, text};
use crate::keys::{Key, LinkError};
use crate::systems;
use crate::table::{self, implications};

/// Sets `key` to `value`, or back to its default if `value` is empty.
///
/// Keys that stood at their default follow the change, and those that it leaves without a meaning
/// are dropped. The result is a short link, which is invalid if `value` is.
///
/// ```
/// use qmc_lab::{Link, link::edit};
///
/// let canonical = Link::parse("n=2&beta=0.5&seed=7")?.to_string();
/// assert_eq!(edit(&canonical, "n", "6"), "v=2&n=6&beta=0.5&seed=7");
/// assert_eq!(edit(&canonical, "jastrow", "none"), "v=2&jastrow=none&seed=7");
/// # Ok::<(), qmc_lab::LinkError>(())
/// ```
pub fn edit(link: &str, key: &str, value: &str) -> String {
    let (old, _) = Query::read(link);
    let embed = if old.embed { "&embed=1" } else { "" };
    if old.is_typed() && key != "system" {
        return revised(link, &[(key, value)]).0.write() + embed;
    }
    let (link, _) = repair(old.clone());
    let mut query = link.query(link.chosen.clone());
    // A typed κ may happen to be the default of one method, and must outlast a visit to it.
    if !link.is_spelled_out_in(&old) && !is_of_form(key) {
        for key in table::parameters(link.values()).into_iter().filter(|&key| old.given.has(key)) {
            link.stated.get(key).into_iter().for_each(|text| query.given.set(key, text.clone()));
        }
    }
    let pair = format!("{}={}", text::encode(key), text::encode(value));
    let (change, fault) = Query::read(&pair);

    if let Some(axis) = SCAN_KEYS.iter().position(|&name| name == key) {
        query.scans[axis] = change.scans[axis].clone().filter(|scan| !scan.is_empty());
        if value.starts_with("n:") {
            query.given.remove(Key::SPIN);
        }
    } else if let (Some((key, value)), None) = (change.given.iter().next(), fault) {
        set(&mut query, &link, key, value);
    } else {
        return format!("{}&{pair}", query.write());
    }
    if let Ok(link) = Link::from_query(&query) {
        query.given.retain(|key| link.stated.has(key));
    }
    query.write() + embed
}

/// Whether the key of this name changes which trial parameters are the best.
fn is_of_form(name: &str) -> bool {
    table::key(name).is_some_and(|key| table::is_of_system(key) || key == Key::JASTROW)
}

fn set(query: &mut Query, link: &Link, key: Key, value: &str) {
    if key == Key::SYSTEM && value != link.values.word(Key::SYSTEM) {
        let seed = query.given.remove(Key::SEED);
        *query = Query::read(&showcase(value)).0;
        seed.into_iter().for_each(|seed| query.given.set(Key::SEED, seed));
        return;
    }
    for axis in (0..link.grid.axes.len()).filter(|&axis| link.grid.axes[axis].key == key) {
        query.scans[axis] = None;
    }
    // Coefficients were optimised for one system and one form; without them the optimiser runs again.
    if table::is_of_system(key) || key == Key::JASTROW && value != link.values.word(key) {
        query.given.remove(Key::COEFFICIENTS);
    }
    // Other electrons have other spins to choose from, so Hund's rule takes over again.
    if matches!(key, Key::N | Key::DIM) {
        query.given.remove(Key::SPIN);
        query.scans.iter_mut().for_each(|scan| drop(scan.take_if(|it| it.starts_with("spin:"))));
    }
    if value.is_empty() {
        query.given.remove(key);
        implications(key).for_each(|by| drop(query.given.remove(by)));
    } else {
        query.given.set(key, value.into());
    }
    // A switch takes with it what it rules out, such as an `n` that another `dim` lacks. After
    // any other change a conflict is for the user to see.
    if key == Key::DIM || link.values.number(key).is_none() && !matches!(key, Key::STEP | Key::DT) {
        while let Err(error) = Link::from_query(query) {
            if error.key.as_deref() == Some(key.name()) || !query.remove_culprit(&error) {
                break;
            }
        }
    }
}

/// The link that the gallery opens for a system. An empty name stands for the default system.
fn showcase(name: &str) -> String {
    let mut abouts = systems::all().iter().map(|system| system.about());
    match abouts.find(|about| name.is_empty() || about.name == name) {
        Some(about) => format!("system={}{}", about.name, about.showcase),
        None => format!("system={name}"),
    }
}

/// Drops keys until the rest is valid. Gives that link and the first fault.
pub(crate) fn repair(mut query: Query) -> (Link, Option<LinkError>) {
    let mut first_fault = None;
    loop {
        match Link::from_query(&query) {
            Ok(link) => return (link, first_fault),
            Err(error) => {
                // The key at fault may stand at its default: then the keys go from the last on.
                let removed = query.remove_culprit(&error)
                    || query.scans.iter_mut().rev().any(|scan| scan.take().is_some())
                    || last_key(&query).is_some_and(|key| query.given.remove(key).is_some());
                assert!(removed, "the empty link is valid");
                first_fault.get_or_insert(error);
            }
        }
    }
}

fn last_key(query: &Query) -> Option<Key> {
    query.given.iter().next_back().map(|(key, _)| key)
}
