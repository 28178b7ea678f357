//! Scan axes: `key:from:to:count`, `key:from:to:count:log` and `key:v1,v2,v3`.

use super::query::{Given, Query};
use super::spelling::Spelling;
use super::text::SCAN_KEYS;
use crate::keys::limits::{MAX_LISTED, MAX_POINTS};
use crate::keys::{Domain, Key, LinkError, excerpt, number, suggestion};
use crate::table;

/// One scanned key.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ScanAxis {
    /// `scan` or `scan2`, as it was given.
    pub name: &'static str,
    pub key: Key,
    pub values: Vec<String>,
    /// The canonical `from:to:count`, if the values came from one.
    range: Option<String>,
    /// Whether the key belongs to the problem, and not to ψ or the method.
    is_of_system: bool,
}

impl ScanAxis {
    fn read(name: &'static str, text: &str, spelling: &Spelling) -> Result<ScanAxis, LinkError> {
        let refuse = |reason: &str| {
            LinkError::new(name, format!("{name}={} is not allowed: {reason}", excerpt(text)))
        };
        const FORMS: &str = "a scan must be key:from:to:count, key:from:to:count:log or key:v1,v2.";
        let (key, rest) = text.split_once(':').ok_or_else(|| refuse(FORMS))?;
        // Their values hold commas of their own.
        let is_scannable =
            |key: &Key| ![Key::COEFFICIENTS, Key::POTENTIAL, Key::PSI, Key::DEFINE].contains(key);
        let key = spelling.key(key).filter(is_scannable).ok_or_else(|| {
            let hint = suggestion(
                key,
                table::keys().iter().filter(|key| is_scannable(key)).map(Key::name),
            );
            refuse(&format!("`{}` is not a key that can be scanned.{hint}", excerpt(key)))
        })?;
        let (values, range) = match rest.split(':').collect::<Vec<_>>()[..] {
            [list] if list.split(',').count() > MAX_LISTED => {
                Err(format!("a list has at most {MAX_LISTED} values; use key:from:to:count."))
            }
            [list] => Ok((list.split(',').map(String::from).collect(), None)),
            [from, to, count] => spread(key, from, to, count, false),
            [from, to, count, "log"] => spread(key, from, to, count, true),
            _ => Err(FORMS.into()),
        }
        .map_err(|reason| refuse(&reason))?;
        let is_of_system = key.is_typed_parameter() || table::is_of_system(key);
        Ok(ScanAxis { name, key, values, range, is_of_system })
    }

    /// The canonical text after `key:`.
    pub fn values_text(&self) -> String {
        self.range.clone().unwrap_or_else(|| self.values.join(","))
    }

    pub fn text(&self) -> String {
        format!("{}:{}", self.key.name(), self.values_text())
    }

    /// Blames a fault of the scanned key on the scan.
    pub fn blame(&self, message: &str) -> LinkError {
        LinkError::new(self.name, format!("In {}={}, {message}", self.name, excerpt(&self.text())))
    }
}

/// The values of a range, evenly spaced in the key or in its logarithm, and its canonical text.
fn spread(
    key: Key,
    from: &str,
    to: &str,
    count: &str,
    log: bool,
) -> Result<(Vec<String>, Option<String>), String> {
    let is_whole =
        |it: &Domain| matches!(it, Domain::Whole(_) | Domain::WholeOrAuto(_) | Domain::Listed(_));
    let whole = table::rows().any(|row| row.key == key && is_whole(&row.domain));
    let read = |text| match whole {
        true => number::read_whole(text).map(|end| end as f64).filter(|&end| end < 1e12),
        false => number::read(text).filter(|end| end.abs() < 1e12),
    };
    let (Some(from), Some(to)) = (read(from), read(to)) else {
        let kind = if whole { "whole numbers" } else { "numbers" };
        return Err(format!("the ends of this range must be {kind} below 1e12."));
    };
    let count = number::read_whole(count)
        .filter(|count| (2..=MAX_POINTS as u64).contains(count))
        .ok_or_else(|| {
        format!("the count must be a whole number from 2 to {MAX_POINTS} points.")
    })?;
    if log && (from <= 0.0 || to <= 0.0) {
        return Err("the ends of a log range must be above 0.".into());
    }
    let value = |index: u64| {
        let t = index as f64 / (count - 1) as f64;
        let between = |from: f64, to: f64| from * (1.0 - t) + to * t;
        match (index, log) {
            (0, _) => from,
            _ if index == count - 1 => to,
            (_, true) => number::round(libm::exp(between(libm::log(from), libm::log(to))), 6),
            (_, false) => number::round(between(from, to), 12),
        }
    };
    let values = (0..count).map(value).map(|value| if whole { libm::round(value) } else { value });
    let suffix = if log { ":log" } else { "" };
    let range = format!("{}:{}:{count}{suffix}", number::write(from), number::write(to));
    Ok((values.map(number::write).collect(), Some(range)))
}

/// The points of a link: one for a single run.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Grid {
    pub axes: Vec<ScanAxis>,
}

impl Grid {
    pub fn read(query: &Query) -> Result<Grid, LinkError> {
        let stated = SCAN_KEYS.into_iter().zip(&query.scans);
        let scans = stated.filter_map(|(name, text)| {
            Some(ScanAxis::read(name, text.as_ref()?, &query.spelling()))
        });
        let grid = Grid { axes: scans.collect::<Result<_, _>>()? };
        match &grid.axes[..] {
            [first, second] if first.key == second.key => {
                Err(second.blame("the key is the same as in scan: choose another."))
            }
            [_, second] if grid.len() > MAX_POINTS => Err(second.blame(&format!(
                "the two scans make {} points together; the limit is {MAX_POINTS}.",
                grid.len()
            ))),
            _ => Ok(grid),
        }
    }

    /// Takes note of those typed parameters that belong to ψ. The others count as constants.
    pub fn note_variational(&mut self, variational: &[Key]) {
        for scan in self.axes.iter_mut().filter(|scan| variational.contains(&scan.key)) {
            scan.is_of_system = false;
        }
    }

    pub fn len(&self) -> usize {
        self.axes.iter().map(|scan| scan.values.len()).product()
    }

    pub fn scans(&self, key: Key) -> bool {
        self.axes.iter().any(|scan| scan.key == key)
    }

    /// A point's index into each axis. The last axis runs fastest.
    pub fn position(&self, index: usize) -> Vec<usize> {
        match &self.axes[..] {
            [] => vec![],
            [_] => vec![index],
            [_, inner, ..] => vec![index / inner.values.len(), index % inner.values.len()],
        }
    }

    /// The first point that has the same values of the keys that make up the system.
    pub fn first_of_its_system(&self, index: usize) -> usize {
        let axes = self.axes.iter().zip(self.position(index));
        let place = |scan: &ScanAxis, at| if scan.is_of_system { at } else { 0 };
        axes.fold(0, |first, (scan, at)| first * scan.values.len() + place(scan, at))
    }

    /// `given`, with the scanned keys at their values for one point.
    pub fn point(&self, given: &Given, index: usize) -> Given {
        let mut given = given.clone();
        for (scan, at) in self.axes.iter().zip(self.position(index)) {
            given.set(scan.key, scan.values[at].clone());
        }
        given
    }
}
