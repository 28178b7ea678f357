//! The parameter table in words, for `qmc run --help` and docs/links.md.

use super::table::{self, Group, Preset, Row};

/// One meaning of a link key.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct KeyHelp {
    /// The heading that it stands under, such as `system=dot` or `Sampling`.
    pub section: String,
    /// The key.
    pub key: &'static str,
    /// What it means.
    pub help: String,
    /// Its values, and what other keys do to them.
    pub allowed: String,
    /// Its default.
    pub default: String,
}

/// Describes every key of a run, section by section.
pub fn keys() -> Vec<KeyHelp> {
    let is_own = |row: &Row| row.systems.len() <= 2;
    let shared = |group| table::rows().filter(move |row| !is_own(row) && row.group == group);
    let mut keys: Vec<_> = shared(Group::System).map(|row| describe(row, "System", "")).collect();
    for system in table::SYSTEMS.iter().map(|system| system.name) {
        let mut rows: Vec<_> =
            table::rows().filter(|row| is_own(row) && row.systems.contains(&system)).collect();
        rows.sort_by_key(|row| row.group as u8);
        keys.extend(rows.iter().map(|row| describe(row, &format!("system={system}"), system)));
    }
    for group in [Group::Method, Group::Optimizer, Group::Sampling] {
        keys.extend(shared(group).map(|row| describe(row, group.label(), "oscillator")));
    }
    keys
}

/// Units are given as `system` has them.
fn describe(row: &Row, section: &str, system: &str) -> KeyHelp {
    let mut help = row.help.to_owned();
    if let super::domain::Domain::OneOf(words @ [_, _, ..]) = row.domain {
        help.extend(words.iter().map(|word| format!(" `{}`: {}", word.name, word.help)));
    }
    let mut allowed = row.domain.to_string();
    if !row.unit.symbol(system).is_empty() {
        allowed += &format!(" ({})", row.unit.symbol(system));
    }
    for condition in row.conditions {
        allowed += &match &condition.only {
            Some(only) => format!("; with {}, {only}", condition.pair()),
            None => format!("; no effect with {}", condition.pair()),
        };
    }
    let (Preset::Is(default) | Preset::Follows(default, _) | Preset::Sized(default, _)) =
        row.default;
    let implied =
        row.implied_by.iter().map(|(by, value)| format!("; {value} if {} is given", by.name()));
    let default = default.to_owned() + &implied.collect::<String>();
    KeyHelp { section: section.into(), key: row.key.name(), help, allowed, default }
}
