//! Turns the state of a scan into its report.

use super::describe::all_densities;
use super::run::Run;
use super::scan::Scan;
use super::{fingerprint, fit};
use crate::known::Hamiltonian;
use crate::link::{Link, Method};
use crate::report::{Densities, ENGINE, Estimate, Failure, Report, ScanReport, Trace};
use crate::warnings;

/// Beyond this many points, curves could not be told apart in one chart.
const MOST_POINTS_WITH_CURVES: usize = 24;

impl Scan {
    /// Everything but the time and the threads.
    pub fn report(&self) -> ScanReport {
        let mut scan = ScanReport {
            link: self.link.to_string(),
            engine: ENGINE,
            finished: self.is_finished(),
            axes: self.link.axes(),
            reference: self.hamiltonian.as_ref().and_then(Hamiltonian::reference),
            units: Hamiltonian::of(&self.link.system()).units(),
            ..ScanReport::default()
        };
        let entries = self.entries();
        if scan.finished {
            scan.fingerprint = fingerprint::of_scan(entries.values().map(|run| run.as_ref().ok()));
        }
        for (index, entry) in entries {
            scan.moves += entry.as_ref().map_or(0, |report| report.moves);
            match entry {
                _ if index == self.link.point_count() => scan.optimum = entry.ok(),
                Ok(report) => scan.points.push(report),
                Err(message) => scan.failures.push(Failure {
                    position: self.link.position(index),
                    link: self.link.point_text(index),
                    message,
                }),
            }
        }
        let is_over_dt = matches!(&scan.axes[..], [axis] if axis.key == "dt");
        let fitted = (is_over_dt && self.link.method() == Method::Dmc).then(|| fit_points(&scan));
        scan.extrapolation = fitted.as_deref().and_then(fit::extrapolate);
        warnings::judge_scan(&mut scan, &self.link, fitted.map(|points| points.len()));
        scan
    }
}

fn fit_points(scan: &ScanReport) -> Vec<(f64, Estimate)> {
    let sound = scan.points.iter().filter(|point| !warnings::lost_its_population(point));
    sound.map(|point| (point.step, point.energy)).collect()
}

/// A finished run's report, cut down so that the whole scan stays small.
pub(super) fn point_report(scan: &Link, index: usize, run: &Run) -> Report {
    let is_point = index < scan.point_count();
    let mut report = if is_point && scan.point_count() > MOST_POINTS_WITH_CURVES {
        without_curves(run.report_without_exact_curves())
    } else {
        run.report()
    };
    for densities in all_densities(&mut report) {
        (densities.map, densities.conditional) = (None, None);
    }
    if is_point {
        report.position = scan.position(index);
    }
    report
}

fn without_curves(mut report: Report) -> Report {
    report.trace = Trace::default();
    (report.analysis.blocking.levels, report.analysis.blocking.chosen) = (Vec::new(), 0);
    all_densities(&mut report).for_each(|densities| *densities = Densities::default());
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
