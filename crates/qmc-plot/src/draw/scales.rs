//! The scales of one chart, as its data and its reader's choices make them.

use super::look::{AxisView, View};
use super::scale::Scale;
use crate::chart::{Axis, AxisKind, Chart, Heat, Plot, Point, Span, extremes};

pub(super) struct Scales {
    pub x: Scale,
    pub y: Scale,
    pub colour: Option<Scale>,
}

impl Scales {
    pub fn new(chart: &Chart, view: &View) -> Self {
        let plot = &chart.plot;
        let is_map = plot.heat.is_some();
        let points = || plot.series.iter().flat_map(|series| &series.points);
        let xs = Vec::from_iter(points().map(|point| point.x));
        let may_log_x = !is_map && suits_logarithm(&plot.x, xs.iter().copied());
        let log_x = plot.x.kind == AxisKind::Log;

        let ys = points().map(|point| point.y);
        let may_log_y = !is_map && (chart.log.is_some() || suits_logarithm(&plot.y, ys));
        let log_y = !is_map && (chart.log == Some(true) || plot.y.kind == AxisKind::Log);
        let heights = heights(plot, is_log(view.y, may_log_y, log_y));

        let colour = plot.heat.as_ref().map(|heat| {
            let (may_log, log) = (chart.log.is_some(), chart.log == Some(true));
            scale(&colour_axis(heat), view.colour, [may_log, log], &heat.values)
        });
        Self {
            x: scale(&plot.x, view.x, [may_log_x, log_x], &xs),
            y: scale(&plot.y, view.y, [may_log_y, log_y], &heights),
            colour,
        }
    }
}

fn scale(axis: &Axis, view: AxisView, [may_log, log]: [bool; 2], data: &[f64]) -> Scale {
    let scale = Scale::new(axis, is_log(view, may_log, log), data);
    Scale { may_log, ..scale.between(view.from, view.to) }
}

fn is_log(view: AxisView, may_log: bool, by_default: bool) -> bool {
    view.log.filter(|_| may_log).unwrap_or(by_default)
}

fn suits_logarithm(axis: &Axis, values: impl Iterator<Item = f64>) -> bool {
    matches!(axis.kind, AxisKind::Linear | AxisKind::Count | AxisKind::Log)
        && extremes(values).is_some_and(|(low, high)| low >= 0.0 && high > 0.0)
}

/// The values that the vertical axis must hold.
fn heights(plot: &Plot, log: bool) -> Vec<f64> {
    // An error bar that nearly reaches zero would stretch a logarithmic axis over decades.
    let ends = |point: &Point| match point.bounds() {
        [low, high] if log => [low.max(0.5 * point.y), high],
        bounds => bounds,
    };
    let points = plot.series.iter().flat_map(|series| &series.points);
    let mut heights = Vec::from_iter(points.flat_map(ends));
    let data = extremes(heights.iter().copied());
    heights.extend(plot.rules.iter().map(|rule| data.map_or(rule.y, |it| rule.height_beside(it))));
    heights
}

fn colour_axis(heat: &Heat) -> Axis {
    let floor = (heat.axis.span == Span::FromZero).then_some(0.0);
    let (low, high) = extremes(heat.values.iter().copied().chain(floor)).unwrap_or((0.0, 1.0));
    heat.axis.clone().span(Span::Exactly(low, high))
}
