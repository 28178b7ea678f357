//! The rows of the methods, the optimiser and the samplers.

use super::Group::{Method, Optimizer, Sampling};
use super::Preset::{Follows, Is, Sized};
use super::Span::Log;
use super::{Condition, EVERY_SYSTEM, Row, Unit, WITH_TRIAL_FUNCTION};
use super::{only_with, row, unused_with};
use crate::link::defaults;
use crate::link::domain::Domain::{Number, NumberOrAuto, OneOf, SomeOf, Whole, WholeOrAuto};
use crate::link::domain::{Value, Word, word};
use crate::link::key::Key;
use crate::link::limits::{MAX_ITERATIONS, MAX_STEPS, MAX_WALKERS};

/// Comes before the systems' rows, because a trial function's defaults depend on it.
pub(super) static METHOD_ROWS: &[Row] = &[
    Row {
        label: "Method",
        help: "How the energy is found.",
        ..row(Key::Method, WITH_TRIAL_FUNCTION, Method, OneOf(METHODS), Is("vmc"))
    },
    only(Key::Method, "Method", &[word("pimc", "PIMC", "Path-integral Monte Carlo.")]),
];

pub(super) static ALL: &[&[Row]] = &[OPTIMIZER_ROWS, SAMPLER_ROWS, SIZE_ROWS];

const METHODS: &[Word] = &[
    word("vmc", "VMC", "Variational Monte Carlo: the energy of the trial function."),
    word("dmc", "DMC", "Diffusion Monte Carlo: projects the ground state out of it."),
];

/// A key for which the path integral leaves no choice.
const fn only(key: Key, label: &'static str, value: &'static [Word]) -> Row {
    let fixed = row(key, &["oscillator"], Method, OneOf(value), Is(value[0].name));
    Row { label, help: value[0].help, ..fixed }
}

const OPTIMIZERS: &[Word] = &[
    word("none", "Off", "Measure at the parameters as they stand."),
    word("descent", "Descent", "Steepest descent, at a learning rate of your choice."),
    word("sr", "SR", "Stochastic reconfiguration, which needs no tuning."),
];
const NEEDS_OPTIMIZER: &[Condition] = &[unused_with(Key::Optimize, Value::Word("none"))];

const fn fix(systems: &'static [&'static str], parameters: &'static [&'static str]) -> Row {
    Row {
        label: "Held still",
        help: "The parameters that the optimiser leaves as they are.",
        conditions: NEEDS_OPTIMIZER,
        ..row(Key::Fix, systems, Optimizer, SomeOf(parameters), Is("none"))
    }
}

static OPTIMIZER_ROWS: &[Row] = &[
    Row {
        label: "Optimise",
        help: "Find the best parameters first, then measure afresh at them.",
        ..row(
            Key::Optimize,
            WITH_TRIAL_FUNCTION,
            Method,
            OneOf(OPTIMIZERS),
            Follows("none; sr with jastrow=flex and no coefficients", defaults::optimize),
        )
    },
    only(Key::Optimize, "Optimise", &[word("none", "Off", "A path has no parameters.")]),
    Row {
        label: "Iterations",
        help: "How many times the optimiser measures the gradient and moves.",
        conditions: NEEDS_OPTIMIZER,
        slider: Some(Log(5.0, 1000.0)),
        ..row(
            Key::Iterations,
            WITH_TRIAL_FUNCTION,
            Optimizer,
            Whole(1..=MAX_ITERATIONS),
            Follows("60; 150 for two electrons with jastrow=flex", defaults::iterations),
        )
    },
    Row {
        symbol: "η",
        label: "Learning rate",
        help: "Each iteration moves the parameters by −η times the gradient of the energy.",
        conditions: &[
            unused_with(Key::Optimize, Value::Word("none")),
            unused_with(Key::Optimize, Value::Word("sr")),
        ],
        slider: Some(Log(1e-4, 10.0)),
        ..row(
            Key::Rate,
            WITH_TRIAL_FUNCTION,
            Optimizer,
            Number(1e-9..=1e4),
            Follows("0.1/n; for a dot, over omega too", defaults::rate),
        )
    },
    fix(&["dot"], &["alpha", "beta", "coefficients"]),
    fix(&["helium"], &["kappa", "beta", "alpha", "coefficients"]),
    fix(&["hydrogen"], &["kappa"]),
    fix(&["bosons"], &["alpha", "beta"]),
];

const DRIFT: Word =
    word("drift", "Drift", "Importance sampling: moves drift towards where ψ is large.");
const METROPOLIS: Word = word("metropolis", "Metropolis", "Uniform moves, blind to ψ.");
const MOVES: &[Word] = &[
    word("one", "One at a time", "Each particle's move is accepted or rejected by itself."),
    word("all", "All at once", "All particles move together, or none does."),
];
const PATH_MOVES: &[Word] = &[
    word("one", "One slice", "A move displaces one slice. Fine slices then relax very slowly."),
    word("staging", "Staging", "A move redraws a stretch of the path, whose length is tuned."),
];
const DERIVATIVES: &[Word] = &[
    word("analytic", "Analytic", "From the formula."),
    word("numeric", "Numeric", "By central differences: slower, with the same energy."),
];

