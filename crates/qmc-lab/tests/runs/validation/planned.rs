//! A run that is given nothing but the physics and the method has no bias, and honest errors.

use super::table::{Table, code};
use super::{Effort, exact, exactly, for_each_run, sigmas};
use crate::{codes, run};
use qmc_lab::link::{edit, form};
use qmc_lab::report::{Estimate, Report};
use qmc_lab::{Link, format_estimate};

/// Each was once wrong by default, or refused. The energies of the typed ones are from finite differences.
const CASES: [(&str, f64); 24] = [
    ("system=helium&method=dmc", -2.903_724),
    ("system=helium&kappa=1.847&beta=0.362&alpha=0.162&method=dmc", -2.903_724),
    ("system=helium&z=1&method=dmc", -0.527_751),
    ("n=2&method=dmc", 3.0),
    ("system=hydrogen&method=dmc", -0.5),
    ("potential=1000*max(0,abs(x)-1)&method=dmc", 1.003_1),
    ("potential=x^2/2+50*exp(-1000*x^2)&method=dmc", 1.189_944),
    ("potential=2.5*tanh(1000*(x^2-4))+2.5&method=dmc", 0.229_47),
    ("dim=3&potential=-1/r&method=dmc", -0.5),
    ("dim=3&potential=-exp(-r)/r&method=dmc", -0.010_286),
    ("potential=(x^2-4)^2+0.05*x&method=dmc", 2.665_932),
    ("potential=-4*exp(-(x-2)^2)-5*exp(-3*(x+2)^2)&method=dmc", -2.822_989),
    ("potential=0.2*(1-exp(-1.1*x))^2&method=dmc", 0.196_601),
    ("potential=-4*exp(-(x-51)^2)&method=dmc", FAR_WELL),
    ("system=oscillator", 0.5),
    ("system=oscillator&omega_y=10", 5.5),
    ("potential=x^4-5*x^2&method=pimc", -4.135_764),
    ("potential=(x^2-4)^2+0.05*x&method=pimc", 2.665_932),
    ("potential=-4*exp(-(x-2)^2)-5*exp(-3*(x+2)^2)&method=pimc", -2.822_989),
    ("potential=2.5*tanh(1000*(x^2-4))+2.5&method=pimc", 0.229_47),
    ("potential=40*(x^-12-x^-6)&method=pimc", -1.889_9),
    ("dim=2&potential=x^2/2+5000*y^2&method=pimc", 50.5),
    ("potential=0.2*(1-exp(-1.1*x))^2&method=pimc", 0.196_601),
    ("potential=-4*exp(-(x-51)^2)&method=pimc", FAR_WELL),
];
const FAR_WELL: f64 = -2.774_495;

fn seeded(link: &str, seeds: impl Iterator<Item = usize>, size: &str) -> Vec<Report> {
    let system = if link.contains("potential") { "system=custom&" } else { "" };
    let links = seeds.map(|seed| format!("{system}{link}{size}&seed={seed}"));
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

pub fn default_runs(effort: Effort) -> Table {
    let columns =
        ["link", "mean energy", "exact", "furthest (σ)", "largest error over T", "warnings"];
    let mut table = Table::new(&columns);
    // Yukawa's well takes a minute at any effort, and a thin barrier needs all of it.
    for (link, exact) in
        CASES.into_iter().filter(|it| effort.pick(!it.0.contains("exp(-r)/r"), true))
    {
        let size =
            if effort == Effort::Long || link.contains("exp(-1000") { "" } else { "&effort=0.1" };
        let runs = seeded(link, 1..=effort.pick(1, 4), size);
        let largest = |of: &dyn Fn(&Report) -> f64| runs.iter().map(of).fold(0.0, f64::max);
        let furthest = largest(&|run| {
            let pure = if run.dmc.is_some() && run.problem.system != "custom" {
                exact::pure_values(run)
            } else {
                Vec::new()
            };
            let misses =
                pure.into_iter().map(|(name, it)| sigmas(run.observables[name], exactly(it)));
            misses.chain([sigmas(run.energy, exactly(exact))]).map(f64::abs).fold(0.0, f64::max)
        });
        let share = largest(&|run| run.energy.error / run.observables["kinetic"].mean);
        let warnings = Vec::from_iter(runs.iter().flat_map(|run| codes(&run.warnings)));
        let cells = [
            code(link),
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

/// Half of the runs have a target, about half as large again as the usual error.
pub fn default_seeds(effort: Effort) -> Table {
    let columns = ["link", "quantity", "mean", "exact", "apart (σ)", "rms distance of a run (σ)"];
    let mut table = Table::new(&columns);
    let links = [
        ("system=helium&method=dmc", 7e-4),
        ("n=2&method=dmc", 5e-5),
        ("system=oscillator", 6e-4),
        ("system=helium&z=1&method=dmc", 8e-5),
        ("system=helium&z=3&method=dmc", 1e-3),
        ("system=quartic&method=pimc", 1.5e-3),
        ("potential=2.5*tanh(1000*(x^2-4))+2.5&method=pimc", 8e-4),
    ];
    let mut all_squares = Vec::new();
    for &(link, target) in &links[..effort.pick(3, links.len())] {
        let (half, target) = (effort.pick(6, 20), target * effort.pick(8.0, 1.0));
        let mut runs = seeded(link, 1..=half, effort.pick("&effort=0.01", ""));
        runs.extend(seeded(link, half + 1..=2 * half, &format!("&target_error={target}")));
        let meets_target = runs[half..].iter().all(|run| run.energy.error <= target);
        let energy = runs[0].reference.as_ref().map_or(0.229_47, |known| known.energy);
        let pure = if link.contains("=dmc") { exact::pure_values(&runs[0]) } else { Vec::new() };
        for (name, exact) in [("energy", energy)].into_iter().chain(pure) {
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
            table.row(apart.abs() <= 3.5 && meets_target, &cells);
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

/// Each system as the page opens it, by each of its methods.
pub fn gallery(effort: Effort) -> Table {
    let form = serde_json::to_value(form("")).unwrap();
    let systems = form["gallery"].as_array().unwrap().iter();
    let systems = systems.flat_map(|shelf| shelf["systems"].as_array().unwrap());
    let mut links = Vec::new();
    for system in systems.map(|it| it["value"].as_str().unwrap()).take(effort.pick(3, usize::MAX)) {
        for method in ["vmc", "dmc", "pimc"] {
            let link = edit(&edit("", "system", system), "method", method);
            let has_method = Link::parse(&link).is_ok_and(|it| it.method().name() == method);
            links.extend(has_method.then(|| effort.pick(edit(&link, "effort", "0.05"), link)));
        }
    }
    let mut table = Table::new(&["system", "method", "energy", "moves (millions)", "warnings"]);
    for report in for_each_run(&links, run) {
        let warnings = codes(&report.warnings).join(", ");
        let cells = [
            code(&report.problem.system),
            report.method.clone(),
            format_estimate(report.energy),
            (report.moves / 1_000_000).to_string(),
            if warnings.is_empty() { "none".into() } else { warnings },
        ];
        println!("{:.1} s for {} by {}", report.seconds, cells[0], cells[1]);
        table.row(report.warnings.is_empty(), &cells);
    }
    table
}
