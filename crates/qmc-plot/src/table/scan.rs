//! A scan's table: a row for each point.

use super::grid::{Row, Table, shown};
use super::keys::{self, UnitColumns};
use crate::csv::Field;
use crate::naming::axis_value;
use crate::quantity::{self, Column, Quantity, Role, Value, is_coefficient};
use crate::text;
use qmc_lab::labels::{in_words_of_controls, within_scan};
use qmc_lab::report::{Estimate, Report, ScanReport, Warning};

pub(super) fn points(scan: &ScanReport, link: &str) -> Table {
    let mut columns = quantity::columns(&scan.points);
    columns.retain(|column| scan.axes.iter().all(|axis| !column.quantity.is_key(&axis.key)));
    if let Some(reference) = references(scan) {
        columns.insert(1, reference);
    }
    let tuned = columns.iter().any(|column| is_telling_parameter(column, &scan.points));
    let printed: Vec<&Column> = columns
        .iter()
        .filter(|column| is_printed(column, tuned) || is_telling_parameter(column, &scan.points))
        .collect();
    let noted =
        !scan.failures.is_empty() || scan.points.iter().any(|point| !point.warnings.is_empty());

    let mut table = Table::new("scan", "Points of the scan", link);
    table.key_columns = scan.axes.len();
    scan.axes.iter().for_each(|axis| table.heading(&keys::heading(axis), axis.numbers.is_some()));
    for Column { quantity, .. } in &printed {
        let name = if quantity.key == "tau" {
            "Autocorr. time".into()
        } else {
            text::capitalised(&quantity.name)
        };
        table.heading(&text::with_unit(&name, &quantity.unit), true);
    }
    if noted {
        table.heading("Notes", false);
    }
    let names = columns.iter().flat_map(|Column { quantity, .. }| {
        let error = is_measured(quantity).then(|| format!("{}_error", quantity.key));
        [quantity.key.clone()].into_iter().chain(error)
    });
    let axes = scan.axes.iter().map(|axis| axis.key.clone());
    table.sheet.head = axes.chain(names).chain(["notes".into(), "point_link".into()]).collect();
    let units = UnitColumns::of(scan);
    table.sheet.head.extend(units.head.clone());

    for Line { position, point, note, help, link } in lines(scan) {
        let settings = || scan.axes.iter().zip(position);
        let value = |column: &Column| point.and_then(|point| column.values[point]);
        let cells = settings().map(|(axis, &index)| axis_value(axis, index));
        let cells = cells.chain(printed.iter().map(|column| shown(value(column))));
        let cells = cells.chain(noted.then(|| note.clone())).collect();
        table.rows.push(Row { cells, help, link: point.map(|_| link.into()) });

        let given = settings().map(|(axis, &index)| keys::field(axis, index));
        let numbers = columns.iter().flat_map(|column| {
            Field::with_error(value(column))
                .into_iter()
                .take(1 + usize::from(is_measured(&column.quantity)))
        });
        let fields = given.chain(numbers).chain([Field::spelled(&note), Field::Text(link.into())]);
        let own = point.map_or(&scan.units, |point| &scan.points[point].units);
        table.sheet.rows.push(fields.chain(units.fields(own)).collect());
    }
    table
}

/// A finished or a failed point.
struct Line<'a> {
    position: &'a [usize],
    /// Its index among the finished points.
    point: Option<usize>,
    note: String,
    help: String,
    link: &'a str,
}

fn lines(scan: &ScanReport) -> Vec<Line<'_>> {
    let finished = scan.points.iter().enumerate().map(
        |(index, Report { position, warnings, link, problem, .. })| {
            let codes: Vec<_> =
                warnings.iter().map(|warning| warning.code.replace('_', " ")).collect();
            let worded = |warning: &Warning| {
                in_words_of_controls(&within_scan(&warning.message, scan), &problem.system)
            };
            let messages: Vec<_> = warnings.iter().map(worded).collect();
            Line {
                position,
                point: Some(index),
                note: codes.join(", "),
                help: messages.join(" "),
                link,
            }
        },
    );
    let failed = scan.failures.iter().map(|failure| {
        let note = format!("Failed: {}", failure.message);
        Line {
            position: &failure.position,
            point: None,
            note,
            help: String::new(),
            link: &failure.link,
        }
    });
    let mut lines: Vec<Line> = finished.chain(failed).collect();
    lines.sort_by_key(|line| line.position);
    lines
}

fn references(scan: &ScanReport) -> Option<Column> {
    let value = |point: &Report| {
        let known = point.reference.as_ref()?;
        Some(Value::Measured(Estimate { mean: known.energy, error: known.error }))
    };
    let values: Vec<_> = scan.points.iter().map(value).collect();
    let [key, name, unit] = ["reference", "reference", &scan.units.energy].map(String::from);
    let value = *values.iter().flatten().next()?;
    Some(Column {
        quantity: Quantity { key, name, unit, help: String::new(), value, role: Role::Result },
        values,
    })
}

/// Where the parameters differ between points, they take the place of the sampler's figures.
fn is_printed(column: &Column, tuned: bool) -> bool {
    match column.quantity.key.as_str() {
        "energy" | "variance" | "seconds" => true,
        "reference" => column.varies() || column.values.iter().any(Option::is_none),
        "tau" | "acceptance" => !tuned,
        _ => false,
    }
}

fn is_telling_parameter(column: &Column, points: &[Report]) -> bool {
    let Quantity { key, role, .. } = &column.quantity;
    *role == Role::Parameter && !points.iter().any(|it| is_coefficient(key, it)) && column.varies()
}

fn is_measured(quantity: &Quantity) -> bool {
    matches!(quantity.value, Value::Measured(_))
}
