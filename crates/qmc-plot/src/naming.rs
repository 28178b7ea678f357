//! Names for runs that are shown together.

use crate::text::{link_pairs, link_value, symbol};
use qmc_lab::report::{Axis, Report};

const MOST_KEYS: usize = 2;

/// `A`, `B`, …, then numbers.
pub(crate) fn letter(index: usize) -> String {
    match u8::try_from(index) {
        Ok(index @ 0..26) => char::from(b'A' + index).into(),
        _ => (index + 1).to_string(),
    }
}

/// Each run's letter, with the first link keys that tell the runs apart.
pub(crate) fn run_names(reports: &[Report]) -> Vec<String> {
    let values = |key| reports.iter().map(move |report| link_value(&report.link, key));
    let mut keys: Vec<&str> = Vec::new();
    let alike = |keys: &[&str], a: &Report, b: &Report| {
        keys.iter().all(|key| link_value(&a.link, key) == link_value(&b.link, key))
    };
    for (key, _) in reports.iter().flat_map(|report| link_pairs(&report.link)) {
        let separates = reports.iter().zip(values(key)).any(|(a, of_a)| {
            reports.iter().zip(values(key)).any(|(b, of_b)| of_a != of_b && alike(&keys, a, b))
        });
        if separates && key != "coefficients" {
            keys.push(key);
        }
    }
    let name = |(index, report): (usize, &Report)| {
        let own = keys
            .iter()
            .filter_map(|key| Some(setting(&symbol(key), &brief(link_value(&report.link, key)?))));
        let own: Vec<String> = own.take(MOST_KEYS).collect();
        if own.is_empty() {
            letter(index)
        } else {
            format!("{}: {}", letter(index), own.join(", "))
        }
    };
    reports.iter().enumerate().map(name).collect()
}

/// A value as it was typed. A long formula keeps its two ends.
fn brief(value: &str) -> String {
    const END: usize = 12;

    let text = Vec::from_iter(qmc_lab::labels::decoded(value).chars());
    match text.len().checked_sub(END).filter(|&last| last > END + 1) {
        Some(last) => text[..END].iter().chain(&['…']).chain(&text[last..]).collect(),
        None => text.into_iter().collect(),
    }
}

/// Such as `N = 6, ω = 0.5`.
pub(crate) fn point_name(axes: &[Axis], position: &[usize]) -> String {
    let settings = axes.iter().zip(position).map(|(axis, &index)| axis_setting(axis, index));
    settings.collect::<Vec<_>>().join(", ")
}

pub(crate) fn axis_setting(axis: &Axis, index: usize) -> String {
    setting(&axis.label, &axis_value(axis, index))
}

pub(crate) fn axis_value(axis: &Axis, index: usize) -> String {
    let number = axis.numbers.as_ref().and_then(|numbers| numbers.get(index));
    match number.filter(|_| axis.key != "seed") {
        Some(&number) => crate::text::number(number, 6),
        None => axis.values.get(index).cloned().unwrap_or_default(),
    }
}

fn setting(label: &str, value: &str) -> String {
    match label {
        "system" | "method" | "sampler" => value.into(),
        _ if value.starts_with(|first: char| first.is_ascii_alphabetic()) => {
            format!("{label}={value}")
        }
        _ => format!("{label} = {value}"),
    }
}

pub(crate) fn joined_links(reports: &[Report]) -> String {
    reports.iter().map(|report| report.link.as_str()).collect::<Vec<_>>().join(" ")
}
