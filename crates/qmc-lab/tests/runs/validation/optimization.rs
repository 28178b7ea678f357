//! The optimiser finds the known minima, and nothing below the ground state.

use super::table::{Table, code};
use super::{Effort, exactly, quadrature, sigmas};
use crate::{run, scan};
use qmc_lab::format_estimate;
use qmc_lab::report::{Estimate, Report};
use rayon::prelude::*;

/// A system, its free parameters at their optimum, and its energy there.
type Optimum = (&'static str, &'static [(&'static str, f64)], f64);

const OPTIMA: [Optimum; 11] = [
    ("n=2&omega=1", &[("alpha", 0.9885), ("beta", 0.3986)], 3.000_342_7),
    ("n=2&omega=0.1", &[("alpha", 0.9485), ("beta", 0.1775)], 0.441_324_6),
    ("n=2&omega=0.01", &[("alpha", 0.8893), ("beta", 0.0739)], 0.074_055_3),
    ("n=2&omega=1&jastrow=none", &[("alpha", 0.7631)], 3.168_384),
    ("system=helium&kappa=2&beta=0.5&fix=kappa,beta", &[("alpha", 0.1433)], -2.878_201),
    ("system=helium&beta=0.5&alpha=0.1433&fix=beta,alpha", &[("kappa", 1.919)], -2.884_337),
    ("system=helium", &[("kappa", 1.848), ("beta", 0.361), ("alpha", 0.161)], -2.891_086),
    ("system=bosons&n=10&a=0.0043&gamma=2.82843&fix=beta", &[("alpha", 0.4975)], 24.3984),
    ("n=6&omega=1", &[("alpha", 0.92), ("beta", 0.56)], 20.190),
    ("n=12&omega=1", &[("alpha", 0.88), ("beta", 0.66)], 65.791),
    ("n=20&omega=1", &[("alpha", 0.84), ("beta", 0.73)], 156.062),
];

/// The exact energy at the parameters found, where two electrons allow it.
fn by_quadrature(system: &str, report: &Report) -> Option<f64> {
    let found = &report.parameters;
    if system.starts_with("system=helium") {
        return Some(quadrature::helium(found["kappa"], found["beta"], found["alpha"]));
    }
    let omega = system.strip_prefix("n=2&omega=")?.split('&').next()?.parse().ok()?;
    Some(quadrature::dot(omega, found["alpha"], found.get("beta").copied()))
}

/// The energy reached when the bits of the seed say which parameters start doubled, or halved.
fn optimize((system, parameters, _): Optimum, seed: usize) -> Estimate {
    let mut link = format!("{system}&optimize=sr&seed={seed}");
    for (bit, (name, best)) in parameters.iter().enumerate() {
        link += &format!("&{name}={}", best * [0.5, 2.0][(seed >> bit) & 1]);
    }
    let sweeps = [("n=6&", 1e6), ("n=12&", 2.5e5), ("n=20&", 1e5), ("bosons", 5e4)];
    let sweeps = sweeps.iter().find(|(key, _)| system.contains(key)).map_or(1e4, |found| found.1);
    let walkers: f64 =
        qmc_lab::Link::parse(&link).unwrap().value("walkers").unwrap().parse().unwrap();
    let report = run(&format!("{link}&steps={}", (sweeps / walkers).ceil()));
    by_quadrature(system, &report).map_or(report.energy, exactly)
}

pub fn optima(effort: Effort) -> Table {
    let mut table = Table::new(&["system", "optimum", "seeds that reach it", "furthest energy"]);
    for (index, optimum @ (system, _, best)) in OPTIMA.into_iter().enumerate() {
        let seeds = effort.pick(if index < 8 { 2 } else { 1 }, 20);
        let energies: Vec<_> =
            (1..=seeds).into_par_iter().map(|seed| optimize(optimum, seed)).collect();
        let (miss, tolerance) = (|energy: &Estimate| (energy.mean - best).abs(), 1e-4 * best.abs());
        let reaches = |energy: &&Estimate| {
            miss(energy) <= tolerance + energy.error && energy.error < tolerance
        };
        let reached = energies.iter().filter(reaches).count();
        let worst = *energies.iter().max_by(|a, b| miss(a).total_cmp(&miss(b))).unwrap();
        let worst =
            if worst.error == 0.0 { format!("{:.7}", worst.mean) } else { format_estimate(worst) };
        let cells = [code(system), best.to_string(), format!("{reached} of {seeds}"), worst];
        table.row(reached == seeds, &cells);
    }
    table
}

pub fn dot_table(effort: Effort) -> Table {
    // The defaults are optima already, so from there an optimiser that did nothing would pass.
    let axes = effort.pick(
        "scan=n:2,6&scan2=omega:0.1,1&steps=500",
        "scan=n:2,6,12,20&scan2=omega:0.01,0.05,0.1,0.28,0.5,1",
    );
    let scan = scan(&format!("optimize=sr&alpha=1.1&beta=1&{axes}"));
    assert_eq!(scan.failures, []);
    let mut table = Table::new(&["N", "ω", "α", "β", "energy", "ground state"]);
    for point in &scan.points {
        let ground = point.reference.as_ref();
        let ground = ground.map(|known| Estimate { mean: known.energy, error: known.error });
        let [n, omega] = [0, 1].map(|axis| scan.axes[axis].values[point.position[axis]].clone());
        let tabulated = qmc_lab::Link::parse(&format!("n={n}&omega={omega}")).unwrap();
        let is_optimal = point.parameters.iter().all(|(name, found)| {
            (found / tabulated.value(name).unwrap().parse::<f64>().unwrap() - 1.0).abs() < 0.05
        });
        let holds = is_optimal
            && ground.is_none_or(|ground| sigmas(point.energy, ground) > -4.0)
            && point.energy.error < effort.pick(3e-4, 1e-4) * point.energy.mean
            && point.reliable;
        let cells = [
            n,
            omega,
            format!("{:.3}", point.parameters["alpha"]),
            format!("{:.3}", point.parameters["beta"]),
            format_estimate(point.energy),
            ground.map(format_estimate).unwrap_or_default(),
        ];
        table.row(holds, &cells);
    }
    table
}

pub fn flexible_jastrow(effort: Effort) -> Table {
    let mut table = Table::new(&["link", "Padé", "flexible", "ground state", "gap closed"]);
    for (system, ceiling) in
        [("system=helium", -2.9030), ("n=2&omega=1", 3.00003), ("n=6&omega=1", 20.175)]
    {
        let link = format!("{system}&jastrow=flex{}", effort.pick("&iterations=40&steps=4000", ""));
        let report = run(&link);
        let (flex, known) = (report.flex.unwrap(), report.reference.unwrap());
        let ground = Estimate { mean: known.energy, error: known.error };
        let gap_closed = flex.gap_closed.unwrap();
        let holds = report.energy.mean <= ceiling
            && sigmas(report.energy, ground) > -4.0
            && gap_closed.mean > 0.5
            && gap_closed.error < 0.05;
        let energies = [flex.pade_energy, report.energy, ground, gap_closed].map(format_estimate);
        table.row(holds, &[&[code(&link)], &energies[..]].concat());
    }
    table
}
