//! A run's report as a point of a scan.

use super::describe::Detail;
use super::run::Run;
use crate::link::Link;
use crate::report::{Densities, Report, Trace};
use qmc_core::WarningKind;

/// Beyond this many points, curves could not be sent apart in one chart.
const MOST_POINTS_WITH_CURVES: usize = 24;

/// Whether the scan's run of this number keeps its traces and histograms. The free optimum, which
/// follows the points, always does.
pub(super) fn keeps_curves(scan: &Link, index: usize) -> bool {
    scan.point_count() <= MOST_POINTS_WITH_CURVES || index == scan.point_count()
}

/// A finished run's report, cut down so that the whole scan stays small.
pub(super) fn point_report(scan: &Link, index: usize, run: &Run) -> Report {
    let exact_curves = keeps_curves(scan, index);
    // A point of the fit to dt = 0 is meant to have the bias of its time step.
    let excused = scan.fits_time_step().then_some(WarningKind::TimeStepBias);
    let mut report = run.report_with(Detail { exact_curves, cross_section: false, excused });
    if !exact_curves {
        report = without_curves(report);
    }
    report.all_densities().for_each(Densities::drop_maps);
    if index < scan.point_count() {
        report.position = scan.position(index);
    }
    report
}

fn without_curves(mut report: Report) -> Report {
    report.trace = Trace::default();
    (report.analysis.blocking.levels, report.analysis.blocking.chosen) = (Vec::new(), 0);
    report.all_densities().for_each(|densities| *densities = Densities::default());
    if let Some(optimization) = &mut report.optimization {
        optimization.history = Vec::new();
    }
    if let Some(dmc) = &mut report.dmc {
        (dmc.trial_energy_trace, dmc.population) = Default::default();
    }
    if let Some(path) = &mut report.path {
        (path.time, path.coordinates, path.kinetic, path.potential) = Default::default();
    }
    report
}
