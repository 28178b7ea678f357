//! Finds the optima that the default trial parameters are interpolated from.
//!
//! `cargo run -p qmc-lab --example optima` rewrites src/link/optima/tables.rs. Links that leave
//! these parameters out then mean something else, so a release with new tables needs a new `v`.

use qmc_core::{Bosons, Dot, Helium, Jastrow, Model};
use qmc_core::{Optimizer, OptimizerSettings, Serial, Settings, Simulation, Vmc};
use rayon::prelude::*;

const SHELLS: [(usize, &[usize]); 2] = [(2, &[2, 6, 12, 20, 30, 42, 56]), (3, &[2, 8, 20, 40])];
const OMEGAS: [f64; 7] = [0.01, 0.03, 0.1, 0.3, 1.0, 3.0, 10.0];
const CHARGES: [f64; 6] = [1.0, 1.5, 2.0, 3.0, 5.0, 10.0];
const BOSONS: [f64; 5] = [1.0, 3.0, 10.0, 30.0, 100.0];
const DIAMETERS: [f64; 7] = [0.0, 0.003, 0.01, 0.03, 0.1, 0.3, 1.0];

fn main() -> std::io::Result<()> {
    let dots: Vec<_> =
        SHELLS.iter().flat_map(|&(dim, ns)| ns.iter().map(move |&n| (dim, n))).collect();
    let dots: String = dots.into_par_iter().map(|(dim, n)| shell(dim, n)).collect();
    let ions: String = CHARGES.into_par_iter().map(ion).collect();
    let bosons: String = BOSONS.into_par_iter().map(bosons).collect();
    let tables = format!(
        "//! Written by `cargo run -p qmc-lab --example optima`.\n\n\
         use super::{{Ion, Shell}};\n\n\
         pub const OMEGAS: [f64; 7] = {OMEGAS:?};\n\
         pub const SHELLS: &[Shell] = &[\n{dots}];\n\n\
         pub const CHARGES: [f64; 6] = {CHARGES:?};\n\
         pub const IONS: [Ion; 6] = [\n{ions}];\n\n\
         pub const BOSONS: [f64; 5] = {BOSONS:?};\n\
         pub const DIAMETERS: [f64; 7] = {DIAMETERS:?};\n\
         pub const BOSON_ALPHAS: [[f64; 7]; 5] = [\n{bosons}];\n"
    );
    std::fs::write(concat!(env!("CARGO_MANIFEST_DIR"), "/src/link/optima/tables.rs"), tables)
}

/// The parameters after stochastic reconfiguration. Small systems can afford more iterations.
fn optimum(model: Result<Model, qmc_core::Error>, fix: &[&str]) -> Vec<f64> {
    let model = model.expect("the start is valid");
    let mut options = OptimizerSettings::default();
    options.iterations = (2400 / model.particles() as u64).clamp(60, 600);
    options.fix = fix.iter().map(|&name| name.into()).collect();
    let mut optimizer = Optimizer::new(&model, &Settings::default(), &options).expect("valid");
    optimizer.run(&Serial);
    assert_eq!(optimizer.stopped(), None);
    optimizer.model().parameters().iter().map(|parameter| parameter.value).collect()
}

fn shell(dim: usize, electrons: usize) -> String {
    let dot = |omega, alpha, beta, jastrow| {
        Dot { electrons, dim, omega, coulomb: true, alpha, beta, jastrow }.model()
    };
    // From the strongest trap down, each optimum is a good start for the next.
    let (mut alphas, mut betas) = ([0.0; 7], [0.0; 7]);
    let (mut alpha, mut beta) = (0.95, 0.7 * (electrons as f64).cbrt());
    for (index, &omega) in OMEGAS.iter().enumerate().rev() {
        let found = optimum(dot(omega, alpha, beta, Jastrow::Pade), &[]);
        (alphas[index], betas[index]) = (found[0], found[1]);
        (alpha, beta) = (0.95 * found[0], 0.65 * found[1]);
    }

    let mut settings = Settings::default();
    (settings.walkers, settings.warmup) = (32, 200);
    settings.steps = 400_000 / (electrons * electrons) as u64;
    let uncorrelated = dot(1.0, 1.0, 0.0, Jastrow::None).expect("the dot is valid");
    let mut vmc = Vmc::new(&uncorrelated, &settings).expect("the settings are valid");
    vmc.run(&Serial);
    let result = vmc.result();
    let (_, interaction) =
        result.observables.iter().find(|(name, _)| *name == "interaction").expect("dots have one");
    let repulsion = interaction.mean / (result.energy.mean - interaction.mean);
    format!(
        "    Shell {{\n        dim: {dim},\n        electrons: {electrons},\n        \
         repulsion: {repulsion:.4},\n        alpha: {alphas:.4?},\n        \
         beta: {betas:.4?},\n    }},\n"
    )
}

fn ion(z: f64) -> String {
    let start = Helium { z, kappa: z, beta: 0.5, alpha: 0.07 * z, jastrow: Jastrow::Pade };
    let cusp_alpha = optimum(start.model(), &["kappa", "beta"])[2];
    let free = optimum(Helium { kappa: z - 0.15, beta: 0.4, ..start }.model(), &[]);
    let (screening, beta, alpha) = (z - free[0], free[1], free[2]);
    format!(
        "    Ion {{ screening: {screening:.4}, beta: {beta:.4}, alpha: {alpha:.4}, \
         cusp_alpha: {cusp_alpha:.4} }},\n"
    )
}

fn bosons(particles: f64) -> String {
    let particles = particles as usize;
    let alphas = DIAMETERS.map(|diameter| {
        let start = Bosons { particles, dim: 3, diameter, gamma: 1.0, alpha: 0.5, beta: 1.0 };
        optimum(start.model(), &["beta"])[0]
    });
    format!("    {alphas:.4?},\n")
}
