//! What charts and tables need to know of the system that a result's link names.

use crate::{Link, systems, table};

/// What a key means for a system, and its unit, for a chart's axis: `("Trap frequency", "Ha")`.
pub fn meaning(system: &str, key: &str) -> Option<(&'static str, &'static str)> {
    let about = systems::all().iter().map(|it| it.about()).find(|about| about.name == system)?;
    let mut rows = table::rows_of(system).iter().copied().chain([table::first_row()]);
    let row = rows.find(|row| row.key.name() == key)?;
    Some((row.label, about.units.symbol(row.unit)))
}

/// The symbol that a system gives one of its own keys, such as `α`.
pub fn symbol(key: &str) -> Option<&'static str> {
    let mut rows = systems::all().iter().flat_map(|system| system.about().rows);
    rows.find(|row| row.key.name() == key && !row.symbol.is_empty()).map(|row| row.symbol)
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
