//! How close the tuned step comes to the best fixed one: `cargo bench -p qmc-core --bench tuning`.
//!
//! A sweep takes the same time at any step, so error² × time is compared as error² at equal
//! length. With 4096 walkers each is known to about 2%, or worse where the cusp is missed.

use qmc_core::{Bosons, Dot, Helium, Hydrogen, Jastrow, Model, Moves, Sampler};
use qmc_core::{Serial, Settings, Simulation, Vmc};

const FACTORS: [f64; 6] = [0.35, 0.5, 0.7, 1.4, 2.0, 2.8];

/// The step, and the squared error at it.
fn run(model: &Model, sampler: Sampler, moves: Moves, step: Option<f64>) -> (f64, f64) {
    let mut settings = Settings::default();
    (settings.walkers, settings.warmup, settings.steps) = (4096, 200, 600);
    (settings.sampler, settings.moves, settings.step) = (sampler, moves, step);
    let mut vmc = Vmc::new(model, &settings).unwrap();
    vmc.run(&Serial);
    (vmc.result().step, vmc.result().energy.error.powi(2))
}

fn main() {
    let dot = |electrons, omega, alpha, beta| {
        Dot { electrons, dim: 2, omega, coulomb: true, alpha, beta, jastrow: Jastrow::Pade }.model()
    };
    let helium =
        |kappa, beta, alpha| Helium { z: 2.0, kappa, beta, alpha, jastrow: Jastrow::Pade }.model();
    let bosons = |diameter, gamma, alpha| {
        Bosons { particles: 10, dim: 3, diameter, gamma, alpha, beta: gamma }.model()
    };
    let cases = [
        ("dot, N = 2", dot(2, 1.0, 0.988, 0.399), Moves::One),
        ("dot, N = 2, ω = 0.01", dot(2, 0.01, 0.889, 0.074), Moves::One),
        ("dot, N = 6", dot(6, 1.0, 0.924, 0.557), Moves::One),
        ("dot, N = 12", dot(12, 1.0, 0.877, 0.658), Moves::One),
        ("helium, κ = 2", helium(2.0, 0.5, 0.1433), Moves::One),
        ("helium, κ = 2, both electrons at once", helium(2.0, 0.5, 0.1433), Moves::All),
        ("helium, κ = 1.85", helium(1.85, 0.38, 0.18), Moves::One),
        ("hydrogen, κ = 1.2", Hydrogen { kappa: 1.2 }.model(), Moves::One),
        ("10 bosons, a = 0.0043", bosons(0.0043, 2.82843, 0.5), Moves::One),
        ("10 bosons, a = 0.433", bosons(0.433, 1.0, 0.46), Moves::One),
    ];
    println!("| tuned over best fixed error² × time | drift | Metropolis |\n|---|---|---|");
    for (name, model, moves) in cases {
        let model = model.unwrap();
        let [drift, metropolis] = [Sampler::Drift, Sampler::Metropolis].map(|sampler| {
            let (step, tuned) = run(&model, sampler, moves, None);
            let fixed = FACTORS.map(|factor| run(&model, sampler, moves, Some(factor * step)).1);
            tuned / fixed.into_iter().fold(f64::INFINITY, f64::min)
        });
        println!("| {name} | {drift:.2} | {metropolis:.2} |");
    }
}
