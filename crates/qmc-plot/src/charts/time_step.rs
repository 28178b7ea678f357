//! The fit to zero time step, or to thin slices.

use super::trace::{energy_axis, reference_rule};
use crate::chart::{Axis, Chart, Ink, Mark, Point, Span};
use crate::text;
use qmc_lab::report::{Report, TimeStepFit};

pub(super) fn chart(
    report: &Report,
    &TimeStepFit { steps, energies, power, .. }: &TimeStepFit,
) -> Chart {
    let form = if power == 1.0 { "Δt".into() } else { format!("Δt^{}", text::number(power, 2)) };
    let (title, steps_are) = match report.path {
        Some(_) => ("Slices", "thicknesses Δt of the slices"),
        None => ("Time step", "time steps"),
    };
    let caption = format!(
        "The energy at two {steps_are}. Its bias goes as {form}, and the curve leads to the result at Δt = 0."
    );
    let along = Axis::new("Δt", &report.units.time).span(Span::Around(0.0, steps[1]));
    let mut chart = Chart::new("time-step", title, &caption, along, energy_axis(report));
    let measured = [0, 1].map(|run| Point::estimate(steps[run], energies[run]));
    chart.add("runs", Ink::Nth(0), Mark::Points, measured.into());
    let (at_zero, rise) = (report.energy.mean, energies[1].mean - report.energy.mean);
    let on_curve = |share: f64| Point::new(share * steps[1], at_zero + rise * share.powf(power));
    let curve = (0..=32).map(|point| on_curve(f64::from(point) / 32.0)).collect();
    chart.add("fit", Ink::Nth(1), Mark::BareLine, curve);
    let name = format!("at Δt = 0: {}", text::estimate(report.energy));
    chart.add(&name, Ink::Nth(1), Mark::Points, vec![Point::estimate(0.0, report.energy)]);
    chart.plot.rules.extend(report.reference.as_ref().map(reference_rule));
    chart
}
