//! The smallest wavefunction that meets the interface: ψ = exp(−a Σ x²/2) on a line, in large packs.
//! It shows that the methods need nothing else of a wavefunction, and, given a fault, that the suite
//! notices.

use super::{driver::Subject, suite::failures};
use crate::lanes::{Backend, Lanes, Mask, Vector};
use crate::problem::{Problem, Term};
use crate::wavefunction::{
    Amplitude, Cloud, ConditionalPsi, Cost, Factor, Factors, Laplacian, Order, Pack, Wavefunction,
};
use crate::{Dmc, Error, Estimate, Executor, Job, Optimizer, OptimizerSettings, Parameter};
use crate::{Serial, Settings, Simulation, Spins, Vmc};
use alloc::{vec, vec::Vec};

const PARTICLES: usize = 3;

#[derive(Clone)]
struct Gaussian {
    a: f64,
    /// The name of the check that should fail, if any.
    fault: &'static str,
}

impl Gaussian {
    /// 1, or slightly more if this is the fault.
    fn slip(&self, check: &str) -> f64 {
        if self.fault == check { 1.0001 } else { 1.0 }
    }
}

pub fn subject(a: f64, fault: &'static str) -> Subject {
    let mut problem = Problem::new(1, PARTICLES, vec![Term::Trap { frequencies: [1.0; 3] }], 1.0);
    problem.spins = (fault == "exchange").then_some(Spins::balanced(PARTICLES));
    Subject::new(problem, Gaussian { a, fault })
}

impl Wavefunction<1> for Gaussian {
    const WANTS_LARGE_PACKS: bool = true;

    type Pack<'a, B: Backend> = Walkers<'a, B>;

    fn pack<B: Backend>(&self) -> Walkers<'_, B> {
        Walkers {
            wavefunction: self,
            positions: vec![Vector::zero(); PARTICLES],
            squares: Lanes::zero(),
        }
    }

    fn parameters(&self) -> Vec<Parameter> {
        vec![Parameter::new("a", self.a, 0.1..=10.0)]
    }

    fn with_parameters(&self, values: &[f64]) -> Self {
        Self { a: values[0], ..*self }
    }

    fn validate(&self) -> Result<(), Error> {
        Ok(())
    }

    fn cloud(&self) -> Cloud {
        Cloud::gaussian(1.0 / libm::sqrt(self.a))
    }

    fn cost(&self) -> Cost {
        Cost { sweep_nanoseconds: 300.0, scratch_bytes: 100_000, ..Cost::default() }
    }

    fn factors(&self, coordinates: &[f64]) -> Factors {
        let (a, squares) = (self.a, coordinates.iter().map(|x| x * x).sum::<f64>());
        let gradient = coordinates.iter().map(|x| -a * x).collect();
        let curvature = a * (a * squares - PARTICLES as f64);
        let one_body = Factor { log: -0.5 * a * squares, gradient, curvature };
        Factors { one_body, slater: None, jastrow: None, shifted: None }
    }
}

struct Walkers<'a, B> {
    wavefunction: &'a Gaussian,
    positions: Vec<Vector<B, 1>>,
    /// Σ x², which a move updates.
    squares: Lanes<B>,
}

impl<B: Backend> Pack<B, 1> for Walkers<'_, B> {
    fn positions(&self) -> &[Vector<B, 1>] {
        &self.positions
    }

    fn place(&mut self, arrange: impl FnOnce(&mut [Vector<B, 1>])) {
        arrange(&mut self.positions);
        self.squares = self.positions.iter().fold(Lanes::zero(), |sum, x| sum + x.norm_squared());
        if self.wavefunction.fault == "lanes" && self.squares.values()[0].is_nan() {
            self.squares = Lanes::zero();
        }
    }

    fn conditional(&mut self, particle: usize, order: Order) -> ConditionalPsi<B, 1> {
        self.propose(particle, self.positions[particle], order)
    }

    fn propose(
        &mut self,
        particle: usize,
        position: Vector<B, 1>,
        order: Order,
    ) -> ConditionalPsi<B, 1> {
        let log =
            -0.5 * self.wavefunction.a * self.wavefunction.slip("ratios") * position.norm_squared();
        let gradient =
            position * if order == Order::Gradient { -self.wavefunction.a } else { f64::NAN };
        ConditionalPsi {
            particle,
            position,
            factor: Lanes::splat(1.0),
            log,
            gradient,
            allowed: Mask::all(),
        }
    }

    fn accept(&mut self, proposed: &ConditionalPsi<B, 1>, accepted: Mask<B>) {
        let position = &mut self.positions[proposed.particle];
        let growth = proposed.position.norm_squared() - position.norm_squared();
        self.squares += accepted.keep(growth * self.wavefunction.slip("updates"));
        *position = Vector::select(accepted, proposed.position, *position);
    }

    fn amplitude(&mut self) -> Amplitude<B> {
        Amplitude { log: -0.5 * self.wavefunction.a * self.squares, ..Amplitude::one() }
    }

    fn laplacian(&mut self) -> Laplacian<B> {
        let a = self.wavefunction.a * self.wavefunction.slip("derivatives");
        Laplacian {
            value: a * (a * self.squares - PARTICLES as f64),
            squared_gradient: None,
            pairs: None,
        }
    }

    fn parameter_derivatives(&mut self, derivatives: &mut [Lanes<B>]) {
        derivatives[0] = -0.5 * self.wavefunction.slip("parameters") * self.squares;
    }
}

#[test]
fn each_fault_fails_its_own_check_and_no_other() {
    for fault in ["derivatives", "parameters", "ratios", "updates", "lanes", "exchange"] {
        let failed: Vec<_> = failures(&subject(0.8, fault)).iter().map(|found| found.0).collect();
        assert_eq!(failed, [fault]);
    }
}

#[test]
fn every_method_runs_on_it() {
    #[track_caller]
    fn assert_is(found: Estimate, exact: f64) {
        assert!((found.mean - exact).abs() < 4.0 * found.error && found.error < 3e-3, "{found:?}");
    }
    let model = subject(0.8, "").model;
    let settings = Settings { walkers: 100, warmup: 500, steps: 4000, ..Settings::default() };

    let mut vmc = Vmc::new(&model, &settings).unwrap();
    vmc.run(&Serial);
    assert_is(vmc.result().energy, 0.75 * (0.8 + 1.0 / 0.8));

    let mut dmc = Dmc::new(&model, &Settings { steps: 20_000, ..settings.clone() }).unwrap();
    dmc.run(&Serial);
    assert_is(dmc.result().mixed.energy, 1.5);

    let mut optimizer = Optimizer::new(&model, &settings, &OptimizerSettings::default()).unwrap();
    optimizer.run(&Serial);
    assert!((optimizer.model().parameters()[0].value - 1.0).abs() < 1e-6);
}

#[test]
fn jobs_get_whole_packs_and_change_no_bit() {
    struct Three;
    impl Executor for Three {
        fn width(&self) -> usize {
            3
        }

        fn execute(&self, jobs: &mut [&mut dyn Job]) {
            // In packs of eight, 60 walkers would be shared among all three.
            assert_eq!(jobs.len(), 2);
            Serial.execute(jobs);
        }
    }
    let settings = Settings { walkers: 60, warmup: 200, steps: 400, ..Settings::default() };
    let [alone, shared] = [&Serial as &dyn Executor, &Three].map(|executor| {
        let mut vmc = Vmc::new(&subject(0.8, "").model, &settings).unwrap();
        vmc.run(executor);
        vmc.result()
    });
    assert_eq!(alone, shared);
}
