//! Turns the state of a scan into its report.

use super::scan::{PointResult, Scan};
use super::{binding, differences, fingerprint, minimum, polynomial};
use crate::keys::Key;
use crate::report::{ENGINE, Estimate, Failure, ScanReport, Units};
use crate::warnings;
use std::collections::BTreeMap;

impl Scan {
    /// Everything but the time and the threads.
    pub fn report(&self) -> ScanReport {
        self.report_on(self.entries())
    }

    /// The report, which takes the `entries` in: the points in their order, and then the optimum.
    pub fn report_on(&self, entries: BTreeMap<usize, PointResult>) -> ScanReport {
        let mut scan = ScanReport {
            link: self.link.to_string(),
            engine: entries.values().flatten().map(|run| run.engine).fold(ENGINE, u32::min),
            system: self.link.value("system"),
            finished: entries.len() == self.run_count(),
            axes: self.link.axes(),
            reference: self.reference.clone(),
            units: Units::of(self.link.system().about().units),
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
        scan.extrapolation = fitted.as_deref().and_then(polynomial::line);
        scan.addition = differences::addition(&scan);
        scan.binding = binding::of(&scan, &self.link);
        if scan.finished && scan.optimum.is_none() && self.link.scans_trial_parameters_alone() {
            scan.minimum = minimum::of(&scan);
        }
        if scan.finished && self.link.grid.scans(Key::SPIN) {
            scan.lowest_spin = differences::lowest_spin(&scan);
        }
        warnings::judge_scan(&mut scan, &self.link, fitted.map(|points| points.len()));
        scan
    }
}

fn fit_points(scan: &ScanReport) -> Vec<(f64, Estimate)> {
    let sound = scan.points.iter().filter(|point| !warnings::lost_its_population(point));
    sound.map(|point| (point.step, point.energy)).collect()
}
