//! Names for runs that are shown together.

use qmc_lab::comparison::{Setting, differences};
use qmc_lab::report::{Axis, Report};

const MOST_KEYS: usize = 4;

/// `A`, `B`, …, then numbers.
pub(crate) fn letter(index: usize) -> String {
    match u8::try_from(index) {
        Ok(index @ 0..26) => char::from(b'A' + index).into(),
        _ => (index + 1).to_string(),
    }
}

/// Each run's letter, with the settings in which the runs differ.
pub(crate) fn run_names(reports: &[Report]) -> Vec<String> {
    let worded = |Setting { symbol, value }| match symbol {
        Some(symbol) => setting(&symbol, &value),
        None => value,
    };
    let name = |(index, settings): (usize, Vec<Setting>)| {
        let mut worded = Vec::from_iter(settings.into_iter().map(worded));
        if worded.len() > MOST_KEYS {
            worded.splice(MOST_KEYS.., ["…".into()]);
        }
        match worded.join(", ") {
            settings if settings.is_empty() => letter(index),
            settings => format!("{}: {settings}", letter(index)),
        }
    };
    differences(reports).into_iter().enumerate().map(name).collect()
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
