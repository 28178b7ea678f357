//! A scan's keys as the first columns of a table, and the units that end each row of its CSV.

use crate::csv::Field;
use crate::text::with_unit;
use qmc_lab::report::{Axis, ScanReport, Units};

/// In other units than the link's, the label is such as `ω/meV`.
fn converted_unit(axis: &Axis) -> Option<&str> {
    axis.label.split_once('/').map(|(_, unit)| unit)
}

pub(super) fn unit(axis: &Axis) -> &str {
    let own = || Some(axis.meaning.as_ref()?.unit.as_str());
    converted_unit(axis).or_else(own).unwrap_or_default()
}

/// Such as `ω (Ha)`.
pub(super) fn heading(axis: &Axis) -> String {
    with_unit(axis.label.split('/').next().unwrap_or_default(), unit(axis))
}

/// As the link has it, unless it has been converted.
pub(super) fn field(axis: &Axis, index: usize) -> Field {
    match converted_unit(axis).and(axis.numbers.as_ref()).and_then(|numbers| numbers.get(index)) {
        Some(&number) => Field::Number(number),
        None => Field::Text(axis.values.get(index).cloned().unwrap_or_default()),
    }
}

/// Units stand in columns of their own, so that the others keep their names in any units.
pub(super) struct UnitColumns {
    pub head: Vec<String>,
    of_keys: Vec<Field>,
}

impl UnitColumns {
    pub fn of(scan: &ScanReport) -> Self {
        let keys = || scan.axes.iter().filter(|axis| !unit(axis).is_empty());
        let names = ["energy", "length"].into_iter().chain(keys().map(|axis| axis.key.as_str()));
        Self {
            head: names.map(|name| format!("{name}_unit")).collect(),
            of_keys: keys().map(|axis| Field::spelled(unit(axis))).collect(),
        }
    }

    pub fn fields(&self, units: &Units) -> impl Iterator<Item = Field> {
        let of_results = [&units.energy, &units.length].map(|unit| Field::spelled(unit));
        of_results.into_iter().chain(self.of_keys.clone())
    }
}
