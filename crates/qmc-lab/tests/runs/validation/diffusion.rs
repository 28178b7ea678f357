//! DMC reaches the exact or published ground state.

use super::table::{Table, code};
use super::{Effort, agrees, exactly, sigmas};
use crate::{run, scan};
use qmc_lab::format_estimate;
use qmc_lab::report::Estimate;

const HELIUM: &str = "system=helium&method=dmc&kappa=2&beta=0.5&alpha=0.1433";
const HELIUM_ENERGY: f64 = -2.903_724;

pub fn ground_states(effort: Effort) -> Table {
    let mut table = Table::new(&["link", "VMC", "mixed", "mean of E_T", "ground state"]);
    let mut check = |link: String, ground: Estimate, holds: &dyn Fn(Estimate) -> bool| {
        let report = run(&link);
        let dmc = report.dmc.unwrap();
        let energies = [dmc.vmc_energy, report.energy, dmc.trial_energy, ground];
        let holds = holds(report.energy) && agrees(dmc.trial_energy, report.energy);
        table.row(holds, &[&[code(&link)], &energies.map(format_estimate)[..]].concat());
    };

    let course = format!("{HELIUM}&dt=0.03&walkers=300&warmup=10000&steps=30000");
    check(course, exactly(HELIUM_ENERGY), &|found| (found.mean + 2.9037).abs() < 0.003);

    // Published energies of different groups differ by up to 10⁻⁴ of the energy.
    for (system, steps, mean, error) in [
        ("n=2&omega=1&dt=0.01", 40_000, 3.0, 0.0),
        ("n=6&omega=1&dt=0.01", 80_000, 20.15932, 8e-5),
        ("n=6&omega=0.28&dt=0.04", 60_000, 7.60019, 6e-5),
        ("n=12&omega=1&dt=0.01", 24_000, 65.7001, 1e-4),
    ] {
        let steps = steps / effort.pick(10, 1);
        let link = format!("{system}&method=dmc&walkers=256&warmup=600&steps={steps}");
        check(link, Estimate { mean, error }, &|found| {
            (found.mean - mean).abs() <= 1e-4 * mean + effort.pick(4.0, 1.0) * found.error
                && found.error < effort.pick(2e-4, 5e-5) * mean
        });
    }

    // H⁻ is barely bound: it relaxes slowly, and needs many walkers with the Padé form.
    let (hydride, bosons) = (exactly(-0.527_751), Estimate { mean: 66.905, error: 0.005 });
    for (system, steps, ground, precision) in [
        ("system=hydrogen&kappa=0.8&dt=0.01&walkers=256&warmup=1500", 400_000, exactly(-0.5), 4e-4),
        ("system=helium&z=1&jastrow=pade&dt=0.05&walkers=1024&warmup=4000", 160_000, hydride, 3e-4),
        ("system=helium&z=1&jastrow=flex&dt=0.05&walkers=256&warmup=2000", 160_000, hydride, 1e-4),
        ("system=bosons&n=20&a=0.433&dt=0.004&walkers=256&warmup=1500", 16_000, bosons, 0.02),
    ] {
        let link = format!("{system}&method=dmc&steps={}", steps / effort.pick(10, 1));
        check(link, ground, &|found| {
            agrees(found, ground) && found.error < precision * effort.pick(3.2, 1.0)
        });
    }
    table
}

pub fn time_step(effort: Effort) -> Table {
    let length = effort.pick("walkers=256&steps=14000", "walkers=1024&steps=140000");
    let link = format!("{HELIUM}&scan=dt:0.01,0.02,0.03,0.04&warmup=1000&{length}");
    let fit = scan(&link).extrapolation.unwrap();
    let exact = exactly(HELIUM_ENERGY);
    let mut table = Table::new(&["link", "energy at dt = 0", "slope", "exact", "apart (σ)"]);
    let cells = [
        code(&link),
        format_estimate(fit.energy),
        format_estimate(fit.slope),
        format_estimate(exact),
        format!("{:+.1}", sigmas(fit.energy, exact)),
    ];
    table.row(agrees(fit.energy, exact) && fit.energy.error <= effort.pick(2e-3, 3e-4), &cells);
    table
}
