//! An optimiser's history.

use super::trace::{energy_axis, reference_rule};
use crate::chart::{Axis, AxisKind, Chart, Ink, Mark, Point, Span, extremes};
use crate::quantity::{coefficient_index, is_coefficient, parameters};
use crate::text;
use qmc_lab::report::{Iteration, Optimization, Report};

pub(super) fn charts(report: &Report) -> Vec<Chart> {
    let Some(optimization) = &report.optimization else { return Vec::new() };
    let caption = "Each iteration is a short run. The final energy is measured afresh, \
                   since the lowest of many noisy values is too low.";
    let mut energy = empty("energy", caption, optimization, energy_axis(report));
    energy.add("", Ink::Nth(0), Mark::Line, energies(optimization));
    energy.plot.rules.extend(report.reference.as_ref().map(reference_rule));

    let caption =
        "The variance of the local energy falls as the trial function nears an eigenstate.";
    let y = Axis::new("variance", &text::power(&report.units.energy, 2)).span(Span::FromZero);
    let mut variance = empty("variance", caption, optimization, y);
    let variances = history(optimization, &|iteration| Some(iteration.variance));
    let ends = extremes(variances.iter().map(|point| point.y));
    variance.log = Some(ends.is_some_and(|(low, high)| high > 30.0 * low));
    variance.add("", Ink::Nth(0), Mark::Line, variances);

    let caption = "The trial function's parameters level off at the minimum of the energy.";
    let mut named = empty("parameters", caption, optimization, Axis::new("value", ""));
    let caption = "The further numbers of the trial function.";
    let mut coefficients = empty("coefficients", caption, optimization, Axis::new("value", ""));
    let keys =
        parameters(optimization.history.first().map_or(&report.parameters, |i| &i.parameters));
    for &(key, _) in &keys {
        let (chart, ink) = match coefficient_index(key).filter(|_| is_coefficient(key, report)) {
            Some(index) => (&mut coefficients, Ink::Ramp(f64::from(index) / keys.len() as f64)),
            None => {
                (&mut named, Ink::Nth(keys.iter().position(|other| other.0 == key).unwrap_or(0)))
            }
        };
        chart.add(&text::symbol(key), ink, Mark::Line, parameter(optimization, key));
    }
    coefficients.plot.series.iter_mut().for_each(|series| series.in_legend = false);

    let mut charts = vec![energy.primary(), named.primary(), variance];
    charts.extend((!coefficients.plot.series.is_empty()).then_some(coefficients));
    charts
}

/// A chart of `subject` against the iteration.
pub(super) fn empty(subject: &str, caption: &str, optimization: &Optimization, y: Axis) -> Chart {
    let span =
        Span::Exactly(0.0, optimization.iterations.max(optimization.history.len() as u64) as f64);
    let x = Axis::new("iteration", "").kind(AxisKind::Count).span(span);
    let (id, title) = (format!("optimizer-{subject}"), format!("Optimiser: {subject}"));
    let mut chart = Chart::new(&id, &title, caption, x, y);
    chart.plot.placeholder = "No iteration yet";
    chart
}

pub(super) fn energies(optimization: &Optimization) -> Vec<Point> {
    let iterations = optimization.history.iter().enumerate();
    iterations.map(|(index, iteration)| Point::estimate(index as f64, iteration.energy)).collect()
}

pub(super) fn parameter(optimization: &Optimization, key: &str) -> Vec<Point> {
    history(optimization, &|iteration| iteration.parameters.get(key).copied())
}

fn history(optimization: &Optimization, value: &dyn Fn(&Iteration) -> Option<f64>) -> Vec<Point> {
    let iterations = optimization.history.iter().enumerate();
    iterations
        .filter_map(|(index, iteration)| Some(Point::new(index as f64, value(iteration)?)))
        .collect()
}
