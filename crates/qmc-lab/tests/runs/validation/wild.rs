//! Seeded links with wild but accepted settings, for every system and method with exact values.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

pub const FAMILIES: [&str; 12] = [
    "free dots, VMC",
    "free dots, DMC",
    "two-electron dots, VMC",
    "two-electron dots, DMC",
    "helium and its ions, VMC",
    "helium and its ions, DMC",
    "hydrogen, VMC",
    "hydrogen, DMC",
    "ideal bosons, VMC",
    "ideal bosons, DMC",
    "paths, one slice",
    "paths, staging",
];

pub struct Dice(Xoshiro256PlusPlus);

impl Dice {
    pub fn new(seed: usize) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed as u64))
    }

    /// Evenly in the logarithm, to three digits.
    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        let value = low * libm::pow(high / low, self.0.random());
        format!("{value:.2e}").parse().unwrap()
    }

    fn whole(&mut self, low: f64, high: f64) -> f64 {
        self.between(low, high).round()
    }

    pub fn chance(&mut self, probability: f64) -> bool {
        self.0.random_bool(probability)
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.0.random_range(0..choices.len())]
    }

    /// A factor that spoils a trial parameter: not at all, a little, or badly.
    fn spoiler(&mut self) -> f64 {
        let most = self.pick(&[1.0, 1.15, 1.15, 1.6, 4.0]);
        self.between(1.0 / most, most)
    }
}

/// A system's keys, the time in which it moves, and the rough cost of a sweep in nanoseconds.
struct Problem {
    keys: String,
    time: f64,
    cost: f64,
}

/// The link of run number `index`, which belongs to family `index` modulo their number.
pub fn link(index: usize) -> String {
    let dice = &mut Dice::new(index);
    let (kind, is_second) = (index % FAMILIES.len() / 2, index % 2 == 1);
    let is_dmc = is_second && kind < 5;
    let Problem { mut keys, time, cost } = match kind {
        0 => free_dot(dice),
        1 => two_electrons(dice, is_dmc),
        2 => helium(dice, is_dmc),
        3 => Problem {
            keys: format!("system=hydrogen&kappa={}", dice.spoiler()),
            time: 1.0,
            cost: 25.0,
        },
        4 => bosons(dice),
        _ => path(dice),
    };
    keys += &match (kind, is_second) {
        (5, true) => "&moves=staging".into(),
        (5, false) if dice.chance(0.6) => String::new(),
        (5, false) => format!("&step={}", dice.between(0.03, 30.0) * time.sqrt()),
        (_, true) => diffusion(dice, time),
        (_, false) => sampling(dice, time),
    };

    // The time is shared in any way between walkers and steps. A small bias needs a long run to
    // show, so some take seconds.
    let nanoseconds = dice.between(3e6, 3e8) * if dice.chance(0.1) { 8.0 } else { 1.0 };
    let sweeps = nanoseconds / cost / if is_dmc { 2.0 } else { 1.0 };
    let walkers = dice.whole(1.0, (sweeps / if is_dmc { 300.0 } else { 30.0 }).clamp(1.0, 4000.0));
    let steps = (sweeps / walkers).ceil();
    let warmup = if dice.chance(0.1) { 0.0 } else { dice.whole(0.01 * steps, steps) };
    format!("{keys}&walkers={walkers}&steps={steps}&warmup={warmup}&seed={index}")
}

fn sampling(dice: &mut Dice, time: f64) -> String {
    let mut keys = match dice.pick(&["drift", "metropolis", "dt", "dt", "step", "step"]) {
        "dt" => format!("&dt={}", dice.between(1e-4, 30.0) * time),
        "step" => format!("&step={}", dice.between(0.01, 30.0) * time.sqrt()),
        sampler => format!("&sampler={sampler}"),
    };
    let rare = ["&moves=all", "&laplacian=numeric", "&optimize=sr&iterations=5"];
    for (key, probability) in rare.into_iter().zip([0.25, 0.1, 0.1]) {
        keys += if dice.chance(probability) { key } else { "" };
    }
    keys
}

fn diffusion(dice: &mut Dice, time: f64) -> String {
    let mut keys = format!("&method=dmc&dt={}", dice.between(1e-3, 1.0) * time);
    if dice.chance(0.2) {
        keys += &format!("&feedback={}", dice.between(0.01, 100.0) / time);
    }
    keys + if dice.chance(0.15) { "&moves=all" } else { "" }
}

fn free_dot(dice: &mut Dice) -> Problem {
    let (dim, n) = dice.pick(&[(2, 2.0), (2, 6.0), (2, 12.0), (2, 20.0), (3, 2.0), (3, 8.0)]);
    let (omega, alpha) = (dice.between(0.01, 10.0), dice.spoiler());
    let keys = format!("coulomb=off&dim={dim}&n={n}&omega={omega}&alpha={alpha}");
    Problem { keys, time: 1.0 / omega, cost: n * (20.0 + n) }
}

fn two_electrons(dice: &mut Dice, is_dmc: bool) -> Problem {
    let (dim, solved) = dice.pick(&[(2, 1.0), (3, 0.5)]);
    let omega = if is_dmc { solved } else { dice.between(0.01, 10.0) };
    let jastrow = match dice.chance(0.15) {
        true => "jastrow=none".into(),
        false => format!("beta={}", 0.35 * omega.cbrt() * dice.spoiler()),
    };
    let keys = format!("dim={dim}&omega={omega}&alpha={}&{jastrow}", dice.spoiler());
    Problem { keys, time: 1.0 / omega, cost: 45.0 }
}

fn helium(dice: &mut Dice, is_dmc: bool) -> Problem {
    let z = if is_dmc { dice.pick(&[1.0, 2.0, 2.0, 3.0]) } else { dice.between(1.0, 10.0) };
    let jastrow = match dice.chance(0.15) {
        true => "jastrow=none".into(),
        false => format!("beta={}&alpha={}", 0.5 * dice.spoiler(), 0.1 * z * dice.spoiler()),
    };
    let keys = format!("system=helium&z={z}&kappa={}&{jastrow}", (z * dice.spoiler()).min(20.0));
    Problem { keys, time: 1.0 / (z * z), cost: 50.0 }
}

fn bosons(dice: &mut Dice) -> Problem {
    let (dim, n) = (dice.pick(&[1, 2, 3]), dice.whole(1.0, 100.0));
    let mut keys = format!("system=bosons&dim={dim}&n={n}&alpha={}", 0.5 * dice.spoiler());
    if dim == 3 && dice.chance(0.5) {
        let gamma = dice.between(0.05, 20.0);
        keys += &format!("&gamma={gamma}&beta={}", gamma * dice.spoiler());
    }
    Problem { keys, time: 1.0, cost: n * (20.0 + n / 2.0) }
}

/// Its `time` is that of a slice, or of the oscillation if that is shorter.
fn path(dice: &mut Dice) -> Problem {
    let (omega, slices) = (dice.between(0.1, 10.0), dice.whole(2.0, 10_000.0));
    let tau = dice.between(0.3, 300.0) / omega;
    let mut keys = format!("system=oscillator&ends=fixed&omega={omega}&tau={tau}&slices={slices}");
    if dice.chance(0.3) {
        keys += &format!("&omega_y={}", omega * dice.between(0.1, 10.0));
    }
    Problem { keys, time: (tau / slices).min(1.0 / omega), cost: 20.0 + 8.0 * slices }
}
