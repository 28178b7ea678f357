//! A scan over two keys as a heat map.

use super::scan_frame::{empty, key_axis};
use crate::chart::{Axis, AxisKind, Chart, Heat, Ink, Mark, Point, extremes};
use crate::naming::point_name;
use crate::quantity::{Column, Role};
use qmc_lab::report::{self, ScanReport};
use std::sync::Arc;

/// With fewer values than this on either key, a family of curves reads better.
const FEWEST_VALUES: usize = 5;
const MOST_CELLS: usize = 1 << 16;

pub(super) fn chart(scan: &ScanReport, column: &Column, point_links: &[Arc<str>]) -> Option<Chart> {
    let [first, second] = &scan.axes[..] else { return None };
    let fewest = if scan.optimum.is_some() { 2 } else { FEWEST_VALUES };
    let (xs, ys) = (ascending(first, fewest)?, ascending(second, fewest)?);
    let cells = xs.len().checked_mul(ys.len()).filter(|&cells| cells <= MOST_CELLS)?;
    let [x, y] = [(first, &xs), (second, &ys)]
        .map(|(axis, values)| key_axis(axis).kind(AxisKind::Cells(values.clone())));
    let mut chart = empty(column, x, y);

    let quantity = &column.quantity;
    let (mut values, mut links) = (vec![f64::NAN; cells], vec![None; cells]);
    for ((report, value), link) in scan.points.iter().zip(&column.values).zip(point_links) {
        let index = |axis: usize, sorted: &[f64]| {
            let number = scan.axes[axis].numbers.as_ref()?.get(*report.position.get(axis)?)?;
            sorted.binary_search_by(|other| other.total_cmp(number)).ok()
        };
        if let (Some(column), Some(row), Some(value)) = (index(0, &xs), index(1, &ys), value) {
            values[row * xs.len() + column] = value.estimate().mean;
            links[row * xs.len() + column] = Some(link.clone());
        }
    }
    let stress_minimum = quantity.key == "energy" || quantity.role == Role::Size;
    if quantity.key == "energy" {
        chart.caption =
            "Each cell is a run of its own. Most of the colours go to the lowest energies.".into();
    }
    if stress_minimum {
        mark_lowest(&mut chart, scan, column);
    }
    let axis = Axis::new(&quantity.name, &quantity.unit);
    chart.plot.heat = Some(Heat { axis, xs, ys, values, links, stress_minimum, ..Heat::default() });

    if let Some(optimum) = &scan.optimum {
        let history = optimum.optimization.iter().flat_map(|one| &one.history);
        let visited = history.map(|iteration| &iteration.parameters).chain([&optimum.parameters]);
        let route =
            visited.filter_map(|at| Some(Point::new(*at.get(&first.key)?, *at.get(&second.key)?)));
        chart.add("optimiser's path and end", Ink::Text, Mark::Route, route.collect());
    }
    Some(chart)
}

fn mark_lowest(chart: &mut Chart, scan: &ScanReport, column: &Column) {
    let runs = scan.points.iter().zip(&column.values).filter(|(report, _)| report.reliable);
    let means = runs.filter_map(|(report, value)| Some((report, (*value)?.estimate().mean)));
    let Some((lowest, _)) = means.min_by(|a, b| a.1.total_cmp(&b.1)) else { return };
    let at = |axis: usize| scan.axes[axis].numbers.as_ref()?.get(*lowest.position.get(axis)?);
    if let (Some(&x), Some(&y)) = (at(0), at(1)) {
        let is_at_edge = scan.axes.iter().zip([x, y]).any(|(axis, value)| {
            let ends = extremes(axis.numbers.iter().flatten().copied());
            ends.is_some_and(|(low, high)| value == low || value == high)
        });
        let edge = if is_at_edge { ", at the edge" } else { "" };
        let name = format!("lowest{edge}: {}", point_name(&scan.axes, &lowest.position));
        chart.add(&name, Ink::Text, Mark::Target, vec![Point::new(x, y)]);
    }
}

fn ascending(axis: &report::Axis, fewest: usize) -> Option<Vec<f64>> {
    let mut values = axis.numbers.clone().filter(|_| axis.key != "seed")?;
    values.sort_by(f64::total_cmp);
    values.dedup();
    (values.len() >= fewest).then_some(values)
}
