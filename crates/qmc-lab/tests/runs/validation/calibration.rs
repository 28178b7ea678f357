//! Error bars are as large as the scatter over seeds, and no larger.

use super::table::{Table, code};
use super::{Effort, HELIUM, TWO_ELECTRONS, exactly, sigmas};
use crate::scan;

const SEEDS: usize = 200;

pub fn coverage(effort: Effort) -> Table {
    let mut cases = Vec::new();
    for (name, case) in [("helium", HELIUM), ("dot, N = 2", TWO_ELECTRONS)] {
        for keys in [
            "walkers=256&warmup=100&steps=200",
            "walkers=1&warmup=200&steps=10000",
            "step=0.3&walkers=4&warmup=3000&steps=40000",
        ] {
            cases.push((name, case, keys));
        }
    }
    let dot = ("n=2&omega=1&alpha=0.9&beta=0.4", exactly(3.0));
    cases.push(("dot, N = 2", dot, "method=dmc&dt=0.05&walkers=32&warmup=200&steps=4000"));
    if effort == Effort::Long {
        let helium = (HELIUM.0, exactly(-2.903_724));
        cases.push(("helium", helium, "method=dmc&dt=0.03&walkers=64&warmup=300&steps=8000"));
    }

    let columns = ["system", "settings", "τ", "within 2σ", "rms distance (σ)", "bias (σ)"];
    let mut table = Table::new(&columns);
    for (name, (link, exact), keys) in cases {
        let runs = scan(&format!("{link}&{keys}&scan=seed:1:{SEEDS}:{SEEDS}")).points;
        let mean = |sum: f64| sum / SEEDS as f64;
        let pooled = exactly(mean(runs.iter().map(|run| run.energy.mean).sum()));
        let bias = (pooled.mean - exact.mean) / mean(runs.iter().map(|run| run.energy.error).sum());
        // DMC's error bar is not meant to cover the bias of its time step and population.
        let centre = if keys.contains("dmc") { pooled } else { exact };
        let distances = || runs.iter().map(|run| sigmas(run.energy, centre));
        let inside = mean(distances().filter(|distance| distance.abs() <= 2.0).count() as f64);
        let cells = [
            name.into(),
            code(keys),
            format!("{:.1}", mean(runs.iter().map(|run| run.tau).sum())),
            format!("{:.1}%", 100.0 * inside),
            format!("{:.2}", mean(distances().map(|distance| distance * distance).sum()).sqrt()),
            format!("{bias:+.2}"),
        ];
        table.row((0.90..=0.99).contains(&inside) && bias.abs() < 1.0, &cells);
    }
    table
}
