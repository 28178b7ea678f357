//! What charts and tables need to know of the system that a result's link names.

pub use qmc_formula::name_of_letter;

use crate::{Link, systems, table};

/// What a key means for a system, and its unit, for a chart's axis: `("Trap frequency", "Ha")`.
pub fn meaning(system: &str, key: &str) -> Option<(&'static str, &'static str)> {
    let about = systems::all().iter().map(|it| it.about()).find(|about| about.name == system)?;
    let mut rows = table::rows_of(system).iter().map(|it| it.1).chain([table::first_row()]);
    let row = rows.find(|row| row.key.name() == key)?;
    Some((row.label, about.units.symbol(row.unit)))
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
#[derive(Clone, Copy, Debug)]
pub struct Subject {
    pub dim: usize,
    pub has_electrons: bool,
    /// The charge of a nucleus at the centre, if there is one.
    pub nuclear_charge: Option<f64>,
}

impl Subject {
    /// None if this version cannot read the link, as in a file that was edited.
    pub fn of(link: &str) -> Option<Self> {
        let link = Link::parse(link).ok()?;
        Some(Self {
            dim: link.workload().dim,
            has_electrons: link.model().is_ok_and(|model| model.spins().is_some()),
            nuclear_charge: link.known().nuclear_charge,
        })
    }
}
