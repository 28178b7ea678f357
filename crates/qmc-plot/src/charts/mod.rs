//! Which charts a result has. Each module builds those of one subject.

mod addition;
mod binding;
mod blocking;
mod density;
mod diffusion;
mod ladder;
mod nodes;
mod optimizer;
mod overlay;
mod path;
mod scan;
mod scan_frame;
mod shells;
mod surface;
mod time_step;
mod trace;
mod windows;

use crate::chart::Chart;
use crate::units::{UnitChoice, shown, shown_run};
use qmc_lab::report::{Outcome, Report};
use qmc_lab::series::SeriesReport;

/// Every chart of a run or a scan, finished or not. The primary charts are there from the first
/// snapshot on, even while they are empty.
pub fn charts(outcome: &Outcome) -> Vec<Chart> {
    charts_in(outcome, UnitChoice::Own)
}

/// The same in other units.
pub fn charts_in(outcome: &Outcome, units: UnitChoice) -> Vec<Chart> {
    let charts = match &*shown(outcome, units) {
        Outcome::Run(report) => run_charts(report),
        Outcome::Scan(scan) => scan::charts(scan),
    };
    linked(charts, &outcome.share_link(), units)
}

/// The traces, densities and energies of several runs, each kind in one chart.
pub fn comparison_charts(reports: &[Report], units: UnitChoice) -> Vec<Chart> {
    let reports = Vec::from_iter(reports.iter().map(|report| shown_run(report.clone(), units)));
    linked(overlay::comparison(&reports), &crate::naming::joined_links(&reports), units)
}

/// The trace and the blocking curve of somebody's own series.
pub fn series_charts(series: &SeriesReport) -> Vec<Chart> {
    let counted = if series.walkers.is_some() { "steps" } else { "values" };
    let blocking = blocking::chart(&series.blocking, series.walker_error, counted, "");
    vec![trace::of_series(series).primary(), blocking.primary()]
}

fn run_charts(report: &Report) -> Vec<Chart> {
    let mut charts = optimizer::charts(report);
    match (&report.path, report.method.as_str()) {
        (Some(path), _) => charts.extend(path::charts(report, path)),
        (_, "dmc") => charts.extend(diffusion::charts(report)),
        _ => charts.push(trace::energy(report).primary()),
    }
    charts.extend(nodes::chart(report));
    charts.extend(ladder::chart(report));
    charts.extend(density::charts(report));
    charts.extend(trace::warmup(report));
    let (analysis, unit) = (&report.analysis, &report.units.energy);
    let counted = if report.dmc.is_some() { "steps" } else { "sweeps" };
    if !analysis.blocking.levels.is_empty() && !report.exact {
        charts.push(blocking::chart(&analysis.blocking, analysis.walker_error, counted, unit));
    }
    charts
}

fn linked(mut charts: Vec<Chart>, link: &str, units: UnitChoice) -> Vec<Chart> {
    for chart in &mut charts {
        (chart.link, chart.units) = (link.into(), units);
        if chart.summary.is_empty() {
            chart.summary = crate::summary::describe(&chart.plot);
        }
    }
    charts
}