static SAMPLER_ROWS: &[Row] = &[
    Row {
        label: "Sampler",
        help: "How moves are proposed.",
        implied_by: &[(Key::Dt, "drift"), (Key::Step, "metropolis")],
        conditions: &[only_with(Key::Method, Value::Word("dmc"), OneOf(&[DRIFT]))],
        ..row(Key::Sampler, WITH_TRIAL_FUNCTION, Sampling, OneOf(&[DRIFT, METROPOLIS]), Is("drift"))
    },
    only(Key::Sampler, "Sampler", &[METROPOLIS]),
    Row {
        label: "Moves",
        help: "How many particles a move displaces.",
        ..row(Key::Moves, WITH_TRIAL_FUNCTION, Sampling, OneOf(MOVES), Is("one"))
    },
    Row {
        label: "Moves",
        help: "How much of the path a move changes.",
        ..row(Key::Moves, &["oscillator"], Sampling, OneOf(PATH_MOVES), Is("one"))
    },
    Row {
        symbol: "δ",
        label: "Step",
        help: "Each coordinate moves by up to δ/2 either way. With auto, the warm-up tunes it.",
        unit: Unit::Length,
        conditions: &[
            unused_with(Key::Sampler, Value::Word("drift")),
            unused_with(Key::Moves, Value::Word("staging")),
        ],
        slider: Some(Log(0.01, 100.0)),
        ..row(Key::Step, EVERY_SYSTEM, Sampling, NumberOrAuto(1e-9..=1e6), Is("auto"))
    },
    Row {
        symbol: "Δt",
        label: "Time step",
        help: "The time for which a move drifts and diffuses. In VMC any value gives the right \
               energy, and with auto the warm-up tunes it. In DMC the energy is exact only as it \
               goes to 0.",
        unit: Unit::Time,
        conditions: &[unused_with(Key::Sampler, Value::Word("metropolis"))],
        slider: Some(Log(0.001, 10.0)),
        ..row(
            Key::Dt,
            WITH_TRIAL_FUNCTION,
            Sampling,
            NumberOrAuto(1e-9..=1e6),
            Follows(
                "auto, which in DMC is 0.01/omega for dots, 0.04/z² for helium, 0.01 for hydrogen \
                 and 0.01/max(1, gamma) for bosons, or a fifth of that with a hard core",
                defaults::dt,
            ),
        )
    },
    Row {
        symbol: "g",
        label: "Population feedback",
        help: "How hard DMC steers its population: E_T = E_ref + g ln(target/population). Weak \
               feedback lets it wander; strong feedback biases the energy. With auto, g is the \
               system's typical excitation energy.",
        unit: Unit::Energy,
        conditions: &[unused_with(Key::Method, Value::Word("vmc"))],
        slider: Some(Log(0.01, 100.0)),
        ..row(Key::Feedback, WITH_TRIAL_FUNCTION, Sampling, NumberOrAuto(0.0..=1e6), Is("auto"))
    },
    Row {
        label: "Laplacian",
        help: "How the kinetic energy is computed.",
        ..row(Key::Laplacian, WITH_TRIAL_FUNCTION, Sampling, OneOf(DERIVATIVES), Is("analytic"))
    },
    Row {
        label: "Quantum force",
        help: "How the force 2∇ψ/ψ that drives the drift is computed.",
        conditions: &[unused_with(Key::Sampler, Value::Word("metropolis"))],
        ..row(Key::Force, WITH_TRIAL_FUNCTION, Sampling, OneOf(DERIVATIVES), Is("analytic"))
    },
];

const BY_SIZE: &str = "by the size of the system";

static SIZE_ROWS: &[Row] = &[
    Row {
        label: "Walkers",
        help: "The number of independent chains; in DMC, the population steered to.",
        slider: Some(Log(1.0, 4096.0)),
        ..row(
            Key::Walkers,
            EVERY_SYSTEM,
            Sampling,
            Whole(1..=MAX_WALKERS),
            Sized(BY_SIZE, defaults::walkers),
        )
    },
    Row {
        label: "Steps",
        help: "The measured sweeps of each walker. A sweep offers each particle, or each slice of \
               a path, one move. Four times the steps halve the error.",
        unit: Unit::Sweeps,
        slider: Some(Log(100.0, 1e6)),
        ..row(
            Key::Steps,
            EVERY_SYSTEM,
            Sampling,
            Whole(1..=MAX_STEPS),
            Sized(BY_SIZE, defaults::steps),
        )
    },
    Row {
        label: "Warm-up",
        help: "The sweeps discarded at first, while the walkers forget where they started.",
        unit: Unit::Sweeps,
        slider: Some(Log(10.0, 1e5)),
        ..row(
            Key::Warmup,
            EVERY_SYSTEM,
            Sampling,
            Whole(0..=MAX_STEPS),
            Sized(BY_SIZE, defaults::warmup),
        )
    },
    Row {
        label: "Trace window",
        help: "Each point of the energy's trace is the mean over this many sweeps. It changes no \
               other number. With auto, the trace has at most 640 points.",
        unit: Unit::Sweeps,
        ..row(Key::Window, EVERY_SYSTEM, Sampling, WholeOrAuto(1..=MAX_STEPS), Is("auto"))
    },
    Row {
        label: "Seed",
        help: "Chooses the random numbers. The same seed gives the same result everywhere.",
        ..row(Key::Seed, EVERY_SYSTEM, Sampling, Whole(0..=u64::MAX), Is("1"))
    },
];
