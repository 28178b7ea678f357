//! The efficiency 1/(error² × time) of a dot's trial functions, each at its optimum and on one thread:
//! `cargo bench -p qmc-core --bench efficiency`.

use qmc_core::{
    Dot, Jastrow, Model, Moves, Optimizer, OptimizerSettings, Serial, Settings, Simulation, Vmc,
};
use std::time::Instant;

const ROUNDS: usize = 5;

fn settings(moves: Moves, steps: u64, seed: u64) -> Settings {
    let mut settings = Settings::default();
    (settings.walkers, settings.warmup, settings.steps) = (256, 100, steps);
    (settings.moves, settings.seed) = (moves, seed);
    settings
}

fn optimised(electrons: usize, jastrow: Jastrow, moves: Moves) -> Model {
    let start =
        Dot { electrons, dim: 2, omega: 1.0, coulomb: true, alpha: 0.9, beta: 0.6, jastrow };
    let start = start.model().expect("the dot is valid");
    let mut optimizer =
        Optimizer::new(&start, &settings(moves, 1, 1), &OptimizerSettings::default())
            .expect("valid");
    optimizer.run(&Serial);
    optimizer.model()
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

fn main() {
    println!(
        "| N | function | `moves` | variance | µs a sweep | efficiency (Ha⁻² s⁻¹) | over Padé's |"
    );
    for electrons in [6, 12] {
        let backflow = optimised(electrons, Jastrow::Backflow(vec![]), Moves::All);
        let contenders = [
            ("Padé", optimised(electrons, Jastrow::Pade, Moves::One), Moves::One, 5000),
            ("flex", optimised(electrons, Jastrow::Flex(vec![]), Moves::One), Moves::One, 1000),
            ("backflow", backflow.clone(), Moves::All, 1000),
            ("backflow", backflow, Moves::One, 400),
        ];
        // Variance, time of a sweep, and efficiency, for each round and contender.
        let rounds = Vec::from_iter((0..ROUNDS as u64).map(|seed| {
            contenders.each_ref().map(|(_, model, moves, steps)| {
                let mut vmc = Vmc::new(model, &settings(*moves, *steps, seed)).expect("valid");
                let start = Instant::now();
                vmc.run(&Serial);
                let sweep = start.elapsed().as_secs_f64() / (256 * (steps + 100)) as f64;
                let result = vmc.result();
                let seconds = sweep * result.samples as f64;
                [result.variance, 1e6 * sweep, 1.0 / (result.energy.error.powi(2) * seconds)]
            })
        }));
        for (index, (name, _, moves, _)) in contenders.iter().enumerate() {
            let [variance, sweep, efficiency] = [0, 1, 2]
                .map(|figure| median(rounds.iter().map(|round| round[index][figure]).collect()));
            let ratio = median(rounds.iter().map(|round| round[index][2] / round[0][2]).collect());
            let moves = format!("{moves:?}").to_lowercase();
            println!(
                "| {electrons} | {name} | {moves} | {variance:.3} | {sweep:.2} | {efficiency:.1e} | {ratio:.2} |"
            );
        }
    }
}
