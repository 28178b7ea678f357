//! A result's numbers in rows and columns.

mod addition;
mod bond;
mod grid;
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

/// The same in other units. Their CSV keeps the run's own, since that of a scan names none.
pub fn tables_in(outcome: &Outcome, units: UnitChoice) -> Vec<Table> {
    let link = outcome.share_link();
    let mut tables = tables_of(&shown(outcome, units), link.clone());
    if units != UnitChoice::Own {
        let own = tables_of(&shown(outcome, UnitChoice::Own), link);
        tables.iter_mut().zip(own).for_each(|(table, own)| table.sheet = own.sheet);
    }
    tables
}

fn tables_of(outcome: &Outcome, link: String) -> Vec<Table> {
    match outcome {
        Outcome::Run(report) => vec![run::summary(report, &link)],
        Outcome::Scan(scan) => of_scan(scan, &link),
    }
}

/// Not inlined, so that the page can leave it out of its first load.
#[inline(never)]
fn of_scan(scan: &ScanReport, link: &str) -> Vec<Table> {
    let fit = scan.extrapolation.as_ref().map(|fit| run::fit(fit, &scan.units, link));
    let optimum = scan.optimum.as_ref().map(|report| run::optimum(report, link));
    let derived = [
        fit,
        optimum,
        bond::table(scan, link),
        addition::table(scan, link),
        spins::table(scan, link),
    ];
    [scan::points(scan, link)].into_iter().chain(derived.into_iter().flatten()).collect()
}

/// The numbers of several runs, a column for each.
pub fn comparison_table(reports: &[Report], units: UnitChoice) -> Table {
    let table = |units| {
        run::comparison(&Vec::from_iter(reports.iter().map(|it| shown_run(it.clone(), units))))
    };
    Table { sheet: table(UnitChoice::Own).sheet, ..table(units) }
}
