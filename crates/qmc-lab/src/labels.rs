//! What charts, tables and messages need to know of systems and keys.

pub use crate::warnings::within_scan;
pub use qmc_formula::name_of_letter;

use crate::keys::{Domain, UnitSystem};
use crate::systems::{About, Shelf};
use crate::table::rows_of_key as rows;
use crate::{systems, table};

fn about(system: &str) -> Option<&'static About> {
    systems::all().iter().map(|it| it.about()).find(|about| about.name == system)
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
