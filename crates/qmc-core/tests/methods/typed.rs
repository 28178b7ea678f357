//! The methods on typed formulas, against closed forms and quadrature.

use crate::settings;
use qmc_core::{
    Dmc, Estimate, Model, Optimizer, OptimizerSettings, Sampler, Serial, Simulation, Typed, Vmc,
};
use qmc_formula::{Formulas, Particles};

const HELIUM: &str = "-2/r1-2/r2+1/r12";
const HYLLERAAS: &str = "exp(-a*(r1+r2))*(1+c*r12+d*(r1-r2)^2)";

/// The count, the dimensions and the spins up; the potential, ψ and the definitions; and the
/// parameters in the order in which they first occur.
fn typed([count, dim, up]: [usize; 3], texts: [&str; 3], values: &[f64]) -> Model {
    let formulas = Formulas::parse(texts[0], texts[1], texts[2]).unwrap();
    let compiled = formulas.compile(Particles { count, dim, up }).unwrap().into();
    Typed::near_origin(compiled, values.into()).model().unwrap()
}

fn energy(model: &Model, sampler: Sampler, steps: u64) -> Estimate {
    let mut settings = settings(256, 500, steps);
    settings.sampler = sampler;
    let mut vmc = Vmc::new(model, &settings).unwrap();
    vmc.run(&Serial);
    vmc.result().energy
}

fn assert_agrees(found: Estimate, expected: f64, largest_error: f64) {
    assert!((found.mean - expected).abs() < 4.0 * found.error, "{found:?} for {expected}");
    assert!(found.error < largest_error, "{found:?} for {expected}");
}

#[test]
fn both_samplers_give_the_variational_energy() {
    let ion = [
        "1/R-1/A-1/B",
        "exp(-a*A)+exp(-a*B)",
        "A=sqrt((x-R/2)^2+y^2+z^2);B=sqrt((x+R/2)^2+y^2+z^2)",
    ];
    let cases = [
        // a/2 + 3/(16a²)
        (typed([1, 1, 1], ["x^4", "exp(-a*x^2)", ""], &[0.9]), 0.45 + 3.0 / (16.0 * 0.81)),
        // The H₂⁺ function of Finkelstein and Horowitz (1928), whose energy has a closed form.
        (typed([1, 3, 1], ion, &[2.0, 1.2387]), -0.586_506),
        // The helium functions of Hylleraas (1929) and Eckart (1930), with energies by quadrature.
        (typed([2, 3, 1], [HELIUM, HYLLERAAS, ""], &[1.816, 0.292, 0.131]), -2.902_432),
        (
            typed([2, 3, 1], [HELIUM, "exp(-a*r1-b*r2)+exp(-b*r1-a*r2)", ""], &[2.183, 1.189]),
            -2.875_661,
        ),
        (typed([2, 3, 2], [HELIUM, "det(up,exp(-a*r),exp(-b*r))", ""], &[1.97, 0.32]), -2.160_644),
    ];
    for (model, expected) in cases {
        for sampler in [Sampler::Metropolis, Sampler::Drift] {
            assert_agrees(energy(&model, sampler, 10_000), expected, 2e-3);
        }
    }
}

#[test]
fn neon_without_repulsion_has_no_variance() {
    let texts = [
        "-sum(i,10/r_i)",
        "det(up,s,t,x*p,y*p,z*p)*det(down,s,t,x*p,y*p,z*p)",
        "s=exp(-a*r);p=exp(-a*r/2);t=(1-a*r/2)*p",
    ];
    // Two electrons have −Z²/2, and eight have −Z²/8.
    let found = energy(&typed([10, 3, 5], texts, &[10.0]), Sampler::Drift, 100);
    assert!((found.mean + 200.0).abs() < 1e-8 && found.error < 1e-8, "{found:?}");
}

#[test]
fn the_optimiser_finds_the_minimum_of_hylleraas() {
    let guess = typed([2, 3, 1], [HELIUM, HYLLERAAS, ""], &[2.2, 0.1, 0.0]);
    let mut optimizer =
        Optimizer::new(&guess, &settings(256, 200, 1), &OptimizerSettings::default()).unwrap();
    optimizer.run(&Serial);
    assert_agrees(energy(&optimizer.model(), Sampler::Drift, 20_000), -2.902_432, 3e-4);
}

#[test]
fn diffusion_finds_the_ground_state_of_a_morse_well() {
    // The well is D(1 − exp(−x))² with ω = √(2D), and E = ω/2 − ω²/(16D).
    let model = typed(
        [1, 1, 1],
        ["(1-exp(-x))^2/2", "exp(-a*sqrt(1+(x-b)^2)-c*exp(-x))", ""],
        &[0.7, 0.5, 0.3],
    );
    let mut dmc = Dmc::new(&model, &settings(1024, 1000, 10_000)).unwrap();
    dmc.run(&Serial);
    let result = dmc.result();
    assert_agrees(result.mixed.energy, 0.375, 1e-3);
    assert!(result.vmc.energy.mean > 0.385, "{:?}", result.vmc.energy);
}
