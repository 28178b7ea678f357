//! The warnings of a scan's points, told once for each cause.

use crate::keys::number;
use crate::report::{Report, ScanReport, Warning};
use crate::{keys::enumerate, table};

/// More points than this are counted, and the first of them named.
const MOST_NAMED: usize = 4;
/// The remedies that raise one of these keys suit all points if they take the largest value.
const RAISED: [&str; 7] = ["steps", "extend", "warmup", "walkers", "iterations", "slices", "tau"];

/// The serious ones come first. A point's first warning stands for its cause.
pub(super) fn by_cause(scan: &ScanReport, total: usize) -> Vec<Warning> {
    let mut causes: Vec<Vec<(&Report, &Warning)>> = Vec::new();
    for point in &scan.points {
        let Some(warning) = point.warnings.first() else { continue };
        let is_alike = |(other, its): (&Report, &Warning)| {
            other.reliable == point.reliable && its.code == warning.code
        };
        match causes.iter_mut().find(|cause| is_alike(cause[0])) {
            Some(cause) => cause.push((point, warning)),
            None => causes.push(vec![(point, warning)]),
        }
    }
    causes.sort_by_key(|cause| cause[0].0.reliable);
    causes.iter().map(|cause| word(scan, cause, total)).collect()
}

fn word(scan: &ScanReport, cause: &[(&Report, &Warning)], total: usize) -> Warning {
    let (point, warning) = boldest(cause);
    let names = cause.iter().take(MOST_NAMED).map(|(point, _)| name(scan, point));
    let more = cause.len().checked_sub(MOST_NAMED).filter(|&more| more > 0);
    let places = match cause.len() {
        count if count == total && count > 1 => format!("all {total} points"),
        count => {
            let names = enumerate(names.chain(more.map(|more| format!("{more} more"))), "and");
            format!("{count} of the {total} points: {names}")
        }
    };
    let (code, opening) = match point.reliable {
        true => ("noted_points", "There is a caveat at"),
        false => ("unreliable_points", "The error bar is in doubt at"),
    };
    let message = format!("{opening} {places}. {}", within_scan(&warning.message, scan));
    let changes_scanned = |remedy: &String| remedy.split('&').any(|pair| is_scanned(pair, scan));
    let mut whole = Warning::new(code, message);
    whole.serious = !point.reliable;
    whole.with_remedy(warning.remedy.clone().filter(|it| !changes_scanned(it)))
}

/// The warning whose remedy goes furthest.
fn boldest<'a>(cause: &[(&'a Report, &'a Warning)]) -> (&'a Report, &'a Warning) {
    let boldness = |warning: &Warning| {
        let (key, value) = warning.remedy.as_deref()?.split_once('=')?;
        number::read(value).map(|value| if RAISED.contains(&key) { value } else { -value })
    };
    let bolder = |best: (&'a Report, &'a Warning), other: (&'a Report, &'a Warning)| {
        if boldness(other.1) > boldness(best.1) { other } else { best }
    };
    cause.iter().copied().fold(cause[0], bolder)
}

/// Such as `α = 0.5`, or `(N = 6, ω = 1)`.
fn name(scan: &ScanReport, point: &Report) -> String {
    let settings = scan.axes.iter().zip(&point.position).map(|(axis, &index)| {
        let is_worded = axis.numbers.is_none() && table::key_in(false, &axis.key).is_some();
        match is_worded {
            true => format!("`{}={}`", axis.key, axis.values[index]),
            false => format!("{} = {}", axis.label, axis.values[index]),
        }
    });
    match &Vec::from_iter(settings)[..] {
        [one] => one.clone(),
        both => format!("({})", both.join(", ")),
    }
}

/// A point's warning, without the advice to change what the scan varies. Its first sentence is
/// the finding, and stays.
pub fn within_scan(message: &str, scan: &ScanReport) -> String {
    let is_moot = |sentence: &str| {
        sentence.split('`').skip(1).step_by(2).any(|quoted| is_scanned(quoted, scan))
    };
    let sentences = message.split_inclusive(". ").enumerate();
    let kept = sentences.filter(|&(index, sentence)| index == 0 || !is_moot(sentence));
    kept.map(|(_, sentence)| sentence).collect::<String>().trim_end().into()
}

/// Of `key`, or of `key=value`.
fn is_scanned(setting: &str, scan: &ScanReport) -> bool {
    scan.axes.iter().any(|axis| setting.split('=').next() == Some(&axis.key))
}
