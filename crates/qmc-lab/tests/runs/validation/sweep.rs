//! DMC and paths are right in potentials that nobody has tuned them to.

use super::table::Table;
use super::wells::{Case, FAMILIES};
use super::{Effort, exactly, for_each_run, sigmas};
use crate::{codes, run};

struct Verdict {
    is_reliable: bool,
    is_right: bool,
    furthest: f64,
}

fn judge(case: &Case, link: &str, most_error: f64) -> Verdict {
    let report = run(link);
    // The lab's own grid is a last guard, which two particles would not have.
    let warnings = Vec::from_iter(report.warnings.iter().filter(|it| it.code != "misses_grid"));
    let centre = report.densities.centre.as_ref().map_or(0.0, |centre| centre[0]);
    let observables = report.observables.iter().filter_map(|(name, &found)| {
        Some((&name[..], sigmas(found, exactly(case.observable(name, centre)?))))
    });
    let energy = ("energy", sigmas(report.energy, exactly(case.energy())));
    let (name, furthest) =
        observables.fold(energy, |a, b| if b.1.abs() > a.1.abs() { b } else { a });
    let share = report.energy.error / case.observable("kinetic", 0.0).unwrap();
    let is_right = furthest.abs() <= 4.0 && share < most_error && warnings.is_empty();
    if !is_right || report.seconds > 20.0 {
        let (codes, seconds) = (codes(&report.warnings), report.seconds);
        println!(
            "{name} is {furthest:.1}σ off, error {share:.4} T, {seconds:.0} s, {codes:?} in {link}"
        );
    }
    Verdict {
        is_reliable: warnings.iter().all(|it| !it.serious),
        is_right,
        furthest: furthest.abs(),
    }
}

pub fn random_potentials(effort: Effort) -> Table {
    let number = |name| std::env::var(name).ok().map(|it| it.parse::<usize>().unwrap());
    let first = number("QMC_FIRST_RUN").unwrap_or(0);
    let cases = first..first + number("QMC_RUNS").unwrap_or(effort.pick(6, 300));
    let runs =
        Vec::from_iter(cases.flat_map(|case| ["dmc", "pimc"].map(|it| format!("{case} {it}"))));
    let verdicts = for_each_run(&runs, |text| {
        let (index, method) = text.split_once(' ').unwrap();
        let (case, size) = (Case::new(index.parse().unwrap()), effort.pick("&effort=0.1", ""));
        let link = format!("{}&method={method}{size}&seed={index}", case.link.replace('+', "%2B"));
        judge(&case, &link, effort.pick(0.02, 0.005))
    });

    let columns = ["family", "runs", "reliable", "furthest of those (σ)", "right, with no warning"];
    let mut table = Table::new(&columns);
    let mut add = |name: String, verdicts: Vec<&Verdict>, least_share: f64| {
        let reliable = Vec::from_iter(verdicts.iter().filter(|it| it.is_reliable));
        let furthest = reliable.iter().map(|it| it.furthest).fold(0.0, f64::max);
        let right = verdicts.iter().filter(|it| it.is_right).count();
        let [runs, reliable, of_those] =
            [verdicts.len(), reliable.len(), right].map(|it| it.to_string());
        let holds = furthest <= 5.5 && right as f64 >= least_share * verdicts.len() as f64;
        table.row(holds, &[name, runs, reliable, format!("{furthest:.1}"), of_those]);
    };
    for (family, name) in FAMILIES.iter().enumerate() {
        for (method, by) in ["DMC", "paths"].iter().enumerate() {
            let is_own =
                |run: usize| (first + run / 2) % FAMILIES.len() == family && run % 2 == method;
            let own = verdicts.iter().enumerate().filter(|(run, _)| is_own(*run)).map(|it| it.1);
            add(format!("{name}, {by}"), own.collect(), 0.0);
        }
    }
    add("all".into(), verdicts.iter().collect(), effort.pick(0.9, 0.95));
    table
}
