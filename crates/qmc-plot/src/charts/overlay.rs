//! Several runs in one chart: the points of a scan, or a comparison.

use super::density::{HISTOGRAMS, bin_edges};
use super::{blocking, ladder, optimizer, trace, windows};
use crate::chart::{Axis, Chart, Ink, Mark, Point, Pooled, Span, extremes};
use crate::naming::{letter, run_names};
use crate::quantity::{is_coefficient, parameters};
use crate::text;
use qmc_lab::report::{Optimization, Report};

/// Bands of traces, and legend entries, beyond these would hide more than they show.
const MOST_BANDS: usize = 4;
const MOST_KEYS: usize = 8;

#[derive(Clone)]
pub(super) struct Run<'a> {
    pub name: String,
    pub ink: Ink,
    pub report: &'a Report,
}

/// The palette while it lasts, then an ordered ramp.
pub(super) fn ink(index: usize, count: usize) -> Ink {
    if count <= 6 { Ink::Nth(index) } else { Ink::Ramp(index as f64 / (count - 1) as f64) }
}

/// Names only every so many of a long family in the legend.
pub(super) fn thin_legend(chart: &mut Chart) {
    let stride = chart.plot.series.len().div_ceil(MOST_KEYS).max(1);
    for (index, series) in chart.plot.series.iter_mut().enumerate() {
        series.in_legend &= index % stride == 0;
    }
}

pub(super) fn comparison(reports: &[Report]) -> Vec<Chart> {
    let Some(first) = reports.first() else { return Vec::new() };
    let named = reports.iter().zip(run_names(reports)).enumerate();
    let runs =
        named.map(|(index, (report, name))| Run { name, ink: ink(index, reports.len()), report });
    let runs: Vec<Run> = runs.collect();
    let mut charts = charts(&runs);
    let rungs =
        runs.iter().enumerate().map(|(index, run)| (letter(index), run.ink, run.report.energy));
    let rungs: Vec<_> = rungs.collect();
    let caption = "Each run's energy, with its error as a band.";
    let mut energies = ladder::levels(["energies", "Energies", caption], first, &rungs);
    unify(&mut energies.plot.y, runs.iter().map(|run| trace::energy_axis(run.report)));
    energies.plot.rules.extend(shared_reference(&runs));
    energies.plot.y.span = Span::Data;
    charts.push(energies);
    let density = charts.iter().find(|chart| ["radial", "along-x"].contains(&chart.id.as_str()));
    let density = density.map_or_else(|| "energies".into(), |chart| chart.id.clone());
    charts
        .iter_mut()
        .for_each(|chart| chart.primary = chart.id.starts_with("trace") || chart.id == density);
    charts
}

/// The traces, densities, blocking curves and optimiser histories that any of `runs` has.
pub(super) fn charts<'a>(runs: &[Run<'a>]) -> Vec<Chart> {
    let mut charts = by_clock(runs, traces);
    for kind in &HISTOGRAMS {
        let curve = |report: &'a Report| kind.curve(report);
        let points = |report| curve(report).map(|curve| kind.points(curve, report));
        let Some(mut chart) = overlay(runs, &|report| kind.empty(report), Mark::Line, &points)
        else {
            continue;
        };
        chart.plot.x.span =
            bin_edges(&runs.iter().filter_map(|run| curve(run.report)).collect::<Vec<_>>());
        if runs.iter().any(|run| run.report.problem.dim != runs[0].report.problem.dim) {
            chart.caption += " The runs differ in their number of dimensions.";
        }
        charts.push(chart);
    }
    charts.extend(by_clock(runs, blockings));
    charts.extend(histories(runs));
    charts
}

/// DMC counts steps of imaginary time, and the other methods sweeps, so each kind gets its own charts.
fn by_clock(runs: &[Run], make: fn(&[Run]) -> Vec<Chart>) -> Vec<Chart> {
    let (diffusing, sweeping): (Vec<_>, Vec<_>) =
        runs.iter().cloned().partition(|run| run.report.method == "dmc");
    let mut of_dmc = make(&diffusing);
    for chart in of_dmc.iter_mut().filter(|_| !sweeping.is_empty()) {
        chart.id += "-dmc";
        chart.title += " of DMC";
    }
    make(&sweeping).into_iter().chain(of_dmc).collect()
}

fn blockings(runs: &[Run]) -> Vec<Chart> {
    let empty = |report: &Report| {
        let counted = if report.method == "dmc" { "steps" } else { "sweeps" };
        blocking::empty("blocking", counted, &report.units.energy)
    };
    let points =
        |report: &Report| (!report.exact).then(|| blocking::points(&report.analysis.blocking));
    let errors =
        extremes(runs.iter().map(|run| run.report.energy.error).filter(|&error| error > 0.0));
    let log = Some(errors.is_some_and(|(least, most)| most > 5.0 * least));
    Vec::from_iter(overlay(runs, &empty, Mark::JoinedPoints, &points).map(|it| Chart { log, ..it }))
}

