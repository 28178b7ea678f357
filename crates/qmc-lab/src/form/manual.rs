//! The parameter table in words, for `qmc run --help` and docs/links.md.

use crate::keys::{Domain, Group, Preset, Row, UnitSystem};
use crate::systems::{self, About, WalkerKind};
use crate::table;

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
    let general = |group: Group| {
        let entries =
            table::entries().iter().filter(move |it| it.is_general && it.row.group == group);
        entries.map(move |entry| describe(entry.row, group.label(), UnitSystem::UNSTATED))
    };
    let of_systems = systems::all().iter().flat_map(|system| of_system(system.about()));
    let of_methods =
        [Group::Method, Group::Optimizer, Group::Sampling].into_iter().flat_map(general);
    general(Group::System).chain(of_systems).chain(of_methods).collect()
}

fn of_system(about: &About) -> Vec<KeyHelp> {
    let section = format!("system={}", about.name);
    let own =
        table::entries().iter().filter(|it| !it.is_general && it.systems.contains(&about.name));
    // What a path integral leaves no choice in is listed once, with the system that has no other method.
    let own = own.filter(|it| !about.kind.takes_any_method() || it.row.domain.is_open());
    let mut rows: Vec<_> = own.map(|entry| entry.row).collect();
    rows.sort_by_key(|row| row.group as u8);
    let mut keys: Vec<_> = rows.iter().map(|row| describe(row, &section, about.units)).collect();
    let dmc_step = match about.kind {
        WalkerKind::Wavefunction { dmc_step, .. } | WalkerKind::WavefunctionOrPath { dmc_step } => {
            Some(dmc_step)
        }
        WalkerKind::Typed => Some(systems::DMC_STEP),
        WalkerKind::Path => None,
    };
    if let Some(dmc_step) = dmc_step {
        keys.push(KeyHelp {
            section,
            key: "dt",
            help: "The time step, which is explained under Sampling.".into(),
            allowed: format!("auto, or a number ({})", about.units.time),
            default: format!("auto, which in DMC of stated `steps` starts from {dmc_step}"),
        });
    }
    keys
}

fn describe(row: &'static Row, section: &str, units: UnitSystem) -> KeyHelp {
    let mut help = row.help.to_owned();
    if let Domain::OneOf(words @ [_, _, ..]) = row.domain {
        help.extend(words.iter().map(|word| format!(" `{}`: {}", word.name, word.help)));
    }
    let mut allowed = row.domain.to_string();
    if !units.symbol(row.unit).is_empty() {
        allowed += &format!(" ({})", units.symbol(row.unit));
    }
    for condition in row.conditions {
        allowed += &match &condition.only {
            Some(only) => format!("; with {} only {only}", condition.pair()),
            None => format!("; no effect {}", condition.phrase()),
        };
    }
    let default = match row.default {
        Preset::Is(default) | Preset::Follows(default, _) | Preset::Sized(default, _) => default,
        Preset::Tabulated(_) => "near the optimum",
        Preset::Required => "none: it must be given",
    };
    let implied =
        row.implied_by.iter().map(|(by, value)| format!("; {value} if {} is given", by.name()));
    let default = default.to_owned() + &implied.collect::<String>();
    KeyHelp { section: section.into(), key: row.key.name(), help, allowed, default }
}
