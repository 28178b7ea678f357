//! What tells runs apart that are shown together.

use crate::keys::Key;
use crate::labels::{control, symbol};
use crate::link::{Link, Query};
use crate::report::Report;

/// A key in which runs differ, with one run's value.
pub struct Setting {
    /// None where the value speaks for itself, as a system does.
    pub symbol: Option<String>,
    pub value: String,
}

/// For each run, the settings in which the runs differ: the system and the method first, then what
/// was chosen. A default that merely follows from those goes unsaid.
pub fn differences(reports: &[Report]) -> Vec<Vec<Setting>> {
    let stated = Vec::from_iter(reports.iter().map(|report| Query::read(&report.link).0.given));
    let chosen =
        reports.iter().map(|it| Link::parse(&it.link).map(|link| link.chosen).unwrap_or_default());
    let chosen = Vec::from_iter(chosen);
    let mut names = vec![Key::SYSTEM.name().to_owned(), Key::METHOD.name().to_owned()];
    for (key, _) in chosen.iter().flat_map(|keys| keys.iter()) {
        if key != Key::COEFFICIENTS && names.iter().all(|name| name != key.name()) {
            names.push(key.name().into());
        }
    }
    let value = |run: usize, name: &str| stated[run].get(stated[run].key_named(name)?);

    let setting = |run: usize, name: &str| {
        let (own, all) = (
            value(run, name)?,
            Vec::from_iter((0..reports.len()).filter_map(|it| value(it, name))),
        );
        // A key that only some runs have tells them apart where it was chosen.
        let is_rare = all.len() < reports.len() && chosen[run].key_named(name).is_some();
        let (symbol, value) = match name {
            "system" => (None, control(own, &format!("system={own}")).unwrap_or(own.into())),
            "method" => (None, own.to_uppercase()),
            _ => (Some(symbol(name)), brief(own, &all)),
        };
        (is_rare || all.iter().any(|other| *other != own)).then_some(Setting { symbol, value })
    };
    (0..reports.len())
        .map(|run| names.iter().filter_map(|name| setting(run, name)).collect())
        .collect()
}

/// Of a long value, the part where it begins to differ from `all`.
fn brief(value: &str, all: &[&String]) -> String {
    const LONGEST: usize = 25;
    const LEAD: usize = 6;

    let text = Vec::from_iter(value.chars());
    let shared =
        |other: &&String| value.chars().zip(other.chars()).take_while(|(a, b)| a == b).count();
    let alike = all.iter().filter(|other| **other != value).map(shared).max().unwrap_or(0);
    let start = alike.saturating_sub(LEAD).min(text.len().saturating_sub(LONGEST));
    let end = text.len().min(start + LONGEST);
    let dots = |is_cut: bool| if is_cut { "…" } else { "" };
    format!("{}{}{}", dots(start > 0), String::from_iter(&text[start..end]), dots(end < text.len()))
}
