//! Backflow goes below the published fixed-node energies, and never below an exact one.

use super::table::{Table, code};
use super::{Effort, sigmas};
use crate::{run, scan};
use qmc_lab::format_estimate;
use qmc_lab::report::Estimate;

pub fn backflow_energies(effort: Effort) -> Table {
    let mut table =
        Table::new(&["link", "Padé", "backflow", "variance", "published DMC", "apart (σ)"]);
    let cases = [
        ("n=6", 20.15932, 8e-5, 20.157),
        ("n=6&omega=0.1", 3.55385, 5e-5, 3.55385),
        ("n=6&omega=0.28", 7.60019, 6e-5, 7.60019),
        ("n=6&omega=0.5", 11.78484, 6e-5, 11.78484),
        ("n=12", 65.7001, 1e-4, 65.695),
        ("n=20", 155.8822, 1e-4, 155.8822),
        ("n=4&omega=0.28", 3.7145, 1e-4, 3.7145),
        ("n=7&omega=0.28", 10.0342, 2e-4, 10.0342),
        ("n=8&dim=3", 32.668, 1e-4, 32.668),
        ("n=6&method=dmc", 20.15932, 8e-5, 20.157),
        ("n=12&method=dmc", 65.7001, 1e-4, 65.695),
    ];
    for (system, mean, error, ceiling) in &cases[..effort.pick(2, cases.len())] {
        let link = format!("{system}&jastrow=backflow");
        let (report, published) = (run(&link), Estimate { mean: *mean, error: *error });
        let apart = sigmas(report.energy, published);
        let holds = report.energy.mean <= *ceiling && apart < -4.0 && report.warnings.is_empty();
        let cells = [
            code(&link),
            format_estimate(report.flex.unwrap().pade_energy),
            format_estimate(report.energy),
            format!("{:.2e}", report.variance),
            format_estimate(published),
            format!("{apart:+.0}"),
        ];
        table.row(holds, &cells);
    }
    table
}

/// What an unpublished program that shares no code with this one reached with the same form.
const SIX_ELECTRONS: f64 = 20.1561;

pub fn backflow_seeds(effort: Effort) -> Table {
    let mut table = Table::new(&["link", "lowest", "highest", "must", "seeds that do"]);
    let (seeds, length) = effort.pick((3, "&iterations=25&steps=2000"), (20, ""));
    let mut check = |system: &str, claim: &str, holds: &dyn Fn(Estimate) -> bool| {
        let link = format!("{system}&jastrow=backflow&scan=seed:1:{seeds}:{seeds}{length}");
        let mut energies = Vec::from_iter(scan(&link).points.iter().map(|point| point.energy));
        energies.sort_by(|a, b| a.mean.total_cmp(&b.mean));
        let count = energies.iter().filter(|&&energy| holds(energy)).count();
        let [lowest, highest] = [0, seeds - 1].map(|place| format_estimate(energies[place]));
        table.row(
            count == seeds,
            &[code(&link), lowest, highest, claim.into(), format!("{count} of {seeds}")],
        );
    };
    check("n=2", "lie from 4σ below 3 to 3.00002", &|found| {
        (found.mean - 3.0) / found.error > -4.0 && found.mean < 3.000_02 && found.error < 1e-5
    });
    check("n=6", "lie within 0.002 of 20.1561", &|found| {
        (found.mean - SIX_ELECTRONS).abs() < 0.002 && found.error < 5e-4
    });
    table
}
