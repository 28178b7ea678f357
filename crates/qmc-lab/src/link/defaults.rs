//! The defaults that follow other keys. Changing one changes what old links mean.

use super::domain::{Value, Values};
use super::key::Key;
use super::number::round;

pub(super) fn dot_jastrow(values: &Values) -> Value {
    // Without a repulsion to cancel, the factor's cusp only spoils an exact state.
    Value::Word(if values.word(Key::Coulomb) == "off" { "none" } else { "pade" })
}

pub(super) fn gamma(values: &Values) -> Value {
    Value::Number(values.number(Key::Gamma).unwrap_or(1.0))
}

pub(super) fn omega(values: &Values) -> Value {
    Value::Number(frequency(values))
}

pub(super) fn tau(values: &Values) -> Value {
    Value::Number(round(100.0 / frequency(values), 3))
}

pub(super) fn optimize(values: &Values) -> Value {
    Value::Word(if values.word(Key::Coefficients) == "none" { "sr" } else { "none" })
}

pub(super) fn iterations(values: &Values) -> Value {
    // With two electrons, the flexible factor's further iterations cost little.
    Value::Whole(if values.has(Key::Coefficients) && particles(values) == 2.0 { 150 } else { 60 })
}

pub(super) fn rate(values: &Values) -> Value {
    Value::Number(round(0.1 / (particles(values) * frequency(values)), 1))
}

pub(super) fn dt(values: &Values) -> Value {
    if is_dmc(values) { Value::Number(dmc_dt(values)) } else { Value::Word("auto") }
}

/// A hundredth of the time in which the system moves; less beside a hard core.
pub(super) fn dmc_dt(values: &Values) -> f64 {
    let share = if values.number(Key::A).is_some_and(|a| a > 0.0) { 0.002 } else { 0.01 };
    round(share / frequency(values).max(values.number(Key::Gamma).unwrap_or(0.0)), 2)
}

/// Enough for every thread of a laptop, as long as each walker still gets a long chain.
pub(super) fn walkers(values: &Values, _points: usize) -> u64 {
    let (chain, least, most) = match is_dmc(values) {
        true => (4 * relaxation_steps(values, dmc_dt(values)), 128, 512),
        false => (2000, 16, 256),
    };
    let affordable = (RUN_NANOSECONDS / sweep_nanoseconds(values)) as u64 / chain;
    1 << affordable.clamp(least, most).ilog2()
}

/// What fills the time of a run with the default walkers. Large scans get less for each point.
pub(super) fn steps(values: &Values, points: usize) -> u64 {
    let share = (4.0 / points as f64).min(1.0);
    let sweep = sweep_nanoseconds(values) * walkers(values, points) as f64;
    let steps = round(share * RUN_NANOSECONDS / sweep, 1) as u64;
    if is_dmc(values) {
        // Blocking needs many times the relaxation time, whatever that costs.
        (2 * steps).max(8 * warmup(values, points))
    } else if moves_single_slices(values) {
        steps.max(2000)
    } else {
        steps.max(400)
    }
}

pub(super) fn warmup(values: &Values, points: usize) -> u64 {
    if is_dmc(values) {
        relaxation_steps(values, values.number(Key::Dt).unwrap_or_else(|| dmc_dt(values)))
    } else if moves_single_slices(values) {
        1000
    } else {
        (steps(values, points) / 10).clamp(200, 2000)
    }
}

fn moves_single_slices(values: &Values) -> bool {
    values.has(Key::Slices) && values.word(Key::Moves) == "one"
}

/// The time that a default run aims at, on one thread of a browser.
const RUN_NANOSECONDS: f64 = 3e9;

/// A fixed model of one walker's sweep in a browser. No clock is read.
fn sweep_nanoseconds(values: &Values) -> f64 {
    let n = particles(values);
    match values.word(Key::System) {
        "oscillator" => 15.0 * (values.whole(Key::Slices) * values.whole(Key::Dim)) as f64,
        "bosons" => n * (20.0 + 10.0 * n),
        _ if values.has(Key::Coefficients) => n * (40.0 * n + 12.0 * n * n),
        _ => n * (15.0 + 7.0 * n + 0.2 * n * n),
    }
}

/// The DMC steps in which excited states die away: five of the system's own times.
fn relaxation_steps(values: &Values, dt: f64) -> u64 {
    // An atom's gap is small beside the frequency of its inner motion.
    let times = if values.has(Key::Kappa) { 10.0 } else { 5.0 };
    round(times / (frequency(values) * dt), 1).clamp(200.0, 100_000.0) as u64
}

/// The system's frequency: ω, or Z²/4 for two electrons around a nucleus.
fn frequency(values: &Values) -> f64 {
    values.number(Key::Omega).or(values.number(Key::Z).map(|z| z * z / 4.0)).unwrap_or(1.0)
}

fn particles(values: &Values) -> f64 {
    values.number(Key::N).unwrap_or(if values.has(Key::Z) { 2.0 } else { 1.0 })
}

pub(super) fn is_dmc(values: &Values) -> bool {
    values.word(Key::Method) == "dmc"
}
