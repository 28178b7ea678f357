//! VMC and path integrals converge to the expectation values of what they sample.

use super::table::{Table, code};
use super::{Case, Effort, HELIUM, TWO_ELECTRONS, agrees, exactly, sigmas};
use crate::{codes, run, scan};
use qmc_lab::report::Estimate;
use qmc_lab::{Link, format_estimate};

const SIX_ELECTRONS: Case =
    ("n=6&omega=1&alpha=0.924&beta=0.557", Estimate { mean: 20.19054, error: 7e-5 });
const BOSONS: Case = (
    "system=bosons&n=10&a=0.0043&gamma=2.82843&beta=2.82843&alpha=0.4",
    Estimate { mean: 24.979, error: 0.004 },
);

#[derive(serde::Deserialize)]
pub struct Expectation {
    pub link: String,
    pub quantity: String,
    pub value: f64,
    pub error: f64,
    pub how: String,
}

pub fn expectations() -> Vec<Expectation> {
    let mut reader = csv::Reader::from_reader(&include_bytes!("trial-functions.csv")[..]);
    reader.deserialize().map(Result::unwrap).collect()
}

/// Walkers and steps that take about the same time for any number of particles.
fn run_length(link: &str, effort: Effort) -> String {
    let link = Link::parse(link).unwrap();
    if link.value("slices").is_some() {
        return format!("walkers=16&warmup=500&steps={}", effort.pick(12_000, 50_000));
    }
    let particles: f64 = link.value("n").map_or(2.0, |count| count.parse().unwrap());
    let sweeps = effort.pick(4e7, 3e8) / (particles * (particles + 6.0));
    let walkers = if particles > 20.0 { 16.0 } else { 64.0 };
    format!("walkers={walkers}&warmup=300&steps={}", (sweeps / walkers).ceil().max(400.0))
}

pub fn trial_functions(effort: Effort) -> Table {
    let mut table = Table::new(&["link", "quantity", "result", "expected", "from", "apart (σ)"]);
    for rows in expectations().chunk_by(|a, b| a.link == b.link) {
        let link = &rows[0].link;
        let report = run(&format!("{link}&{}", run_length(link, effort)));
        let mut label = code(link);
        for row in rows {
            let expected = Estimate { mean: row.value, error: row.error };
            let (found, precision) = match row.quantity.as_str() {
                "energy" => (report.energy, 1.5e-3),
                name => (report.observables[name], 6e-3),
            };
            let is_eigenstate = link.contains("coulomb=off") && link.ends_with("alpha=1");
            let has_no_variance = report.variance < 1e-18 * row.value * row.value;
            let holds = agrees(found, expected)
                && found.error < precision * row.value.abs()
                && (report.exact, has_no_variance) == (is_eigenstate, is_eigenstate);
            let cells = [
                std::mem::take(&mut label),
                row.quantity.clone(),
                format_estimate(found),
                format_estimate(expected),
                row.how.clone(),
                format!("{:+.1}", sigmas(found, expected)),
            ];
            table.row(holds, &cells);
        }
    }
    table
}

pub fn samplers(effort: Effort) -> Table {
    let hydrogen = ("system=hydrogen&kappa=1.2", exactly(-0.48));
    let free_dot = ("n=8&dim=3&coulomb=off&alpha=0.9", exactly(18.1));
    let cases = [
        (hydrogen, 10_000),
        (HELIUM, 2000),
        (TWO_ELECTRONS, 2000),
        (SIX_ELECTRONS, 300),
        (free_dot, 300),
        (BOSONS, 1000),
    ];
    let mut table = Table::new(&[
        "sampler, moves, laplacian, force",
        "hydrogen",
        "helium",
        "dot, N = 2",
        "dot, N = 6",
        "free 3D dot, N = 8",
        "10 bosons",
    ]);
    let mut seed = 0;
    for (sampler, force) in [("metropolis", ""), ("drift", "analytic"), ("drift", "numeric")] {
        for moves in ["one", "all"] {
            for laplacian in ["analytic", "numeric"] {
                seed += 1;
                let mut keys = format!("sampler={sampler}&moves={moves}&laplacian={laplacian}");
                let mut label = format!("{sampler}, {moves}, {laplacian}");
                if !force.is_empty() {
                    keys += &format!("&force={force}");
                    label += &format!(", {force}");
                }
                let (mut cells, mut holds) = (vec![label], true);
                for ((link, expected), steps) in cases {
                    let length =
                        format!("walkers=32&warmup=300&steps={}", steps * effort.pick(1, 5));
                    let found = run(&format!("{link}&{keys}&{length}&seed={seed}")).energy;
                    holds &= agrees(found, expected) && found.error < 6e-3 * expected.mean.abs();
                    cells.push(format_estimate(found));
                }
                table.row(holds, &cells);
            }
        }
    }
    let expected = cases.map(|((_, energy), _)| format_estimate(energy));
    table.row(true, &[&["expected".into()], &expected[..]].concat());
    table
}

pub fn extreme_steps(effort: Effort) -> Table {
    let mut table = Table::new(&["system", "setting", "runs", "right", "flagged", "warnings"]);
    let systems =
        [("helium", HELIUM), ("dot, N = 2", TWO_ELECTRONS), ("dot, N = 6", SIX_ELECTRONS)];
    for (name, (link, expected)) in systems.into_iter().chain([("10 bosons", BOSONS)]) {
        let hopeless = ["dt=1e-6", "dt=100", "step=1e-4", "step=1000"];
        for setting in hopeless.into_iter().chain(["dt=0.05", "dt=2", "step=0.7", "step=4"]) {
            let axes = format!("scan=walkers:1,64&scan2=seed:{}", effort.pick("1,2", "1:10:10"));
            let runs = scan(&format!("{link}&{setting}&warmup=500&steps=2000&{axes}")).points;
            let (trusted, flagged): (Vec<_>, Vec<_>) = runs.iter().partition(|run| run.reliable);
            let right = trusted.iter().filter(|run| agrees(run.energy, expected)).count();
            let mut warnings: Vec<_> = runs.iter().flat_map(|run| codes(&run.warnings)).collect();
            warnings.sort_unstable();
            warnings.dedup();
            let [all, right_count, flagged] =
                [runs.len(), right, flagged.len()].map(|n| n.to_string());
            let cells =
                [name.into(), code(setting), all, right_count, flagged, warnings.join(", ")];
            // A poor step that still works must leave some runs to be trusted, and compared.
            let is_judged_well = trusted.is_empty() == hopeless.contains(&setting);
            table.row(
                right == trusted.len() && is_judged_well && runs.iter().all(|run| !run.exact),
                &cells,
            );
        }
    }
    table
}

pub fn long_drift(effort: Effort) -> Table {
    let expected = Estimate { mean: 156.0626, error: 6e-4 };
    let link = format!(
        "n=20&omega=1&alpha=0.839&beta=0.733&dt=0.5&walkers=16&warmup=200&steps={}&scan=seed:1:20:20",
        effort.pick(500, 3000)
    );
    let runs = scan(&link).points;
    let right = runs.iter().filter(|run| agrees(run.energy, expected) && run.energy.error < 0.06);
    let right = right.count();
    let distance = |energy: &Estimate| sigmas(*energy, expected).abs();
    let worst =
        runs.iter().map(|run| run.energy).max_by(|a, b| distance(a).total_cmp(&distance(b)));
    let mut table = Table::new(&["link", "seeds within 4σ", "furthest", "expected"]);
    let [worst, expected] = [worst.unwrap(), expected].map(format_estimate);
    table.row(right == 20, &[code(&link), format!("{right} of 20"), worst, expected]);
    table
}
