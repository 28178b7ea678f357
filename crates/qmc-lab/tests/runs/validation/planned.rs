//! DMC that is given nothing but the physics has no bias, and honest errors.

use super::table::{Table, code};
use super::{Effort, exact, exactly, for_each_run, sigmas};
use crate::{codes, run};
use qmc_lab::format_estimate;
use qmc_lab::report::{Estimate, Report};

/// Each was once wrong by default. The energies of the typed ones are from finite differences.
const CASES: [(&str, f64); 9] = [
    ("system=helium", -2.903_724),
    ("system=helium&kappa=1.847&beta=0.362&alpha=0.162", -2.903_724),
    ("system=helium&z=1", -0.527_751),
    ("n=2", 3.0),
    ("system=hydrogen", -0.5),
    ("system=custom&potential=1000*max(0,abs(x)-1)&psi=1", 1.003_1),
    ("system=custom&potential=x^2/2+50*exp(-1000*x^2)&psi=1", 1.189_944),
    ("system=custom&potential=2.5*tanh(1000*(x^2-4))+2.5&psi=1", 0.229_47),
    ("system=custom&dim=3&potential=-1/r&psi=1", -0.5),
];

fn seeded(link: &str, seeds: usize, effort: &str) -> Vec<Report> {
    let links = (1..=seeds).map(|seed| format!("{link}&method=dmc{effort}&seed={seed}"));
    for_each_run(&Vec::from_iter(links), run)
}

/// Of independent runs.
fn mean(estimates: impl Iterator<Item = Estimate> + Clone) -> Estimate {
    let count = estimates.clone().count() as f64;
    let squares: f64 = estimates.clone().map(|it| it.error * it.error).sum();
    Estimate {
        mean: estimates.map(|it| it.mean).sum::<f64>() / count,
        error: squares.sqrt() / count,
    }
}

pub fn default_diffusion(effort: Effort) -> Table {
    let columns =
        ["link", "dt", "mean energy", "exact", "furthest (σ)", "largest error over T", "warnings"];
    let mut table = Table::new(&columns);
    for (link, exact) in CASES {
        let runs = seeded(link, effort.pick(1, 4), effort.pick("&effort=0.1", ""));
        let largest = |of: &dyn Fn(&Report) -> f64| runs.iter().map(of).fold(0.0, f64::max);
        let furthest = largest(&|run| {
            let pure = if link.contains("custom") { Vec::new() } else { exact::pure_values(run) };
            let misses =
                pure.into_iter().map(|(name, it)| sigmas(run.observables[name], exactly(it)));
            misses.chain([sigmas(run.energy, exactly(exact))]).map(f64::abs).fold(0.0, f64::max)
        });
        let share = largest(&|run| run.energy.error / run.observables["kinetic"].mean);
        let warnings = Vec::from_iter(runs.iter().flat_map(|run| codes(&run.warnings)));
        let cells = [
            code(link),
            runs[0].step.to_string(),
            format_estimate(mean(runs.iter().map(|run| run.energy))),
            exact.to_string(),
            format!("{furthest:.1}"),
            format!("{:.2}%", 100.0 * share),
            if warnings.is_empty() { "none".into() } else { warnings.join(", ") },
        ];
        let is_pure = runs.iter().all(|run| !run.is_mixed());
        let is_precise = share < effort.pick(0.015, 0.005);
        table.row(furthest <= 4.0 && is_precise && is_pure && warnings.is_empty(), &cells);
    }
    table
}

pub fn default_diffusion_seeds(effort: Effort) -> Table {
    let columns = ["link", "quantity", "mean", "exact", "apart (σ)", "rms distance of a run (σ)"];
    let mut table = Table::new(&columns);
    let links = ["system=helium", "n=2", "system=helium&z=1", "system=helium&z=3"];
    let mut all_squares = Vec::new();
    for link in &links[..effort.pick(2, 4)] {
        let runs = seeded(link, effort.pick(12, 40), effort.pick("&effort=0.01", ""));
        for (name, exact) in
            [exact::values(&runs[0])[0]].into_iter().chain(exact::pure_values(&runs[0]))
        {
            let found = runs.iter().map(|run| *run.observables.get(name).unwrap_or(&run.energy));
            let squares =
                Vec::from_iter(found.clone().map(|it| sigmas(it, exactly(exact)).powi(2)));
            let apart = sigmas(mean(found.clone()), exactly(exact));
            let cells = [
                code(link),
                name.into(),
                format_estimate(mean(found)),
                format!("{exact:.6}"),
                format!("{apart:+.1}"),
                format!("{:.2}", root_mean(&squares)),
            ];
            table.row(apart.abs() <= 3.5, &cells);
            all_squares.extend(squares.into_iter().filter(|_| name == "energy"));
        }
    }
    let (rms, mut cells) = (root_mean(&all_squares), vec![String::new(); columns.len()]);
    (cells[0], cells[1], cells[5]) = ("all".into(), "energy".into(), format!("{rms:.2}"));
    table.row(effort.pick(0.55..=1.5, 0.85..=1.2).contains(&rms), &cells);
    table
}

fn root_mean(squares: &[f64]) -> f64 {
    (squares.iter().sum::<f64>() / squares.len() as f64).sqrt()
}
