//! A scan's quantities against its keys.

use super::overlay::{self, Run, ink, thin_legend};
use super::scan_frame::{empty, key_axis, scanned_axis};
use super::trace::reference_rule;
use super::{addition, binding, surface};
use crate::chart::{Axis, Chart, Ink, Mark, Point, Span, extremes};
use crate::naming::{axis_setting, point_name};
use crate::quantity::{self, Column, Role, Value};
use crate::text;
use qmc_lab::report::{Report, ScanReport};
use std::sync::Arc;

/// Scans over these keys ask how well the energy is measured, not what it is.
const SAMPLING_KEYS: [&str; 6] = ["dt", "step", "steps", "walkers", "sampler", "moves"];

pub(super) fn charts(scan: &ScanReport) -> Vec<Chart> {
    if scan.axes.is_empty() {
        return Vec::new();
    }
    let scanned = |key: &str| scan.axes.iter().any(|axis| axis.key == key);
    let spectrum = addition::charts(scan);
    let second = match () {
        _ if !spectrum.is_empty() => "",
        _ if scanned("laplacian") || scanned("force") => "seconds",
        _ if SAMPLING_KEYS.into_iter().any(scanned) => "error",
        _ => "variance",
    };
    // Each of the charts leads to every point.
    let links: Vec<Arc<str>> = scan.points.iter().map(|point| point.link.as_str().into()).collect();
    let mut charts = Vec::new();
    for column in columns(scan) {
        let key = column.quantity.key.as_str();
        let is_scanned = scan.axes.iter().any(|axis| column.quantity.is_key(&axis.key));
        if is_scanned || column.quantity.role == Role::Parameter && !column.varies() {
            continue;
        }
        let mut chart =
            surface::chart(scan, &column, &links).unwrap_or_else(|| curves(scan, &column, &links));
        (chart.primary, chart.alternative) = (key == "energy" || key == second, true);
        charts.push(chart);
    }
    charts.extend(spectrum);
    charts.extend(overlays(scan));
    charts
}

/// Before the first point there are the columns that every run has, without values.
fn columns(scan: &ScanReport) -> Vec<Column> {
    if !scan.points.is_empty() {
        return quantity::columns(&scan.points);
    }
    let mut blank = Report::default();
    blank.units = scan.units.clone();
    let quantities = quantity::quantities(&blank).into_iter();
    quantities.map(|quantity| Column { quantity, values: Vec::new() }).collect()
}

