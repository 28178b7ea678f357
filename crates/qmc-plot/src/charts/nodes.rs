//! A cross-section of ψ, with its node before and after backflow.

use crate::chart::{Axis, Chart, Heat, Ink, Mark, Point, Span};
use qmc_lab::report::{CrossSection, Report};

pub(super) fn chart(report: &Report) -> Option<Chart> {
    let slice = report.slice.as_ref()?;
    let caption = "ψ as one electron moves over the plane, and the others stand still. It changes \
                   sign at the node, which passes through every equal spin. No Jastrow factor can \
                   move that line, and DMC keeps to it. Backflow bends it a little, and that is enough.";
    let span = Span::Exactly(-slice.extent, slice.extent);
    let [x, y] = ["x", "y"].map(|name| Axis::new(name, &report.units.length).span(span));
    let mut chart = Chart::new("nodes", "The node moves", caption, x, y);
    let cells = || (0..slice.size).map(|cell| middle(slice, cell as f64)).collect();
    chart.plot.heat = Some(Heat {
        axis: Axis::new("ψ", ""),
        xs: cells(),
        ys: cells(),
        values: slice.psi.iter().map(|&value| value.into()).collect(),
        spatial: true,
        signed: true,
        ..Heat::default()
    });
    chart.add("before", Ink::Nth(2), Mark::Segments, node(slice, &slice.without_backflow));
    chart.add("after", Ink::Text, Mark::Segments, node(slice, &slice.psi));
    let points = |places: &[[f64; 2]]| places.iter().map(|&[x, y]| Point::new(x, y)).collect();
    chart.add("equal spin", Ink::Text, Mark::Points, points(&slice.equal_spins));
    if !slice.opposite_spins.is_empty() {
        chart.add("opposite", Ink::Nth(3), Mark::Points, points(&slice.opposite_spins));
    }
    Some(chart.primary())
}

fn middle(slice: &CrossSection, cell: f64) -> f64 {
    slice.extent * ((2.0 * cell + 1.0) / slice.size as f64 - 1.0)
}

/// By marching squares: in each square of four values, the places where its sides change sign.
fn node(slice: &CrossSection, values: &[f32]) -> Vec<Point> {
    let value = |[x, y]: [usize; 2]| f64::from(values[y * slice.size + x]);
    let crossing = |from: [usize; 2], to: [usize; 2]| {
        let share = value(from) / (value(from) - value(to));
        let along = |axis: usize| {
            middle(slice, from[axis] as f64 * (1.0 - share) + to[axis] as f64 * share)
        };
        ((value(from) > 0.0) != (value(to) > 0.0)).then(|| Point::new(along(0), along(1)))
    };
    let squares = (1..slice.size).flat_map(|y| {
        (1..slice.size).map(move |x| [[x - 1, y - 1], [x, y - 1], [x, y], [x - 1, y]])
    });
    squares
        .flat_map(|corners| {
            (0..4).filter_map(move |side| crossing(corners[side], corners[(side + 1) % 4]))
        })
        .collect()
}
