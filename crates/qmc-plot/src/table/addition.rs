//! The chemical potentials and addition energies of a scan over the number of particles.

use super::grid::{Row, Table, shown};
use super::keys::{self, UnitColumns};
use crate::csv::Field;
use crate::naming::axis_value;
use crate::quantity::Value;
use crate::text;
use qmc_lab::report::ScanReport;

pub(super) fn table(scan: &ScanReport, link: &str) -> Option<Table> {
    scan.addition.first()?;
    let mut table = Table::new("addition", "Addition spectrum", link);
    table.key_columns = scan.axes.len();
    scan.axes.iter().for_each(|axis| table.heading(&keys::heading(axis), axis.numbers.is_some()));
    for name in ["Chemical potential", "Addition energy"] {
        table.heading(&text::with_unit(name, &scan.units.energy), true);
    }
    let is_noted = scan.addition.iter().any(|step| !step.reliable);
    if is_noted {
        table.heading("Notes", false);
    }
    let names = ["chemical_potential", "addition_energy"];
    let names = names.into_iter().flat_map(|key| [key.into(), format!("{key}_error")]);
    let axes = scan.axes.iter().map(|axis| axis.key.clone());
    let units = UnitColumns::of(scan);
    table.sheet.head =
        axes.chain(names).chain(["notes".into()]).chain(units.head.clone()).collect();

    for step in &scan.addition {
        let settings = || scan.axes.iter().zip(&step.position);
        let values =
            [Some(step.chemical_potential), step.addition_energy].map(|it| it.map(Value::Measured));
        let note = if step.reliable { "" } else { "unreliable" };
        let cells =
            settings().map(|(axis, &index)| axis_value(axis, index)).chain(values.map(shown));
        let cells = cells.chain(is_noted.then(|| note.into())).collect();
        table.rows.push(Row { cells, ..Row::default() });
        let given = settings().map(|(axis, &index)| keys::field(axis, index));
        let fields = given.chain(values.into_iter().flat_map(Field::with_error));
        let fields = fields.chain([Field::spelled(note)]).chain(units.fields(&scan.units));
        table.sheet.rows.push(fields.collect());
    }
    Some(table)
}
