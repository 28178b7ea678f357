//! A program written against release 1 (commit 4ca10a7), where it compiles and passes as it
//! stands. It must never be edited: if it fails, the libraries have broken their promise.

mod items;

use qmc_core::{Backend, Dmc, Error, Executor, Job, Lanes, LogTerms, Model, Optimizer};
use qmc_core::{OptimizerSettings, Parameter, Settings, Simulation, System, Vector, Vmc};

/// Its potential follows its parameter too, as release 1 allowed.
#[derive(Clone)]
struct Well(f64);

impl System<2> for Well {
    fn particles(&self) -> usize {
        3
    }

    fn length(&self) -> f64 {
        1.0 / self.0.sqrt()
    }

    fn external<B: Backend>(&self, position: Vector<B, 2>) -> Lanes<B> {
        0.5 * position.norm_squared() + 0.01 * self.0 * position.norm()
    }

    fn one_body<B: Backend>(&self, position: Vector<B, 2>) -> LogTerms<B, 2> {
        let (gradient, laplacian) = (position * -self.0, Lanes::splat(-2.0 * self.0));
        LogTerms { value: 0.5 * position.dot(gradient), gradient, laplacian }
    }

    fn parameters(&self) -> Vec<Parameter> {
        vec![Parameter::new("a", self.0, 0.1..=10.0)]
    }

    fn set_parameters(&mut self, values: &[f64]) {
        self.0 = values[0];
    }

    fn add_derivatives<B: Backend>(&self, position: Vector<B, 2>, sums: &mut [Lanes<B>]) {
        sums[0] -= 0.5 * position.norm_squared();
    }
}

/// Has each trait's required methods, and no others.
struct Own;

impl Executor for Own {
    fn width(&self) -> usize {
        2
    }

    fn execute(&self, jobs: &mut [&mut dyn Job]) {
        jobs.iter_mut().rev().for_each(|job| job.run());
    }
}

impl Job for Own {
    fn run(&mut self) {}

    fn save(&self) -> Vec<u8> {
        Vec::new()
    }

    fn restore(&mut self, _: &[u8]) -> Result<(), Error> {
        Ok(())
    }
}

impl Simulation for Own {
    fn advance(&mut self, _: &dyn Executor) {}

    fn is_finished(&self) -> bool {
        true
    }

    fn progress(&self) -> f64 {
        1.0
    }

    fn moves(&self) -> u64 {
        0
    }

    fn save(&self) -> Vec<u8> {
        Vec::new()
    }

    fn restore(&mut self, _: &[u8]) -> Result<(), Error> {
        Ok(())
    }
}

#[allow(dead_code)]
fn every_operator<B: Backend>(x: Lanes<B>, mut v: Vector<B, 3>) -> Lanes<B> {
    let mut y = (x + v[0]) + (x + 1.0) + (1.0 + x);
    y += (x - v[0]) - (x - 1.0) - (1.0 - x);
    y -= (x * v[1]) * (x * 2.0) * (2.0 * x);
    y *= (x / v[2]) / (x / 2.0) / (2.0 / x);
    v += v * x + v * 2.0;
    v -= v * x - v * y;
    -v.norm()
}

#[test]
fn a_system_of_ones_own_gives_the_same_bits() {
    let mut settings = Settings::default();
    (settings.walkers, settings.warmup, settings.steps) = (20, 50, 200);
    let mut options = OptimizerSettings::default();
    options.iterations = 2;

    let mut optimizer =
        Optimizer::new(&Model::new(Well(0.6)).unwrap(), &settings, &options).unwrap();
    optimizer.run(&Own);
    let mut vmc = Vmc::new(&optimizer.model(), &settings).unwrap();
    vmc.run(&Own);
    let mut dmc = Dmc::new(&optimizer.model(), &settings).unwrap();
    dmc.run(&Own);

    let (parameter, mixed) = (optimizer.model().parameters()[0].value, dmc.result().mixed);
    let found = [parameter, vmc.result().energy.mean, mixed.step, mixed.energy.mean];
    assert_eq!(
        found,
        [0.9199828395578864, 3.05088460880075, 0.010869767967417383, 2.990558404857669]
    );
}
