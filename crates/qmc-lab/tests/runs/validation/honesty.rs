//! A run is right, or says that it is unreliable. A sound run does not say so.

use super::table::{Table, code};
use super::{Effort, exact, for_each_run, wild};
use crate::{codes, run};

pub fn wild_settings(effort: Effort) -> Table {
    let first: usize = std::env::var("QMC_FIRST_RUN").map_or(0, |text| text.parse().unwrap());
    let links = Vec::from_iter((first..first + effort.pick(96, 1000)).map(wild::link));
    // Whether each run is reliable, and its largest miss in errors.
    let runs = for_each_run(&links, |link| {
        let report = run(link);
        let (name, miss) = exact::worst_miss(&report);
        if report.reliable && miss > 4.0 {
            println!("{name} is {miss:.1}σ off in {link}");
        }
        (report.reliable, miss)
    });

    let columns = [
        "family",
        "runs",
        "reliable",
        "of those, over 4σ off",
        "furthest (σ)",
        "unreliable, and over 4σ off",
    ];
    let mut table = Table::new(&columns);
    let mut add = |name: &str, runs: &[(bool, f64)]| {
        let misses = |reliable| runs.iter().filter(move |run| run.0 == reliable).map(|run| run.1);
        let [wrong, caught] =
            [true, false].map(|kind| misses(kind).filter(|&miss| miss > 4.0).count());
        let (trusted, furthest) = (misses(true).count(), misses(true).fold(0.0, f64::max));
        // Flagging everything would be no honesty, and tame settings no test.
        let is_telling = runs.len() < 40 || trusted * 10 >= runs.len() && caught > 0;
        let [all, trusted, wrong_count, caught] =
            [runs.len(), trusted, wrong, caught].map(|n| n.to_string());
        let cells = [name.into(), all, trusted, wrong_count, format!("{furthest:.1}"), caught];
        table.row(wrong <= effort.pick(1, 2) && furthest <= 6.0 && is_telling, &cells);
    };
    for (family, name) in wild::FAMILIES.into_iter().enumerate() {
        let members = (first..).zip(&runs).filter(|(at, _)| at % wild::FAMILIES.len() == family);
        add(name, &Vec::from_iter(members.map(|(_, &run)| run)));
    }
    add("all", &runs);
    table
}

pub fn misleading_runs(effort: Effort) -> Table {
    let mut table = Table::new(&["link", "furthest off", "warning", "remedy", "then off by"]);
    for (link, cause, remedy) in [
        (
            "system=oscillator&ends=fixed&tau=10&slices=1000&warmup=1000",
            "not_equilibrated",
            "moves=staging",
        ),
        (
            "system=oscillator&ends=fixed&slices=10000&warmup=1000",
            "not_equilibrated",
            "moves=staging",
        ),
        ("system=bosons&n=10&dt=0.0001&warmup=2000", "not_equilibrated", "dt=auto"),
        ("system=hydrogen&step=0.02&steps=5000", "short_warmup", "step=auto"),
        ("system=bosons&n=30&walkers=4000&warmup=0&steps=16", "not_equilibrated", "warmup=500"),
        (
            "system=bosons&n=1&dim=1&method=dmc&dt=0.01&alpha=1.5&walkers=3000&steps=10000",
            "narrow_trial",
            "optimize=sr",
        ),
        ("n=2&method=dmc&dt=0.01&alpha=2.5&walkers=500&steps=10000", "narrow_trial", "optimize=sr"),
    ] {
        let report = run(link);
        let (name, miss) = exact::worst_miss(&report);
        let offers = |found: &qmc_lab::report::Warning| {
            found.code == cause && found.remedy.as_deref() == Some(remedy)
        };
        let mut holds = !report.reliable && report.warnings.iter().any(offers) && miss > 4.0;
        let mut cells = vec![
            code(link),
            format!("{name}, {miss:.0}σ"),
            cause.into(),
            code(remedy),
            String::new(),
        ];
        if effort == Effort::Long || link.contains("tau=10") {
            let (key, value) = remedy.split_once('=').unwrap();
            let fixed = run(&qmc_lab::link::edit(link, key, value));
            let (_, miss) = exact::worst_miss(&fixed);
            holds &= miss < 4.0;
            cells[4] = format!("{miss:.1}σ");
        }
        table.row(holds, &cells);
    }
    table
}

