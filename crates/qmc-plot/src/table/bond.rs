//! The bond that a scan over the distance between two nuclei gives.

use super::grid::{Row, Table, shown};
use super::keys::{self, UnitColumns};
use crate::csv::Field;
use crate::naming::axis_value;
use crate::quantity::Value;
use crate::text;
use qmc_lab::report::ScanReport;

pub(super) fn table(scan: &ScanReport, link: &str) -> Option<Table> {
    let binding = scan.binding.as_ref().filter(|binding| !binding.fits.is_empty())?;
    let mut table = Table::new("bond", "The bond", link);
    let other = scan.axes.iter().enumerate().find(|(_, axis)| axis.key != binding.key);
    other.iter().for_each(|(_, axis)| table.heading(&keys::heading(axis), axis.numbers.is_some()));
    table.heading(&text::with_unit("Bond length", &scan.units.length), true);
    table.heading(&text::with_unit("Binding energy", &scan.units.energy), true);
    table.heading("χ² per degree of freedom", true);
    let is_noted = binding.fits.iter().any(|fit| !fit.reliable);
    if is_noted {
        table.heading("Notes", false);
    }
    let names = [
        "length",
        "length_error",
        "binding_energy",
        "binding_energy_error",
        "chi_squared",
        "notes",
    ];
    table.sheet.head = other
        .map(|(_, axis)| axis.key.clone())
        .into_iter()
        .chain(names.map(String::from))
        .collect();
    let units = UnitColumns::of(scan);
    table.sheet.head.extend(units.head.clone());

    for fit in &binding.fits {
        let setting = other.and_then(|(index, axis)| Some((axis, *fit.position.get(index)?)));
        let [length, energy] = [fit.length, fit.binding_energy].map(|it| Some(Value::Measured(it)));
        let chi_squared = fit.chi_squared.map(|value| Value::Plain(value, 2));
        let note = if fit.reliable { "" } else { "unreliable" };
        let cells = setting.map(|(axis, index)| axis_value(axis, index)).into_iter();
        let cells = cells
            .chain([length, energy, chi_squared].map(shown))
            .chain(is_noted.then(|| note.into()));
        table.rows.push(Row { cells: cells.collect(), ..Row::default() });
        let given = setting.map(|(axis, index)| keys::field(axis, index));
        let [chi_squared, _] = Field::with_error(chi_squared);
        let fields =
            given.into_iter().chain([length, energy].into_iter().flat_map(Field::with_error));
        let fields = fields.chain([chi_squared, Field::spelled(note)]);
        table.sheet.rows.push(fields.chain(units.fields(&scan.units)).collect());
    }
    Some(table)
}
