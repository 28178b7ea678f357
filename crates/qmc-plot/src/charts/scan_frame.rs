//! The frame and the axes that a scan's curves and its map have in common.

use crate::chart::{Axis, AxisKind, Chart, Span, extremes};
use crate::naming::axis_value;
use crate::quantity::{Column, Role};
use crate::text;
use qmc_lab::report::{self, Meaning};

pub(super) const WAITING: &str = "Points appear as they finish";

/// A chart of `column` with its axes still to be filled.
pub(super) fn empty(column: &Column, x: Axis, y: Axis) -> Chart {
    let quantity = &column.quantity;
    // An id names a file, and some file systems take `A` and `a` for one.
    let capitals = if quantity.key.contains(char::is_uppercase) { "-capital" } else { "" };
    let id = format!("scan-{}{capitals}", quantity.key.replace('_', "-"));
    let mut chart = Chart::new(&id, &text::capitalised(&quantity.name), &quantity.help, x, y);
    chart.plot.placeholder = WAITING;
    let ends = extremes(column.values.iter().flatten().map(|value| value.estimate().mean));
    if quantity.role == Role::Size || ends.is_some_and(|(low, high)| low > 0.0 && high > 3.0 * low)
    {
        // A variance that touches zero is the point of its chart, and a log axis would lose it.
        let worth_it = match quantity.key.as_str() {
            "acceptance" => f64::INFINITY,
            // Its power law in the length of a run shows as a straight line.
            "error" if chart.plot.x.kind == AxisKind::Log => 4.0,
            _ => 25.0,
        };
        chart.log =
            Some(ends.is_some_and(|(low, high)| high > worth_it * low && low > 1e-10 * high));
    }
    chart
}

/// Logarithmic if the values span decades and are spread more evenly so.
pub(super) fn scanned_axis(axis: &report::Axis) -> Axis {
    let numbers = axis.numbers.as_ref().filter(|_| axis.key != "seed");
    let Some((numbers, (low, high))) =
        numbers.and_then(|n| Some((n, extremes(n.iter().copied())?)))
    else {
        let names = (0..axis.values.len()).map(|index| axis_value(axis, index));
        return key_axis(axis).kind(AxisKind::Categories(names.collect()));
    };
    let in_lower_quarter =
        numbers.iter().filter(|&&value| value < low + 0.25 * (high - low)).count();
    let kind = if low > 0.0
        && high >= 20.0 * low
        && 2 * in_lower_quarter >= numbers.len()
        && numbers.len() > 2
    {
        AxisKind::Log
    } else if numbers.iter().all(|value| value.fract() == 0.0) {
        AxisKind::Count
    } else {
        AxisKind::Linear
    };
    key_axis(axis).kind(kind).span(Span::Around(low, high))
}

/// Such as `trap frequency ω (Ha)`.
pub(super) fn key_axis(axis: &report::Axis) -> Axis {
    let Some(Meaning { words, unit, .. }) = axis.meaning.as_ref().filter(|it| !it.words.is_empty())
    else {
        return Axis::new(&axis.label, "");
    };
    // In other units than the link's, the label is such as `ω/meV`.
    let unit = if axis.label.contains('/') { "" } else { unit };
    let is_eponym =
        ["Jastrow", "Coulomb", "Gaussian", "Laplacian"].iter().any(|name| words.starts_with(name));
    let words = if is_eponym { words.into() } else { words.to_ascii_lowercase() };
    match axis.label == axis.key && axis.key.len() > 1 {
        true => Axis::new(&words, unit),
        false => Axis { meaning: words, ..Axis::new(&axis.label, unit) },
    }
}
