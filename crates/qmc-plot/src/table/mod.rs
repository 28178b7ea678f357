//! A result's numbers in rows and columns.

mod addition;
mod bond;
mod grid;
mod keys;
mod latex;
mod run;
mod scan;
mod spins;

pub use grid::{Heading, Row, Table};

use crate::units::{UnitChoice, shown, shown_run};
use qmc_lab::report::{Outcome, Report, ScanReport};

/// For a run its summary. For a scan its points, then whatever follows from them.
pub fn tables(outcome: &Outcome) -> Vec<Table> {
    tables_in(outcome, UnitChoice::Own)
}

/// The same in other units.
pub fn tables_in(outcome: &Outcome, units: UnitChoice) -> Vec<Table> {
    let link = outcome.share_link();
    match &*shown(outcome, units) {
        Outcome::Run(report) => vec![run::summary(report, &link)],
        Outcome::Scan(scan) => of_scan(scan, &link),
    }
}

fn of_scan(scan: &ScanReport, link: &str) -> Vec<Table> {
    let fit = scan.extrapolation.as_ref().map(|fit| run::fit(fit, &scan.units, link));
    let optimum = scan.optimum.as_ref().map(|report| run::optimum(report, link));
    let derived = [
        fit,
        optimum,
        scan.minimum.as_ref().map(|minimum| run::minimum(minimum, scan, link)),
        bond::table(scan, link),
        addition::table(scan, link),
        spins::table(scan, link),
    ];
    [scan::points(scan, link)].into_iter().chain(derived.into_iter().flatten()).collect()
}

/// The numbers of several runs, a column for each.
pub fn comparison_table(reports: &[Report], units: UnitChoice) -> Table {
    run::comparison(&Vec::from_iter(reports.iter().map(|it| shown_run(it.clone(), units))))
}
