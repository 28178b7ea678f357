//! What charts and tables need to know of the system that a result's link names.

pub use qmc_formula::name_of_letter;

use crate::systems::{Known, Nucleus};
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
    systems::all().iter().any(|it| it.about().name == system && it.about().kind.takes_any_method())
}
