//! A system of your own: the anharmonic oscillator V = x²/2 + x⁴, with ψ = exp(−α x² − β x⁴).
//!
//!     cargo run --release -p qmc-core --example anharmonic

use qmc_core::{Backend, Lanes, LogTerms, Model, Parameter, System, Vector};
use qmc_core::{Dmc, Error, Optimizer, OptimizerSettings, Serial, Settings, Simulation, Vmc};

#[derive(Clone)]
struct Anharmonic {
    alpha: f64,
    beta: f64,
}

impl System<1> for Anharmonic {
    fn particles(&self) -> usize {
        1
    }

    fn length(&self) -> f64 {
        0.7
    }

    #[inline(always)]
    fn external<B: Backend>(&self, Vector([x]): Vector<B, 1>) -> Lanes<B> {
        x * x * (0.5 + x * x)
    }

    #[inline(always)]
    fn one_body<B: Backend>(&self, Vector([x]): Vector<B, 1>) -> LogTerms<B, 1> {
        let Self { alpha, beta } = *self;
        LogTerms {
            value: -x * x * (alpha + beta * x * x),
            gradient: Vector([-x * (2.0 * alpha + 4.0 * beta * x * x)]),
            laplacian: -(2.0 * alpha + 12.0 * beta * x * x),
        }
    }

    fn parameters(&self) -> Vec<Parameter> {
        vec![
            Parameter::new("alpha", self.alpha, 0.01..=10.0),
            Parameter::new("beta", self.beta, 0.0..=10.0),
        ]
    }

    fn set_parameters(&mut self, values: &[f64]) {
        (self.alpha, self.beta) = (values[0], values[1]);
    }

    #[inline(always)]
    fn add_derivatives<B: Backend>(&self, Vector([x]): Vector<B, 1>, sums: &mut [Lanes<B>]) {
        sums[0] -= x * x;
        sums[1] -= x * x * x * x;
    }
}

fn main() -> Result<(), Error> {
    let (guess, settings) =
        (Model::new(Anharmonic { alpha: 0.5, beta: 0.05 })?, Settings::default());
    let report = |method: &str, energy: qmc_core::Estimate| {
        println!("{method:<18}{:.5} ± {:.5}", energy.mean, energy.error);
        energy
    };

    let mut vmc = Vmc::new(&guess, &settings)?;
    vmc.run(&Serial);
    report("VMC, first guess", vmc.result().energy);

    let mut optimizer = Optimizer::new(&guess, &settings, &OptimizerSettings::default())?;
    optimizer.run(&Serial);
    let mut dmc = Dmc::new(&optimizer.model(), &settings)?;
    dmc.run(&Serial);
    report("VMC, optimised", dmc.result().vmc.energy);
    let energy = report("DMC", dmc.result().mixed.energy);

    // From diagonalising H among 200 oscillator states.
    let exact = 0.803_770_65;
    println!("{:<18}{exact:.5}", "exact");
    assert!((energy.mean - exact).abs() < 4.0 * energy.error && energy.error < 5e-4);
    Ok(())
}
