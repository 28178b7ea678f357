//! Error bars are as large as the scatter over seeds, and no larger.

use super::table::{Table, code};
use super::{Effort, HELIUM, TWO_ELECTRONS, exact, exactly, sigmas};
use crate::scan;
use qmc_lab::report::Report;

pub fn coverage(effort: Effort) -> Table {
    let mut cases = Vec::new();
    for (name, (link, _)) in [("helium", HELIUM), ("dot, N = 2", TWO_ELECTRONS)] {
        for keys in [
            "walkers=256&warmup=100&steps=200",
            "walkers=1&warmup=200&steps=10000",
            "step=0.3&walkers=4&warmup=3000&steps=40000",
        ] {
            cases.push((name, link, keys, "energy"));
        }
    }
    let path = "system=oscillator&ends=fixed&tau=10&slices=40";
    cases.extend([
        ("helium", HELIUM.0, "step=0.3&walkers=16&warmup=3000&steps=8000", "external"),
        ("path", path, "walkers=4&warmup=400&steps=3000", "x2"),
        ("path", path, "moves=staging&walkers=1&warmup=100&steps=1000", "energy"),
        ("dot, N = 2", "n=2", "method=dmc&dt=0.05&walkers=32&warmup=200&steps=4000", "energy"),
    ]);
    if effort == Effort::Long {
        let keys = "method=dmc&dt=0.03&walkers=64&warmup=300&steps=8000";
        cases.push(("helium", HELIUM.0, keys, "energy"));
    }

    let seeds = effort.pick(200, 1000);
    let mut table = Table::new(&[
        "system",
        "settings",
        "quantity",
        "against",
        "n_corr",
        "within 2σ",
        "rms distance (σ)",
        "bias (σ)",
    ]);
    let mut all_inside = Vec::new();
    for (name, link, keys, quantity) in cases {
        let runs = scan(&format!("{link}&{keys}&scan=seed:1:{seeds}:{seeds}")).points;
        let found = |run: &Report| *run.observables.get(quantity).unwrap_or(&run.energy);
        let mean = |of: &dyn Fn(&Report) -> f64| runs.iter().map(of).sum::<f64>() / seeds as f64;
        let (_, exact) = *exact::values(&runs[0]).iter().find(|known| known.0 == quantity).unwrap();
        let pooled = mean(&|run| found(run).mean);
        let bias = (pooled - exact) / mean(&|run| found(run).error);
        // This run's time step shifts it by most of an error bar, which is not meant to cover that.
        let (centre, against) = match name == "helium" && keys.contains("dmc") {
            true => (pooled, "the mean over seeds"),
            false => (exact, "exact"),
        };
        let distance = |run: &Report| sigmas(found(run), exactly(centre));
        let inside = mean(&|run| f64::from(distance(run).abs() <= 2.0));
        let cells = [
            name.into(),
            code(keys),
            quantity.into(),
            against.into(),
            format!("{:.1}", mean(&|run| run.tau)),
            format!("{:.1}%", 100.0 * inside),
            format!("{:.2}", mean(&|run| distance(run).powi(2)).sqrt()),
            format!("{bias:+.2}"),
        ];
        table.row((0.91..=0.99).contains(&inside) && bias.abs() < 1.0, &cells);
        all_inside.push(inside);
    }
    let inside = all_inside.iter().sum::<f64>() / all_inside.len() as f64;
    let mut cells = vec![String::new(); 8];
    (cells[0], cells[5]) = ("all".into(), format!("{:.1}%", 100.0 * inside));
    table.row((0.94..=0.97).contains(&inside), &cells);
    table
}
