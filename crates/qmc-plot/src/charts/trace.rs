//! A quantity against time.

use super::windows;
use crate::chart::{Axis, AxisKind, Chart, Ink, Mark, Rule, Span, extremes, is_flat};
use crate::text;
use qmc_lab::report::{Estimate, Reference, Report};
use qmc_lab::series::SeriesReport;

/// A reference further off than this many times the trace's range would flatten the trace.
const FARTHEST_REFERENCE: f64 = 12.0;
/// The warm-up may stretch the axis by this many times the range of the measured part.
const WARMUP_ALLOWANCE: f64 = 0.6;

pub(super) fn energy(report: &Report) -> Chart {
    let caption = "The walkers' mean energy in windows, each with its measured error. \
                   The shaded warm-up is not counted.";
    let mut chart = against_time("trace", "Energy", caption, report, energy_axis(report));
    chart.add("", Ink::Nth(0), Mark::Line, windows::energies(report, report.trace.end));
    if report.samples > 0 {
        chart.plot.rules.push(mean_rule(report.energy));
    }
    chart.plot.rules.extend(report.reference.as_ref().map(reference_rule));
    settle(&mut chart, report.trace.warmup_end);
    chart.summary = energy_summary(report);
    chart
}

/// The start of the trace at its full height, which the energy chart cuts off.
pub(super) fn warmup(report: &Report) -> Option<Chart> {
    let until = warmup_shown(report);
    let early = windows::energies(report, until);
    if early.len() < 4 {
        return None;
    }
    let caption = "The start of the run, uncropped. The warm-up is long enough if the energy \
                   has levelled off before the shading ends.";
    let mut chart = against_time("warmup", "Warm-up", caption, report, energy_axis(report));
    chart.plot.x.span = Span::Exactly(0.0, until);
    chart.add("", Ink::Nth(0), Mark::Line, early);
    chart.plot.rules.extend((report.samples > 0).then(|| mean_rule(report.energy)));
    Some(chart)
}

pub(super) fn warmup_shown(report: &Report) -> f64 {
    let trace = &report.trace;
    (2.0 * trace.warmup_end)
        .max(if trace.warmup_end > 0.0 { 0.0 } else { 0.2 * trace.end })
        .min(trace.end)
}

pub(super) fn of_series(series: &SeriesReport) -> Chart {
    let trace = &series.trace;
    let (counted, caption) = match series.walkers {
        Some(_) => ("step", "The mean of your walkers. Many steps are shown in short windows."),
        None => ("value number", "Your series. A long one is shown as the means of short windows."),
    };
    let x = Axis::new(counted, "").kind(AxisKind::Count).span(Span::Exactly(0.0, trace.end));
    let mut chart = Chart::new("trace", "Trace", caption, x, Axis::new("value", ""));
    chart.add("", Ink::Nth(0), Mark::Line, windows::raw(trace, trace.end));
    let mean = Estimate { mean: series.mean, error: series.error };
    chart.plot.rules.push(mean_rule(mean));
    if let Some(cut) = series.suggested_skip {
        chart.plot.shaded = Some((cut as f64, "suggested cut"));
    } else if trace.warmup_end > 0.0 {
        chart.plot.shaded = Some((trace.warmup_end, "left out"));
        settle(&mut chart, trace.warmup_end);
    }
    chart.summary = format!("{} values with the mean {}.", series.count, text::estimate(mean));
    chart
}

/// An empty chart over the whole length of the run, with the warm-up shaded.
pub(super) fn against_time(
    id: &str,
    title: &str,
    caption: &str,
    report: &Report,
    y: Axis,
) -> Chart {
    let x = time_axis(report).span(Span::Exactly(0.0, report.trace.end));
    let mut chart = Chart::new(id, title, caption, x, y);
    let warmup_end = report.trace.warmup_end;
    chart.plot.shaded = (warmup_end > 0.0).then_some((warmup_end, "warm-up"));
    chart.plot.placeholder = waiting(report);
    chart
}

/// Why a chart of `report` may be empty.
pub(super) fn waiting(report: &Report) -> &'static str {
    match &report.optimization {
        _ if report.finished => "Nothing was measured",
        Some(optimization) if optimization.optimum_link.is_none() => "Optimising first…",
        _ => "Warming up…",
    }
}

pub(super) fn time_axis(report: &Report) -> Axis {
    match report.method.as_str() {
        "dmc" => Axis::new("imaginary time", &report.units.time),
        _ => Axis::new("sweep", "").kind(AxisKind::Count),
    }
}

pub(super) fn energy_axis(report: &Report) -> Axis {
    Axis::new("energy", &report.units.energy)
}

pub(super) fn reference_kind(reference: &Reference) -> &'static str {
    if reference.kind.starts_with("exact") { "exact" } else { "published" }
}

pub(super) fn reference_rule(reference: &Reference) -> Rule {
    // Better nodes go below a fixed-node energy.
    let name = if reference.kind.contains("fixed-node") { "published DMC" } else { "ground state" };
    Rule { error: reference.error, ..Rule::dashed(name, reference.energy) }
}

fn mean_rule(mean: Estimate) -> Rule {
    Rule { ink: Ink::Nth(1), dashed: false, ..Rule::dashed("mean", mean.mean) }
}

/// Fits the vertical axis to the traces after their warm-up, and to the rules that lie near.
pub(super) fn settle(chart: &mut Chart, warmup_end: f64) {
    let traces = || chart.plot.series.iter().map(|series| &series.points);
    // Until there are enough measurements, the later half of what there is must do.
    let settled = traces().flat_map(|points| {
        let measured = points.partition_point(|point| point.x < warmup_end);
        &points
            [if points.len() - measured >= 8 { measured } else { measured.min(points.len() / 2) }..]
    });
    let Some((low, high)) = extremes(settled.flat_map(|point| point.bounds())) else { return };
    let range = high - low;
    let all = traces().flatten().map(|point| point.y);
    let allowance = WARMUP_ALLOWANCE * range;
    let early = all.map(|value| value.max(low - allowance).min(high + allowance));
    // A flat trace has no detail to lose.
    let flat = is_flat((low, high));
    let low = if flat { high } else { low };
    let near = |y: &f64| flat || (y - high).max(low - y) < FARTHEST_REFERENCE * range;
    let rules = chart.plot.rules.iter().map(|rule| rule.height_beside((low, high))).filter(near);
    if let Some((low, high)) = extremes(early.filter(|_| !flat).chain(rules).chain([low, high])) {
        chart.plot.y.span = Span::Around(low, high);
    }
}

pub(super) fn energy_summary(report: &Report) -> String {
    if report.samples == 0 {
        return waiting(report).into();
    }
    let amount = |estimate| text::amount(&text::estimate(estimate), &report.units.energy);
    let reference = report.reference.as_ref().map_or_else(String::new, |reference| {
        let value = Estimate { mean: reference.energy, error: reference.error };
        format!(" The {} ground state is {}.", reference_kind(reference), amount(value))
    });
    let mean = amount(report.energy);
    format!("The mean of {} measurements is {mean}.{reference}", report.samples)
}
