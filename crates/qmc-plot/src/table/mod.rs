//! A result's numbers in rows and columns.

mod addition;
mod bond;
mod grid;
mod latex;
mod run;
mod scan;
mod spins;

pub use grid::{Heading, Row, Table};

use qmc_lab::report::{Outcome, Report};

/// For a run its summary. For a scan its points, then whatever follows from them.
pub fn tables(outcome: &Outcome) -> Vec<Table> {
    let link = outcome.share_link();
    match outcome {
        Outcome::Run(report) => vec![run::summary(report, &link)],
        Outcome::Scan(scan) => {
            let fit = scan.extrapolation.as_ref().map(|fit| run::fit(fit, &scan.units, &link));
            let optimum = scan.optimum.as_ref().map(|report| run::optimum(report, &link));
            let derived = [
                fit,
                optimum,
                bond::table(scan, &link),
                addition::table(scan, &link),
                spins::table(scan, &link),
            ];
            [scan::points(scan, &link)].into_iter().chain(derived.into_iter().flatten()).collect()
        }
    }
}

/// The numbers of several runs, a column for each.
pub fn comparison_table(reports: &[Report]) -> Table {
    run::comparison(reports)
}
