//! A chart in words, for those who cannot see it.

use crate::chart::{Axis, Heat, Mark, Plot, Point, Series, extremes, is_drawable};
use crate::text;
use qmc_lab::report::Estimate;

const MOST_SERIES: usize = 4;

/// The ends and the extremes of each series, or of the map.
pub(crate) fn describe(plot: &Plot) -> String {
    let sentences: Vec<String> = match &plot.heat {
        Some(heat) => map(plot, heat).into_iter().collect(),
        None => plot.series.iter().filter_map(|one| series(plot, one)).take(MOST_SERIES).collect(),
    };
    if sentences.is_empty() { format!("{}.", plot.placeholder) } else { sentences.join(" ") }
}

fn series(plot: &Plot, series: &Series) -> Option<String> {
    let points = || series.points.iter().filter(|point| is_drawable(point.y));
    let (low, high) = extremes(points().map(|point| point.y))?;
    let value = |point: &Point| match point.error {
        0.0 if series.mark != Mark::Level => text::number(point.y, 4),
        error => text::estimate(Estimate { mean: point.y, error }),
    };
    let said = |point| {
        format!("{} at {}", text::amount(&value(point), &plot.y.unit), place(&plot.x, point.x))
    };
    let name = text::capitalised(if series.name.is_empty() { &plot.y.name } else { &series.name });
    let (lowest, highest) = (points().find(|p| p.y == low)?, points().find(|p| p.y == high)?);
    Some(match series.points.len() {
        1 => format!("{name}: {}.", said(lowest)),
        _ => format!("{name}: lowest {}; highest {}.", said(lowest), said(highest)),
    })
}

fn map(plot: &Plot, heat: &Heat) -> Option<String> {
    let (low, high) = extremes(heat.values.iter().copied())?;
    let said = |value: f64| {
        let cell = heat.values.iter().position(|&other| other == value)?;
        let (row, column) = (cell.checked_div(heat.xs.len())?, cell % heat.xs.len());
        let amount =
            text::amount(&text::number(value, if heat.spatial { 3 } else { 6 }), &heat.axis.unit);
        let (x, y) = (place(&plot.x, heat.xs[column]), place(&plot.y, *heat.ys.get(row)?));
        Some(format!("{amount} at {x}, {y}"))
    };
    let name = text::capitalised(&heat.axis.name);
    Some(match heat.spatial {
        true => format!("{name}: highest {}.", said(high)?),
        false => format!("{name}: lowest {}; highest {}.", said(low)?, said(high)?),
    })
}

fn place(axis: &Axis, value: f64) -> String {
    axis.category(value)
        .map_or_else(|| format!("{} = {}", axis.name, text::number(value, 3)), String::from)
}
