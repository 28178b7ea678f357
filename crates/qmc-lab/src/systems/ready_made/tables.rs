//! Reads between the rows of a data file's tables. Links rest on the optima that it gives.

use crate::keys::{Key, Values, number};
use crate::report::Reference;
use crate::systems::data_file::{Energies, SystemFile, Trial};
use crate::systems::known::cite;
use crate::systems::optima::interpolate;
use libm::log;

/// The number in one column of the optima, at the constants in `values`.
pub(super) fn optimum(file: &SystemFile, trial: &Trial, column: usize, values: &Values) -> f64 {
    let axes = trial.columns.iter().enumerate().filter_map(|(column, name)| {
        let constant = file.constant.iter().find(|constant| constant.key == *name)?;
        Some(Axis { column, at: values.number_or_one(Key::new(name)), is_log: constant.log })
    });
    let found = between(&Vec::from_iter(&trial.optima), &Vec::from_iter(axes), column);
    // Four decimals keep the link short.
    number::round(libm::round(found * 1e4) / 1e4, 5) + 0.0
}

struct Axis {
    column: usize,
    at: f64,
    is_log: bool,
}

/// Linear along each axis in turn, and level beyond the table.
fn between(rows: &[&Vec<f32>], axes: &[Axis], column: usize) -> f64 {
    let Some((axis, others)) = axes.split_first() else { return rows[0][column].into() };
    let mut nodes = Vec::from_iter(rows.iter().map(|row| row[axis.column]));
    nodes.sort_by(f32::total_cmp);
    nodes.dedup();
    let at_node = |node: usize| {
        let there = rows.iter().copied().filter(|row| row[axis.column] == nodes[node]);
        between(&Vec::from_iter(there), others, column)
    };
    let scaled = |x: f64| if axis.is_log { log(x) } else { x };
    match &Vec::from_iter(nodes.iter().map(|&node| scaled(node.into())))[..] {
        [_] => at_node(0),
        places => interpolate(places, scaled(axis.at).max(places[0]), at_node),
    }
}

/// The energy of a row that `values` match; along a bond, also between the rows.
pub(super) fn energy(file: &SystemFile, table: &Energies, values: &Values) -> Option<Reference> {
    let value = |name: &String| number::read(&values.get(Key::new(name))?.to_string());
    let place: Vec<f64> = table.columns.iter().map(value).collect::<Option<_>>()?;
    if let Some(row) = table.energies.iter().find(|row| row.starts_with(&place)) {
        return Some(cite((row[place.len()], table.error), &table.kind, &table.source));
    }
    let (&[length], Some(_)) = (&place[..], &file.bond) else { return None };
    let [rough, energy] = [4, 6].map(|rows| on_curve(&table.energies, length, rows));
    let (rough, energy) = rough.zip(energy)?;
    let error = (energy - rough).abs().max(table.error).max(1e-6);
    let source = format!("{}, interpolated", table.source);
    Some(Reference::rounded(energy, error, &table.kind, &source))
}

/// Lagrange's polynomial in ln R through the nearest `count` rows, if `length` lies among them.
fn on_curve(rows: &[Vec<f64>], length: f64, count: usize) -> Option<f64> {
    let above = rows.partition_point(|row| row[0] < length);
    let first = above.saturating_sub(count / 2).min(rows.len().checked_sub(count)?);
    let near = &rows[first..first + count];
    let weight = |row: &Vec<f64>| -> f64 {
        let others = near.iter().filter(|other| other[0] != row[0]);
        others.map(|other| log(length / other[0]) / log(row[0] / other[0])).product()
    };
    (1..rows.len()).contains(&above).then(|| near.iter().map(|row| weight(row) * row[1]).sum())
}
