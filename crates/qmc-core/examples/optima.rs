//! Finds the optima that the default trial parameters are interpolated from.
//!
//! `cargo run -p qmc-core --example optima` prints the tables that stand in the files of
//! `qmc-lab/src/systems`.

use qmc_core::{Bosons, Dot, Helium, Jastrow, Model};
use qmc_core::{Optimizer, OptimizerSettings, Serial, Settings, Simulation, Vmc};

const OMEGAS: [f64; 7] = [0.01, 0.03, 0.1, 0.3, 1.0, 3.0, 10.0];
/// The open shells that are tabulated: their dimensions, spins down, and numbers of electrons.
const OPEN_SHELLS: [(usize, usize, &[usize]); 9] = [
    (2, 0, &[2, 3, 6, 15, 28, 55]),
    (2, 1, &[3, 4, 6, 12, 25, 56]),
    (2, 2, &[4]),
    (2, 3, &[7, 9, 13, 25, 56]),
    (2, 10, &[25, 36, 56]),
    (3, 0, &[2, 4, 10, 20, 56]),
    (3, 1, &[3, 5, 11, 21, 56]),
    (3, 4, &[14, 24, 56]),
    (3, 10, &[30, 56]),
];
const CHARGES: [f64; 6] = [1.0, 1.5, 2.0, 3.0, 5.0, 10.0];
const BOSONS: [f64; 5] = [1.0, 3.0, 10.0, 30.0, 100.0];
const DIAMETERS: [f64; 7] = [0.0, 0.003, 0.01, 0.03, 0.1, 0.3, 1.0];

fn main() {
    println!("const OMEGAS: [f64; 7] = {OMEGAS:?};\nconst SHELLS: &[Shell] = &[");
    for (dim, sizes) in (2..).zip(Dot::CLOSED_SHELLS) {
        sizes.iter().for_each(|&n| print!("{}", shell(dim, n as usize, n as usize / 2)));
    }
    println!("];\n\nconst OPEN_SHELLS: &[Shell] = &[");
    for (dim, down, sizes) in OPEN_SHELLS {
        sizes.iter().for_each(|&electrons| print!("{}", shell(dim, electrons, down)));
    }
    println!("];\n\nconst CHARGES: [f64; 6] = {CHARGES:?};\nconst IONS: [Ion; 6] = [");
    CHARGES.into_iter().for_each(|z| print!("{}", ion(z)));
    println!(
        "];\n\nconst BOSONS: [f64; 5] = {BOSONS:?};\nconst DIAMETERS: [f64; 7] = {DIAMETERS:?};"
    );
    println!("const BOSON_ALPHAS: [[f64; 7]; 5] = [\n{}];", BOSONS.map(bosons).concat());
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

fn shell(dim: usize, electrons: usize, down: usize) -> String {
    let spin = electrons as f64 / 2.0 - down as f64;
    let dot = |omega, alpha, beta, jastrow| {
        Dot { electrons, dim, omega, coulomb: true, alpha, beta, jastrow }.model_with_spin(spin)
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
    let interaction = result.observable("interaction").expect("dots have one");
    let repulsion = interaction.mean / (result.energy.mean - interaction.mean);
    format!(
        "    Shell {{\n        dim: {dim},\n        electrons: {electrons},\n        \
         down: {down},\n        \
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