/// The whole traces, and their starts.
fn traces(runs: &[Run]) -> Vec<Chart> {
    let longest =
        |time: &dyn Fn(&Report) -> f64| runs.iter().map(|run| time(run.report)).fold(0.0, f64::max);
    let warmup_end = longest(&|report| report.trace.warmup_end);
    let one_warmup =
        warmup_end > 0.0 && runs.iter().all(|run| run.report.trace.warmup_end == warmup_end);
    let mark = if runs.len() <= MOST_BANDS { Mark::Line } else { Mark::BareLine };
    let until = |[id, title, caption]: [&str; 3], end: f64| {
        let empty = |report: &Report| {
            Chart::new(id, title, caption, trace::time_axis(report), trace::energy_axis(report))
        };
        let points = |report: &Report| Some(windows::energies(report, end));
        let mut chart = overlay(runs, &empty, mark, &points)?;
        chart.plot.x.span = Span::Exactly(0.0, end);
        chart.plot.shaded = one_warmup.then_some((warmup_end, "warm-up"));
        Some(chart)
    };
    let caption = match mark {
        Mark::Line => "The walkers' mean energy in windows, each with its measured error.",
        _ => "The walkers' mean energy in windows, warm-up included.",
    };
    let mut whole = until(["trace", "Energy traces", caption], longest(&|report| report.trace.end));
    if let Some(chart) = &mut whole {
        chart.plot.rules.extend(shared_reference(runs));
        trace::settle(chart, warmup_end);
    }
    let names = ["warmup", "Warm-up", "The start of each run, uncropped."];
    whole.into_iter().chain(until(names, longest(&trace::warmup_shown))).collect()
}

fn histories(runs: &[Run]) -> Vec<Chart> {
    let optimizations = || runs.iter().filter_map(|run| run.report.optimization.as_ref());
    let Some(longest) = optimizations().max_by_key(|one| one.history.len()) else {
        return Vec::new();
    };
    let history =
        |subject: &str, y: &dyn Fn(&Report) -> Axis, of: &dyn Fn(&Optimization) -> Vec<Point>| {
            let empty = |report: &Report| {
                optimizer::empty(subject, "The course of each optimisation.", longest, y(report))
            };
            overlay(runs, &empty, Mark::BareLine, &|report| report.optimization.as_ref().map(of))
        };
    let mut charts: Vec<Chart> =
        history("energy", &trace::energy_axis, &optimizer::energies).into_iter().collect();
    let keys =
        longest.history.first().map(|first| parameters(&first.parameters)).unwrap_or_default();
    for (key, _) in
        keys.into_iter().filter(|(key, _)| !runs.iter().any(|run| is_coefficient(key, run.report)))
    {
        let symbol = text::symbol(key);
        let chart =
            history(key, &|_| Axis::new(&symbol, ""), &|one| optimizer::parameter(one, key));
        charts.extend(chart.map(|chart| Chart { title: format!("Optimiser: {symbol}"), ..chart }));
    }
    charts
}

/// One series for each run that has `points`; none if no run has.
fn overlay<'a, P: Into<Pooled>>(
    runs: &[Run<'a>],
    empty: &dyn Fn(&Report) -> Chart,
    mark: Mark,
    points: &dyn Fn(&'a Report) -> Option<P>,
) -> Option<Chart> {
    let mut chart: Option<Chart> = None;
    for run in runs {
        let Some(points) = points(run.report).map(P::into).filter(|it| !it.drawn.is_empty()) else {
            continue;
        };
        let own = empty(run.report);
        let chart = chart.get_or_insert_with(|| own.clone());
        unify(&mut chart.plot.x, [own.plot.x]);
        unify(&mut chart.plot.y, [own.plot.y]);
        chart.add_pooled(&run.name, run.ink, mark, points);
    }
    chart.iter_mut().for_each(thin_legend);
    chart
}

/// Keeps a shared axis from claiming a unit that only some of the runs have.
fn unify(axis: &mut Axis, others: impl IntoIterator<Item = Axis>) {
    if others.into_iter().any(|other| other.unit != axis.unit) {
        axis.unit = "each run's units".into();
    }
}

fn shared_reference(runs: &[Run]) -> Option<crate::chart::Rule> {
    let first = &runs.first()?.report.reference;
    let shared = runs.iter().all(|run| &run.report.reference == first);
    first.as_ref().filter(|_| shared).map(trace::reference_rule)
}
