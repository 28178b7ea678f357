//! What charts, tables and messages need to know of the system that a result's link names.

pub use crate::warnings::within_scan;
pub use qmc_formula::name_of_letter;

use crate::keys::{Domain, Row, UnitSystem};
use crate::systems::{About, Known, Nucleus, Shelf};
use crate::{Link, systems, table};

/// What a key means for a system, and its unit, for a chart's axis: `("Trap frequency", "Ha")`.
pub fn meaning(system: &str, key: &str) -> Option<(&'static str, &'static str)> {
    let (about, row) = (about(system)?, rows(system, key).next()?);
    Some((row.label, about.units.symbol(row.unit)))
}

fn about(system: &str) -> Option<&'static About> {
    systems::all().iter().map(|it| it.about()).find(|about| about.name == system)
}

fn rows(system: &str, key: &str) -> impl Iterator<Item = &'static Row> {
    let rows = table::rows_of(system).iter().map(|it| it.1).chain([table::first_row()]);
    rows.filter(move |row| row.key.name() == key)
}

/// A message for the page: each `key` and `key=value` in backticks as its control shows it.
pub fn in_words_of_controls(message: &str, system: &str) -> String {
    let part = |(index, part): (usize, &str)| match index % 2 {
        0 => part.into(),
        _ => control(system, part).map_or_else(|| format!("`{part}`"), |name| format!("“{name}”")),
    };
    message.split('`').enumerate().map(part).collect()
}

/// Such as `Steps` for `steps`, `Moves: Staging` for `moves=staging`, and `κ = 2` for `kappa=2`.
pub fn control(system: &str, setting: &str) -> Option<String> {
    let Some((key, value)) = setting.split_once('=') else {
        return rows(system, setting).next().map(|row| row.label.into());
    };
    let row = rows(system, key).next()?;
    let choice = rows(system, key).find_map(|row| match row.domain {
        Domain::OneOf(words) => words.iter().find(|word| word.name == value),
        _ => None,
    });
    Some(match choice {
        _ if key == "system" => about(value)?.label.into(),
        Some(word) => format!("{}: {}", row.label, word.label),
        None if key == "fix" => {
            format!("{}: {}", row.label, Vec::from_iter(value.split(',').map(symbol)).join(", "))
        }
        None if row.symbol.is_empty() || value == "auto" => format!("{}: {value}", row.label),
        None => format!("{} = {value}", row.symbol.replace('_', "")),
    })
}

/// The keys of a link that differ from their defaults.
pub fn chosen_keys(link: &str) -> Vec<String> {
    let keys = |link: Link| link.chosen.iter().map(|(key, _)| key.name().into()).collect();
    Link::parse(link).map(keys).unwrap_or_default()
}

/// A system's units; hartree and bohr if there is no such system.
pub fn units(system: &str) -> UnitSystem {
    about(system).map_or(UnitSystem::ATOMIC, |about| about.units)
}

/// Whether a system's particles are the electrons of a semiconductor's quantum dot.
pub fn is_dot(system: &str) -> bool {
    about(system).is_some_and(|about| about.shelf == Shelf::Dots)
}

/// The symbol of a key or a parameter, such as `α` or `c₁₂`. Most keys are their own.
pub fn symbol(key: &str) -> String {
    let mut rows = systems::all().iter().flat_map(|system| system.about().rows);
    let row = rows.find(|row| row.key.name() == key && !row.symbol.is_empty());
    row.map_or_else(|| table::label_of_name(key), |row| row.symbol.into())
}

/// The text of a value in a canonical link.
pub fn decoded(value: &str) -> String {
    percent_encoding::percent_decode_str(value).decode_utf8_lossy().into()
}

/// What a run is of.
#[derive(Clone, Debug)]
pub struct Subject {
    pub dim: usize,
    pub has_electrons: bool,
    /// Whether its density depends on the radius alone, or nearly so.
    pub is_round: bool,
    /// The charge of a nucleus at the centre, if there is one.
    pub nuclear_charge: Option<f64>,
    pub nuclei: Vec<Nucleus>,
}

impl Subject {
    /// None if this version cannot read the link, as in a file that was edited.
    pub fn of(link: &str) -> Option<Self> {
        let link = Link::parse(link).ok()?;
        let Known { nuclear_charge, nuclei, is_elongated, .. } = link.known();
        Some(Self {
            dim: link.workload().dim,
            has_electrons: !nuclei.is_empty()
                || link.model().is_ok_and(|model| model.spins().is_some()),
            is_round: !is_elongated,
            nuclear_charge,
            nuclei,
        })
    }
}

/// Whether a system's paths are closed rings. Those of a system that has only paths have fixed ends.
pub fn has_ring_paths(system: &str) -> bool {
    about(system).is_some_and(|about| about.kind.takes_any_method())
}