/// One curve, or with two keys a family of them: one for each value of the key that has fewer.
fn curves(scan: &ScanReport, column: &Column, links: &[Arc<str>]) -> Chart {
    let rank =
        |index: &usize| (scan.axes[*index].numbers.is_some(), scan.axes[*index].values.len());
    let along = (0..scan.axes.len().min(2)).rev().max_by_key(rank).unwrap_or(0);
    let (axis, family) = (&scan.axes[along], scan.axes.get(1 - along));
    let quantity = &column.quantity;
    let span = if quantity.role == Role::Size { Span::FromZero } else { Span::Data };
    let mut chart =
        empty(column, scanned_axis(axis), Axis::new(&quantity.name, &quantity.unit).span(span));
    let numbers = axis.numbers.as_ref().filter(|_| axis.key != "seed");
    let fit = scan.extrapolation.as_ref().filter(|_| quantity.key == "energy");
    let mark = if numbers.is_some() && fit.is_none() { Mark::JoinedPoints } else { Mark::Points };
    let members = family.map_or(1, |family| family.values.len());
    let mut runs = vec![Vec::new(); members];
    for ((report, value), link) in scan.points.iter().zip(&column.values).zip(links) {
        let member = if family.is_some() { report.position.get(1 - along) } else { Some(&0) };
        if let Some(runs) = member.and_then(|&member| runs.get_mut(member)) {
            runs.push((report, value, link));
        }
    }
    for (member, runs) in runs.into_iter().enumerate() {
        let point = |(report, value, link): (&Report, &Option<Value>, &Arc<str>)| {
            let index = *report.position.get(along)?;
            // Under one name, the members stand side by side, so that equal values hide nothing.
            let aside = 0.3 * ((member as f64 + 0.5) / members as f64 - 0.5);
            let x = numbers
                .map_or(Some(index as f64 + aside), |numbers| numbers.get(index).copied())?;
            let link = Some(link.clone());
            Some(Point {
                doubtful: !report.reliable,
                link,
                ..Point::estimate(x, (*value)?.estimate())
            })
        };
        let mut points: Vec<Point> = runs.into_iter().filter_map(point).collect();
        points.sort_by(|a, b| a.x.total_cmp(&b.x));
        let name = family.map_or_else(String::new, |family| axis_setting(family, member));
        chart.add(&name, ink(member, members), mark, points);
    }
    thin_legend(&mut chart);
    if quantity.key == "energy" {
        chart.caption = "Each point is a run of its own, with its error bar.".into();
        chart.plot.rules.extend(scan.reference.as_ref().map(reference_rule));
        mark_optimum(&mut chart, scan);
        mark_minimum(&mut chart, scan, &axis.key);
        mark_lowest_spins(&mut chart, scan);
        if let Some(binding) = scan.binding.as_ref().filter(|it| it.key == axis.key) {
            binding::complete(&mut chart, binding);
        }
    }
    if let (Some(fit), Some((_, last))) =
        (fit, numbers.and_then(|dts| extremes(dts.iter().copied())))
    {
        let line = [0.0, last].map(|dt| Point::new(dt, fit.energy.mean + fit.slope.mean * dt));
        chart.plot.x = key_axis(axis).span(Span::Around(0.0, last));
        chart.add("linear fit", Ink::Nth(1), Mark::Line, line.into());
        let name = format!("at Δt = 0: {}", text::estimate(fit.energy));
        chart.add(&name, Ink::Nth(1), Mark::Points, vec![Point::estimate(0.0, fit.energy)]);
    }
    chart
}

fn mark_lowest_spins(chart: &mut Chart, scan: &ScanReport) {
    let resolved = scan.lowest_spin.iter().filter(|lowest| lowest.resolved);
    let runs = resolved.filter_map(|it| scan.points.iter().find(|run| run.position == it.position));
    let drawn = || chart.plot.series.iter().flat_map(|series| &series.points);
    let rings: Vec<_> = runs
        .filter_map(|run| drawn().find(|point| point.link.as_deref() == Some(&run.link)).cloned())
        .collect();
    if !rings.is_empty() {
        chart.add("lowest state", Ink::Text, Mark::Ring, rings);
    }
}

fn mark_minimum(chart: &mut Chart, scan: &ScanReport, key: &str) {
    let Some(minimum) = &scan.minimum else { return };
    let place = minimum.parameters.get(key).map(|x| Point::new(x.mean, minimum.energy.mean));
    chart.add("fitted minimum", Ink::Text, Mark::Ring, Vec::from_iter(place));
}

fn mark_optimum(chart: &mut Chart, scan: &ScanReport) {
    let (Some(optimum), [axis]) = (&scan.optimum, &scan.axes[..]) else { return };
    if let Some(&x) = optimum.parameters.get(&axis.key) {
        let point = Point {
            link: Some(optimum.link.as_str().into()),
            ..Point::estimate(x, optimum.energy)
        };
        chart.add("optimum", Ink::Nth(1), Mark::Points, vec![point]);
    }
}

fn overlays<'a>(scan: &'a ScanReport) -> Vec<Chart> {
    let count =
        scan.axes.iter().fold(1usize, |count, axis| count.saturating_mul(axis.values.len()));
    let run = |report: &'a Report| {
        let position = &report.position;
        let steps = scan.axes.iter().zip(position);
        let index = steps.fold(0, |index, (axis, step)| index * axis.values.len() + step);
        Run { name: point_name(&scan.axes, position), ink: ink(index, count), report }
    };
    // The points of a large scan keep no curves, and naming thousands takes time.
    let has_curves = scan.points.iter().any(|point| !point.trace.time.is_empty());
    let runs: Vec<_> = scan.points.iter().filter(|_| has_curves).map(run).collect();
    overlay::charts(&runs)
}