pub fn false_alarms(effort: Effort) -> Table {
    let with = |links: &[String], key: &str, values: &[f64]| {
        let add = |link| values.iter().map(move |value| format!("{link}&{key}={value}"));
        Vec::from_iter(links.iter().flat_map(add))
    };
    let texts = |links: &[&str]| Vec::from_iter(links.iter().map(|&link| String::from(link)));
    let flat = with(&texts(&["dim=2"]), "n", &[2.0, 6.0, 12.0, 20.0, 30.0, 42.0, 56.0]);
    let round = with(&texts(&["dim=3"]), "n", &[2.0, 8.0, 20.0, 40.0]);
    let atoms = with(&texts(&["system=helium"]), "z", &[1.0, 2.0, 3.0, 5.0, 10.0]);
    let gases =
        texts(&["system=bosons", "system=bosons&a=0.0043&gamma=2.82843", "system=bosons&a=0.1"]);
    let some =
        texts(&["n=2", "n=6", "n=20", "n=12&coulomb=off", "system=helium", "system=hydrogen"]);
    let on = |links: &[String], keys: &str| {
        Vec::from_iter(links.iter().map(|link| format!("{link}&{keys}")))
    };
    let diffusing = [
        with(&texts(&["n=6", "n=12", "n=20", "n=8&dim=3"]), "omega", &[0.1, 0.28, 1.0]),
        texts(&["n=2", "n=30", "system=helium", "system=helium&z=3"]),
        with(&gases, "n", &[10.0, 20.0]),
    ];
    let paths =
        texts(&["system=oscillator&ends=fixed&moves=staging&slices=6000", "system=oscillator"]);
    let groups = [
        ("dots", with(&[flat, round].concat(), "omega", &[0.01, 0.1, 0.28, 1.0, 10.0])),
        ("atoms", with(&atoms, "seed", &[2.0, 3.0, 4.0])),
        ("bosons", with(&gases, "n", &[1.0, 2.0, 10.0, 50.0, 100.0])),
        (
            "Metropolis, and SR",
            [on(&some, "sampler=metropolis"), on(&some, "optimize=sr")].concat(),
        ),
        ("DMC", on(&diffusing.concat(), "method=dmc")),
        ("paths with staging", with(&paths, "omega", &[0.1, 0.5, 1.0, 3.0, 10.0])),
    ];

    let mut table = Table::new(&["default runs of", "runs", "with a warning"]);
    let (mut runs, mut alarms) = (0, 0);
    for (name, links) in groups {
        let links =
            Vec::from_iter(links.into_iter().skip(effort.pick(7, 0)).step_by(effort.pick(23, 1)));
        // Each has a seed of its own, or they would all be lucky or unlucky together.
        let seeded = |(seed, link): (usize, &String)| match link.contains("seed") {
            true => link.clone(),
            false => format!("{link}&seed={seed}"),
        };
        let warned = for_each_run(&Vec::from_iter((runs..).zip(&links).map(seeded)), |link| {
            let found = run(link).warnings;
            (!found.is_empty()).then(|| format!("{} ({})", code(link), codes(&found).join(", ")))
        });
        let warned = Vec::from_iter(warned.into_iter().flatten());
        (runs, alarms) = (runs + links.len(), alarms + warned.len());
        let listed = if warned.is_empty() { "0".into() } else { warned.join(", ") };
        table.row(true, &[name.into(), links.len().to_string(), listed]);
    }
    let share = alarms as f64 / runs as f64;
    table.row(
        share <= 0.02,
        &["all".into(), runs.to_string(), format!("{alarms}, or {:.1}%", 100.0 * share)],
    );
    table
}
