//! Judges a link's keys over all of its points, and decides what the canonical link states.
//!
//! A single run is a scan of one point. A key is in order if any point can use it, so that
//! `beta` may stand beside `scan=jastrow:none,pade`.

use super::query::{Given, Query, Version};
use super::resolve::{Resolved, Status, first_refusal, foreign};
use super::scan::Grid;
use crate::keys::{Key, KeyMap, LinkError, Value, Values};
use crate::table::{self, implications};
use std::collections::BTreeSet;

/// The best that became of one given value at any point, and its canonical text there.
type Best = (Status, String);

#[derive(Default)]
pub(super) struct Review {
    /// The keys of the canonical link, but for those scanned.
    pub stated: Given,
    /// Those of them that differ from their default.
    pub chosen: Given,
    pub notices: Vec<String>,
    /// Of each point of a scan.
    pub costs: Vec<f64>,
}

/// Also rewrites the scans' values in canonical form.
pub(super) fn review(query: &Query, grid: &mut Grid) -> Result<Review, LinkError> {
    let given = &query.given;
    // What was stored is found by its link. The defaults that a scan's points share may have
    // changed since, so an older one states no more and no less than it did.
    let keeps_its_keys = query.version != Version::NEWEST && !grid.axes.is_empty();
    let mut keys = KeyMap::<Best>::default();
    let mut axes: Vec<Vec<Best>> = grid
        .axes
        .iter()
        .map(|scan| vec![(Status::Foreign, String::new()); scan.values.len()])
        .collect();
    // The value of each key at all points where it applies, or `None` where those differ.
    let mut common = KeyMap::<Option<Value>>::default();
    // The last point's values, and the first point's fault unless some point has none.
    let (mut last, mut fault) = (Values::default(), None);
    let mut costs = Vec::new();
    for index in 0..grid.len() {
        let point = Resolved::at(given, grid, index);
        fault = if index == 0 { point.fault.clone() } else { point.fault.as_ref().and(fault) };
        for (key, value) in point.values.iter() {
            match common.get(key) {
                None => common.set(key, Some(value.clone())),
                Some(Some(earlier)) if earlier != value => common.set(key, None),
                Some(_) => {}
            }
        }
        for (key, _) in given.iter().filter(|&(key, _)| !grid.scans(key)) {
            let mut best = keys.remove(key).unwrap_or((Status::Foreign, String::new()));
            improve(&mut best, &point, key);
            keys.set(key, best);
        }
        for ((axis, scan), at) in axes.iter_mut().zip(&grid.axes).zip(grid.position(index)) {
            improve(&mut axis[at], &point, scan.key);
        }
        costs.extend((!grid.axes.is_empty()).then(|| table::run_nanoseconds(&point.values)));
        last = point.values;
    }

    let mut review = Review { costs, ..Review::default() };
    if let Some(error) = first_refusal(&keys, |best| &best.0).or(fault) {
        return Err(error);
    }
    judge_axes(grid, axes, &last)?;
    for (key, (status, text)) in keys.iter() {
        match status {
            Status::Foreign => return Err(foreign(key, given.get(key).unwrap_or(text), &last)),
            Status::Unused(notice) => review.notices.extend(notice.clone()),
            Status::AtDefault if key.is_optional() && !keeps_its_keys => {}
            _ => review.stated.set(key, text.clone()),
        }
    }
    if !keeps_its_keys {
        state_defaults(&mut review.stated, &common, grid);
    }
    // Pairs of a key, and one whose presence can change its default.
    let pairs: Vec<(Key, Key)> =
        table::rows().flat_map(|row| row.implied_by.iter().map(|by| (row.key, by.0))).collect();
    for (key, text) in review.stated.iter() {
        let implied = !given.has(key) && pairs.iter().any(|&(of, by)| of == key && given.has(by));
        // At its default, `step=auto` still chooses the sampler of points that differ in it.
        let is_unstated = |key| common.has(key) && !review.stated.has(key) && !grid.scans(key);
        let implies = given.has(key) && pairs.iter().any(|&(of, by)| by == key && is_unstated(of));
        let is_chosen = matches!(keys.get(key), Some((Status::Chosen, _)));
        if implied || implies || is_chosen {
            review.chosen.set(key, text.clone());
        }
    }
    Ok(review)
}

fn improve(best: &mut Best, point: &Resolved, key: Key) {
    if let Some(status) = point.statuses.get(key).filter(|status| status.rank() > best.0.rank()) {
        *best = (status.clone(), point.values.get(key).map(Value::to_string).unwrap_or_default());
    }
}

fn judge_axes(grid: &mut Grid, axes: Vec<Vec<Best>>, last: &Values) -> Result<(), LinkError> {
    for (scan, axis) in grid.axes.iter_mut().zip(axes) {
        let name = scan.key.name();
        let (mut values, mut seen) = (Vec::new(), BTreeSet::new());
        for ((status, text), typed) in axis.into_iter().zip(&scan.values) {
            let fault = match status {
                Status::Foreign => foreign(scan.key, typed, last).message,
                Status::Refused(error) => error.message,
                Status::Unused(notice) => {
                    notice.unwrap_or_else(|| format!("{name} has no effect with the other keys."))
                }
                _ if !seen.insert(text.clone()) => format!("{name}={text} comes twice."),
                _ => {
                    values.push(text);
                    continue;
                }
            };
            return Err(scan.blame(&fault));
        }
        scan.values = values;
    }
    Ok(())
}

/// Spells out each default that all points share.
fn state_defaults(stated: &mut Given, common: &KeyMap<Option<Value>>, grid: &Grid) {
    let varies_by_default: Vec<Key> = common
        .iter()
        .filter(|&(key, value)| value.is_none() && !stated.has(key) && !grid.scans(key))
        .map(|(key, _)| key)
        .collect();
    for (key, value) in common.iter().filter(|(key, _)| !key.is_optional()) {
        // Written out, `beta` would imply `jastrow=pade` at the points that have none.
        let implies =
            varies_by_default.iter().any(|&other| implications(other).any(|by| by == key));
        if let Some(value) = value.as_ref().filter(|_| !stated.has(key) && !grid.scans(key))
            && !implies
        {
            stated.set(key, value.to_string());
        }
    }
}
