use super::{agree, every_exported, runs};
use crate::outcome;
use qmc_lab::report::Report;
use qmc_lab::{Agreement, Link, Outcome, verdict};
use rayon::prelude::*;

/// All that a result says of itself, which an old one is told when it is opened.
fn description(run: &Report) -> String {
    let axes = run.densities.radial.iter().chain(&run.densities.along_x).map(|curve| &curve.axes);
    let flags = (run.dmc.as_ref().map(|it| it.flat), run.path.as_ref().map(|it| it.fixed_ends));
    let Report { problem, quantities, window, has_coefficients, .. } = run;
    format!("{:?}", (problem, quantities, window, has_coefficients, flags, Vec::from_iter(axes)))
}

fn faults(old: &str) -> Vec<String> {
    let old = Outcome::from_json(old).unwrap();
    let (shared, new) = (Link::parse(&old.share_link()).unwrap(), outcome(old.link()));
    assert_eq!(new.link(), old.link());
    // A population that died out or hit its bound measured nothing, and must still say so.
    let is_void = |outcome: &Outcome| {
        let mut warnings = runs(outcome).into_iter().flat_map(|run| &run.warnings);
        warnings.any(|it| ["population_died_out", "population_bound"].contains(&it.code.as_str()))
    };
    if is_void(&old) && is_void(&new) {
        return Vec::new();
    }
    let mut faults = Vec::new();
    let runs_now = runs(&new);
    for old in runs(&old) {
        // A point that was refused may run now.
        let new = runs_now.iter().find(|new| new.position == old.position).unwrap();
        if description(old) != description(new) {
            faults.push(format!("{}\n{}\n{}", old.link, description(old), description(new)));
        }
        if !agree(old.energy, new.energy) {
            faults.push(format!("{}: {:?} is now {:?}", old.link, old.energy, new.energy));
        }
    }
    let found = verdict(&shared, &new).unwrap();
    if found.agreement != Agreement::Consistent {
        faults.push(format!("{}: {}", old.link(), found.message));
    }
    faults
}

#[test]
fn every_link_keeps_its_text_and_its_meaning() {
    let faults: Vec<_> = every_exported().par_iter().flat_map(|old| faults(old)).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
