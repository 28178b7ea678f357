//! The error against the block size.

use crate::chart::{Axis, AxisKind, Chart, Ink, Mark, Point, Rule, Span};
use crate::text;
use qmc_lab::report::{BlockingCurve, Estimate};

const CAPTION: &str = "The error of the mean, estimated from ever longer blocks. It starts at the \
                       naive error and levels off at the true one.";

/// `counted` names what a block is made of.
pub(super) fn chart(
    curve: &BlockingCurve,
    walker_error: Option<f64>,
    counted: &str,
    unit: &str,
) -> Chart {
    let mut chart = empty("blocking", counted, unit);
    let levels = points(curve);
    let chosen = levels.get(curve.chosen).cloned();
    if let (Some(naive), Some(chosen)) = (levels.first(), &chosen) {
        let [naive, error] = [naive.y, chosen.y].map(|y| text::amount(&text::number(y, 2), unit));
        let verdict = if curve.plateau { "levels off" } else { "has not yet levelled off" };
        chart.summary = format!(
            "From a naive error of {naive}, the curve {verdict} at {error}, for blocks of {}.",
            chosen.x
        );
    }
    chart.add("", Ink::Nth(0), Mark::JoinedPoints, levels);
    let name = if curve.plateau { "chosen level" } else { "largest; no plateau yet" };
    chart.add(name, Ink::Nth(1), Mark::Ring, chosen.into_iter().collect());
    let name = "from the walkers' spread";
    chart.plot.rules.extend(walker_error.map(|y| Rule::dashed(name, y)));
    chart
}

pub(super) fn empty(id: &str, counted: &str, unit: &str) -> Chart {
    let x = Axis::new("block size", counted).kind(AxisKind::Log);
    let y = Axis::new("error of the mean", unit).span(Span::FromZero);
    Chart { log: Some(false), ..Chart::new(id, "Blocking", CAPTION, x, y) }
}

pub(super) fn points(curve: &BlockingCurve) -> Vec<Point> {
    let levels = curve.levels.iter();
    levels
        .map(|l| {
            Point::estimate(l.block_size as f64, Estimate { mean: l.error, error: l.uncertainty })
        })
        .collect()
}
