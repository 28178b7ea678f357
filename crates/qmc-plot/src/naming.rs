//! Names for runs that are shown together.

use crate::text::{link_value, symbol};
use qmc_lab::labels::{chosen_keys, control, decoded};
use qmc_lab::report::{Axis, Report};

const MOST_KEYS: usize = 4;

/// `A`, `B`, …, then numbers.
pub(crate) fn letter(index: usize) -> String {
    match u8::try_from(index) {
        Ok(index @ 0..26) => char::from(b'A' + index).into(),
        _ => (index + 1).to_string(),
    }
}

/// Each run's letter, with the settings in which the runs differ: the system and the method
/// first, then what was chosen. A default that merely follows from those goes unsaid.
pub(crate) fn run_names(reports: &[Report]) -> Vec<String> {
    let values = |key| Vec::from_iter(reports.iter().filter_map(|it| link_value(&it.link, key)));
    let chosen = Vec::from_iter(reports.iter().map(|report| chosen_keys(&report.link)));
    let differs = |key| {
        let values = values(key);
        values.iter().any(|value| *value != values[0])
    };
    let mut keys = vec!["system", "method"];
    keys.extend(chosen.iter().flatten().map(String::as_str));

    let name = |(index, report): (usize, &Report)| {
        let mut own: Vec<&str> = Vec::new();
        for &key in &keys {
            // A key that only some runs have tells them apart where it was chosen.
            let is_rare =
                values(key).len() < reports.len() && chosen[index].iter().any(|it| it == key);
            if (differs(key) || is_rare) && key != "coefficients" && !own.contains(&key) {
                own.push(key);
            }
        }
        let worded = own.iter().filter_map(|&key| {
            let value = link_value(&report.link, key)?;
            Some(match key {
                "system" => control(value, &format!("system={value}")).unwrap_or(value.into()),
                "method" => value.to_uppercase(),
                _ => setting(&symbol(key), &brief(value, &values(key))),
            })
        });
        let mut worded = Vec::from_iter(worded);
        if worded.len() > MOST_KEYS {
            worded.splice(MOST_KEYS.., ["…".into()]);
        }
        match worded.join(", ") {
            settings if settings.is_empty() => letter(index),
            settings => format!("{}: {settings}", letter(index)),
        }
    };
    reports.iter().enumerate().map(name).collect()
}

/// A value as it was typed. Of a long one, the part where it begins to differ from `all`.
fn brief(value: &str, all: &[&str]) -> String {
    const LONGEST: usize = 25;
    const LEAD: usize = 6;

    let letters = |value: &str| Vec::from_iter(decoded(value).chars());
    let text = letters(value);
    let shared =
        |other: &&str| text.iter().zip(letters(other)).take_while(|(a, b)| *a == b).count();
    let alike = all.iter().filter(|other| **other != value).map(shared).max().unwrap_or(0);
    let start = alike.saturating_sub(LEAD).min(text.len().saturating_sub(LONGEST));
    let end = text.len().min(start + LONGEST);
    let dots = |is_cut: bool| if is_cut { "…" } else { "" };
    format!("{}{}{}", dots(start > 0), String::from_iter(&text[start..end]), dots(end < text.len()))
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
