//! Changes one key of a link, as a control of the page does.

use super::key::Key;
use super::query::{Query, SCAN_KEYS};
use super::survey::implications;
use super::{Link, LinkError, table, text};

/// Sets `key` to `value`, or back to its default if `value` is empty.
///
/// Keys that stood at their default follow the change, and those that it leaves without a meaning
/// are dropped. The result is a short link, which is invalid if `value` is.
///
/// ```
/// use qmc_lab::{Link, link::edit};
///
/// let canonical = Link::parse("n=2&beta=0.5&seed=7")?.to_string();
/// assert_eq!(edit(&canonical, "n", "6"), "v=1&n=6&beta=0.5&seed=7");
/// assert_eq!(edit(&canonical, "jastrow", "none"), "v=1&jastrow=none&seed=7");
/// # Ok::<(), qmc_lab::LinkError>(())
/// ```
pub fn edit(link: &str, key: &str, value: &str) -> String {
    let (old, _) = Query::read(link);
    let embed = if old.embed { "&embed=1" } else { "" };
    let (link, _) = repair(old);
    let mut query = link.query(link.chosen.clone());
    let pair = format!("{}={}", text::encode(key), text::encode(value));
    let (change, fault) = Query::read(&pair);

    if let Some(axis) = SCAN_KEYS.iter().position(|&name| name == key) {
        query.scans[axis] = change.scans[axis].clone().filter(|scan| !scan.is_empty());
    } else if let (Some((key, value)), None) = (change.given.iter().next(), fault) {
        set(&mut query, &link, key, value);
    } else {
        return format!("{}&{pair}", query.write());
    }
    if let Ok(link) = Link::from_query(&query) {
        for &unused in Key::ALL.iter().filter(|&&key| !link.stated.has(key)) {
            query.given.remove(unused);
        }
    }
    query.write() + embed
}

fn set(query: &mut Query, link: &Link, key: Key, value: &str) {
    if key == Key::System && value != link.values.word(Key::System) {
        let seed = query.given.remove(Key::Seed);
        *query = Query::read(&table::showcase(if value.is_empty() { "dot" } else { value })).0;
        seed.into_iter().for_each(|seed| query.given.set(Key::Seed, seed));
        return;
    }
    for axis in (0..link.grid.0.len()).filter(|&axis| link.grid.0[axis].key == key) {
        query.scans[axis] = None;
    }
    // Coefficients were optimised for one system; without them the optimiser runs again.
    if table::is_of_system(key) {
        query.given.remove(Key::Coefficients);
    }
    if value.is_empty() {
        query.given.remove(key);
        implications(key).for_each(|by| drop(query.given.remove(by)));
    } else {
        query.given.set(key, value.into());
    }
    // A switch takes with it what it rules out, such as n=6 when the dot becomes a sphere. After
    // any other change a conflict is for the user to see.
    if key == Key::Dim || link.values.number(key).is_none() && !matches!(key, Key::Step | Key::Dt) {
        while let Err(error) = Link::from_query(query) {
            if error.key.as_deref() == Some(key.name()) || !remove_culprit(query, &error) {
                break;
            }
        }
    }
}

/// Drops keys until the rest is valid. Gives that link and the first fault.
pub(super) fn repair(mut query: Query) -> (Link, Option<LinkError>) {
    let mut first_fault = None;
    loop {
        match Link::from_query(&query) {
            Ok(link) => return (link, first_fault),
            Err(error) => {
                // The key at fault may stand at its default: then the keys go from the last on.
                let removed = remove_culprit(&mut query, &error)
                    || query.scans.iter_mut().rev().any(|scan| scan.take().is_some())
                    || Key::ALL.iter().rev().any(|&key| query.given.remove(key).is_some());
                assert!(removed, "the empty link is valid");
                first_fault.get_or_insert(error);
            }
        }
    }
}

fn remove_culprit(query: &mut Query, error: &LinkError) -> bool {
    let name = error.key.as_deref().unwrap_or_default();
    match SCAN_KEYS.iter().position(|&scan| scan == name) {
        Some(axis) => query.scans[axis].take().is_some(),
        None => Key::named(name).and_then(|key| query.given.remove(key)).is_some(),
    }
}
