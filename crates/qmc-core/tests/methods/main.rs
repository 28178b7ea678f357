//! The methods through the public interface. `qmc-lab` holds the tests against published values.

mod densities;
mod optimizer;
mod reproducibility;
mod series;
mod typed;

use qmc_core::{Dot, Jastrow, Model, Settings};

fn dot(electrons: usize, alpha: f64, beta: f64) -> Dot {
    Dot { electrons, dim: 2, omega: 1.0, coulomb: true, alpha, beta, jastrow: Jastrow::Pade }
}

fn model(dot: Dot) -> Model {
    dot.model().unwrap()
}

fn settings(walkers: usize, warmup: u64, steps: u64) -> Settings {
    let mut settings = Settings::default();
    (settings.walkers, settings.warmup, settings.steps) = (walkers, warmup, steps);
    settings
}
