//! Tables with a row for each quantity.

use super::grid::{Row, Table, shown};
use crate::csv::Field;
use crate::naming::{joined_links, run_names};
use crate::quantity::{self, Quantity, Role, Value};
use crate::text;
use qmc_lab::report::{Estimate, Extrapolation, Minimum, Report, ScanReport, Units};

pub(super) fn summary(report: &Report, link: &str) -> Table {
    let mut quantities = quantity::quantities(report);
    if let Some(reference) = &report.reference {
        let value = Value::Measured(Estimate { mean: reference.energy, error: reference.error });
        let (name, help) = (
            format!("reference, {}", reference.kind),
            "The ground-state energy, from outside this program.",
        );
        quantities.insert(1, row(["reference", &name, &report.units.energy], value, help));
    }
    listing(Table::new("summary", "Results", link), quantities)
}

pub(super) fn optimum(report: &Report, link: &str) -> Table {
    let mut quantities = quantity::quantities(report);
    quantities.retain(|one| {
        one.role == Role::Parameter || ["energy", "variance"].contains(&one.key.as_str())
    });
    listing(Table::new("optimum", "Optimum", link), quantities)
}

pub(super) fn minimum(minimum: &Minimum, scan: &ScanReport, link: &str) -> Table {
    let help = "The lowest value of a curve through the points near the lowest.";
    let names = ["energy", "energy at the fitted minimum", &scan.units.energy];
    let mut quantities = vec![row(names, Value::Measured(minimum.energy), help)];
    quantities.extend(scan.axes.iter().filter_map(|axis| {
        let value = Value::Measured(*minimum.parameters.get(&axis.key)?);
        let names = [&axis.key, &axis.label, super::keys::unit(axis)];
        Some(row(names, value, "Where that curve is lowest."))
    }));
    listing(Table::new("minimum", "The fitted minimum", link), quantities)
}

pub(super) fn fit(fit: &Extrapolation, units: &Units, link: &str) -> Table {
    let (energy, slope) = (Value::Measured(fit.energy), Value::Measured(fit.slope));
    // Time is never converted, so in eV the slope is in eV Ha.
    let slope_unit = match units.time.strip_prefix("1/").filter(|&it| it != units.energy) {
        Some(inverse) => format!("{} {inverse}", units.energy),
        None => text::power(&units.energy, 2),
    };
    let mut quantities = vec![
        row(
            ["energy", "energy at Δt = 0", &units.energy],
            energy,
            "The energy without time-step bias.",
        ),
        row(["slope", "slope", &slope_unit], slope, "The bias per unit of Δt."),
    ];
    let help = "About 1 if a straight line fits; much more if the larger time steps bend away.";
    let names = ["chi_squared", "χ² per degree of freedom", ""];
    quantities.extend(fit.chi_squared.map(|value| row(names, Value::Plain(value, 2), help)));
    listing(Table::new("fit", "Fit to Δt = 0", link), quantities)
}

pub(super) fn comparison(reports: &[Report]) -> Table {
    let mut table = Table::new("comparison", "Results", &joined_links(reports));
    table.heading("Quantity", false);
    table.sheet.head = vec!["quantity".into(), "unit".into()];
    for name in run_names(reports) {
        table.heading(&name, true);
        table.sheet.head.extend([name.clone(), format!("{name} error")]);
    }
    for quantity::Column { quantity, values } in quantity::columns(reports) {
        let name = text::with_unit(&text::capitalised(&quantity.name), &quantity.unit);
        let cells = [name].into_iter().chain(values.iter().copied().map(shown)).collect();
        table.rows.push(Row { cells, help: quantity.help, link: None });
        let fields = [Field::Text(quantity.key), Field::spelled(&quantity.unit)].into_iter();
        table
            .sheet
            .rows
            .push(fields.chain(values.into_iter().flat_map(Field::with_error)).collect());
    }
    table
}

fn row(names: [&str; 3], value: Value, help: &str) -> Quantity {
    let [key, name, unit] = names.map(String::from);
    Quantity { key, name, unit, help: help.into(), value, role: Role::Result }
}

fn listing(mut table: Table, quantities: Vec<Quantity>) -> Table {
    for (label, numeric) in [("Quantity", false), ("Value", true), ("Unit", false)] {
        table.heading(label, numeric);
    }
    table.sheet.head = ["quantity", "value", "error", "unit"].map(String::from).into();
    for Quantity { key, name, unit, help, value, .. } in quantities {
        let cells = vec![text::capitalised(&name), value.text(), unit.clone()];
        table.rows.push(Row { cells, help, link: None });
        let [value, error] = Field::with_error(Some(value));
        table.sheet.rows.push(vec![Field::Text(key), value, error, Field::spelled(&unit)]);
    }
    table
}
