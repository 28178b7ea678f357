//! The defaults of the methods, which follow a system's pace.

use crate::keys::limits::MAX_STEPS;
use crate::keys::number::round;
use crate::keys::{Key, Method, Value, Values};
use crate::systems::{self, Pace};
use qmc_core::{Moves, OptimizerSettings, Settings};
use std::cell::LazyCell;

/// The time that a default run aims at, on one thread of a browser.
const RUN_NANOSECONDS: f64 = 3e9;

fn pace(values: &Values) -> Pace {
    systems::of(values).pace(values)
}

pub(super) fn optimize(values: &Values) -> Value {
    let is_rough =
        values.word(Key::COEFFICIENTS) == "none" || systems::of(values).has_rough_default(values);
    Value::Word(if is_rough { "sr" } else { "none" })
}

/// Descent is there to be watched, whether it converges or not.
pub(super) fn iterations(values: &Values) -> Value {
    match values.word(Key::OPTIMIZE) {
        "descent" => Value::Whole(OptimizerSettings::default().iterations),
        _ => Value::Word("auto"),
    }
}

/// Those after which `auto` first looks whether the optimiser has converged.
pub(crate) fn first_iterations(values: &Values) -> u64 {
    match values.has(Key::COEFFICIENTS) {
        // With two electrons, further iterations cost little.
        true if pace(values).particles == 2 => 150,
        true => 60,
        false => 32,
    }
}

pub(super) fn rate(values: &Values) -> Value {
    let Pace { particles, frequency, .. } = pace(values);
    Value::Number(round(0.1 / (particles as f64 * frequency), 1).clamp(1e-9, 1e4))
}

/// With backflow, one electron's move costs as much as that of all.
pub(super) fn moves(values: &Values) -> Value {
    Value::Word(if values.has_backflow() { "all" } else { "one" })
}

pub(super) fn path_moves(values: &Values) -> Value {
    Value::Word(if values.has_fixed_ends() { "one" } else { "staging" })
}

/// With two digits, to keep the link short.
pub(crate) fn dmc_step(values: &Values) -> f64 {
    round(pace(values).dmc_step, 2)
}

pub(super) fn walkers(values: &Values, _points: usize) -> Value {
    unless_planned(values, |size| size.walkers())
}

pub(super) fn steps(values: &Values, points: usize) -> Value {
    unless_planned(values, |size| size.steps(share(points)))
}

pub(super) fn effort(_: &Values, points: usize) -> Value {
    Value::Number(round(share(points), 2))
}

/// Large scans get less work for each point.
fn share(points: usize) -> f64 {
    (4.0 / points as f64).min(1.0)
}

/// The plan sizes DMC and rings.
fn unless_planned(values: &Values, rule: impl Fn(RunSize) -> u64) -> Value {
    match values.method() {
        Method::Dmc => Value::Word("auto"),
        Method::Pimc if !values.has_fixed_ends() => Value::Word("auto"),
        _ => Value::Whole(rule(RunSize::of(values))),
    }
}

/// `walkers`, `warmup` and `steps`, with a rule of thumb in the place of each `auto`.
pub(crate) fn run_size(values: &Values) -> [u64; 3] {
    let (size, effort) = (LazyCell::new(|| RunSize::of(values)), values.number_or_one(Key::EFFORT));
    let given = |key| values.number(key).map(|_| values.whole(key));
    let steps = given(Key::STEPS).unwrap_or_else(|| size.steps(effort).min(MAX_STEPS));
    [
        given(Key::WALKERS).unwrap_or_else(|| size.walkers()),
        given(Key::WARMUP).unwrap_or_else(|| size.warmup(steps)),
        steps,
    ]
}

/// Roughly what a run's measurement takes, by the core's cost model.
pub(crate) fn run_nanoseconds(values: &Values) -> f64 {
    let [walkers, warmup, steps] = run_size(values).map(|number| number as f64);
    walkers * (warmup + steps) * RunSize::of(values).sweep_nanoseconds
}

/// What the default size of a run is reckoned from.
struct RunSize<'a> {
    values: &'a Values,
    pace: Pace,
    sweep_nanoseconds: f64,
}

impl<'a> RunSize<'a> {
    fn of(values: &'a Values) -> Self {
        let pace = pace(values);
        let mut settings = Settings::default();
        settings.moves = if values.word(Key::MOVES) == "all" { Moves::All } else { Moves::One };
        let by_cost_model = || match systems::of(values).physics(values) {
            Ok(physics) => physics.sweep_nanoseconds(&settings),
            // The link will be refused, so any figure does.
            Err(_) => 1000.0,
        };
        Self {
            values,
            pace,
            sweep_nanoseconds: pace.sweep_nanoseconds.unwrap_or_else(by_cost_model),
        }
    }

    /// Enough for every thread of a laptop, as long as each walker still gets a long chain.
    fn walkers(&self) -> u64 {
        let (chain, least, most) = match self.values.method() {
            Method::Dmc => {
                let least = self.pace.fewest_dmc_walkers;
                (4 * self.decay_steps(None), least, least.max(512))
            }
            _ => (2000, self.pace.fewest_walkers, 256),
        };
        let affordable = (RUN_NANOSECONDS / self.sweep_nanoseconds) as u64 / chain;
        1 << affordable.clamp(least, most).ilog2()
    }

    /// What fills this `share` of the time of a run with the default walkers.
    fn steps(&self, share: f64) -> u64 {
        let sweep_of_all = self.sweep_nanoseconds * self.walkers() as f64;
        let steps = round(share * RUN_NANOSECONDS / sweep_of_all, 1) as u64;
        match self.values.method() {
            // Blocking needs many times the decay time, whatever that costs.
            Method::Dmc => (2 * steps).max(8 * self.warmup(steps)),
            _ if self.moves_single_slices() => steps.max(2000),
            _ => steps.max(400),
        }
    }

    fn warmup(&self, steps: u64) -> u64 {
        match self.values.method() {
            Method::Dmc => self.decay_steps(self.values.number(Key::DT)),
            _ if self.moves_single_slices() => 1000,
            _ => (steps / 10).clamp(200, 2000),
        }
    }

    fn moves_single_slices(&self) -> bool {
        self.values.method() == Method::Pimc && self.values.word(Key::MOVES) == "one"
    }

    /// The DMC steps of `dt`, or of the default, in which excited states die away.
    fn decay_steps(&self, dt: Option<f64>) -> u64 {
        let dt = dt.unwrap_or_else(|| dmc_step(self.values));
        round(self.pace.decay_time / (self.pace.frequency * dt), 1).clamp(200.0, 100_000.0) as u64
    }
}
