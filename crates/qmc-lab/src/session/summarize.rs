//! Turns the state of a scan into its report.

use super::describe::all_densities;
use super::run::Run;
use super::scan::{Entry, Scan};
use super::{fingerprint, fit};
use crate::known::Hamiltonian;
use crate::link::Link;
use crate::report::{Densities, ENGINE, Estimate, Failure, Report, ScanReport, Trace};
use crate::warnings;
use std::collections::BTreeMap;

/// Beyond this many points, curves could not be told apart in one chart.
const MOST_POINTS_WITH_CURVES: usize = 24;

impl Scan {
    /// Everything but the time and the threads.
    pub fn report(&self) -> ScanReport {
        self.report_on(self.entries())
    }

    /// The report, which takes the `entries` in: the points in their order, and then the optimum.
    pub fn report_on(&self, entries: BTreeMap<usize, Entry>) -> ScanReport {
        let mut scan = ScanReport {
            link: self.link.to_string(),
            engine: ENGINE,
            finished: entries.len() == self.run_count(),
            axes: self.link.axes(),
            reference: self.hamiltonian.as_ref().and_then(Hamiltonian::reference),
            units: Hamiltonian::of(&self.link.system()).units(),
            ..ScanReport::default()
        };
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
        let fitted = self.link.fits_time_step().then(|| fit_points(&scan));
        scan.extrapolation = fitted.as_deref().and_then(fit::extrapolate);
        warnings::judge_scan(&mut scan, &self.link, fitted.map(|points| points.len()));
        scan
    }
}

fn fit_points(scan: &ScanReport) -> Vec<(f64, Estimate)> {
    let sound = scan.points.iter().filter(|point| !warnings::lost_its_population(point));
    sound.map(|point| (point.step, point.energy)).collect()
}

/// The free optimum, which follows the points, always does.
pub(super) fn keeps_curves(scan: &Link, index: usize) -> bool {
    scan.point_count() <= MOST_POINTS_WITH_CURVES || index == scan.point_count()
}

/// A finished run's report, cut down so that the whole scan stays small.
pub(super) fn point_report(scan: &Link, index: usize, run: &Run) -> Report {
    let mut report = if keeps_curves(scan, index) {
        run.report()
    } else {
        without_curves(run.report_without_exact_curves())
    };
    for densities in all_densities(&mut report) {
        (densities.map, densities.conditional) = (None, None);
    }
    if scan.fits_time_step() {
        warnings::excuse_time_step(&mut report);
    }
    if index < scan.point_count() {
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
