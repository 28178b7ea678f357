//! The rows of the methods, the optimiser and the samplers.

use super::defaults;
use crate::keys::Domain::{self, Number, NumberOrAuto, OneOf, Whole, WholeOrAuto};
use crate::keys::Group::{Method, Optimizer, Sampling};
use crate::keys::Preset::{Follows, Is, Sized};
use crate::keys::Span::Log;
use crate::keys::limits::{MAX_EXTENSIONS, MAX_ITERATIONS, MAX_STEPS, MAX_WALKERS};
use crate::keys::{Condition, Key, Row, ScanHint, Unit, Value, Values, Word};
use crate::keys::{only_with, row, unused_with, unused_without, word};
use Scope::{All, Paths, Wavefunctions};

/// The kind of walker that a row is for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Scope {
    All,
    Wavefunctions,
    Paths,
}

impl Scope {
    pub fn holds(self, values: &Values) -> bool {
        self == All || (self == Paths) == (values.word(Key::METHOD) == "pimc")
    }
}

/// For a system whose method decides which of the other rows apply.
pub(super) static ANY_METHOD: Row = Row {
    label: "Method",
    help: "How the energy is found.",
    ..row(Key::METHOD, Method, OneOf(&[VMC, DMC, PIMC]), Is("vmc"))
};

pub(super) static METHOD_ROWS: &[(Scope, Row)] = &[
    (
        Wavefunctions,
        Row {
            label: "Method",
            help: "How the energy is found.",
            ..row(Key::METHOD, Method, OneOf(&[VMC, DMC]), Is("vmc"))
        },
    ),
    only(Key::METHOD, "Method", &[PIMC]),
];

const VMC: Word = word("vmc", "VMC", "Variational Monte Carlo: the energy of the trial function.");
const DMC: Word = word("dmc", "DMC", "Diffusion Monte Carlo: projects the ground state out of it.");
const PIMC: Word = word("pimc", "PIMC", "Path-integral Monte Carlo.");

/// A key for which the path integral leaves no choice.
const fn only(key: Key, label: &'static str, value: &'static [Word]) -> (Scope, Row) {
    let fixed = row(key, Method, OneOf(value), Is(value[0].name));
    (Paths, Row { label, help: value[0].help, ..fixed })
}

const OPTIMIZERS: &[Word] = &[
    word("none", "Off", "Measure at the parameters as they stand."),
    word("descent", "Descent", "Steepest descent, at a learning rate of your choice."),
    word("sr", "SR", "Stochastic reconfiguration, which needs no tuning."),
];
const NEEDS_OPTIMIZER: &[Condition] = &[unused_with(Key::OPTIMIZE, Value::Word("none"))];

pub(super) fn fix(parameters: Domain) -> Row {
    Row {
        label: "Held still",
        help: "The parameters that the optimiser leaves as they are.",
        conditions: NEEDS_OPTIMIZER,
        ..row(Key::FIX, Optimizer, parameters, Is("none"))
    }
}

pub(super) static OPTIMIZER_ROWS: &[(Scope, Row)] = &[
    (
        Wavefunctions,
        Row {
            label: "Optimise",
            help: "Find the best parameters first, then measure afresh at them.",
            ..row(
                Key::OPTIMIZE,
                Method,
                OneOf(OPTIMIZERS),
                Follows(
                    "none; sr with coefficients=none, as jastrow=flex and backflow have at first, and \
                     for a dense or deformed gas",
                    defaults::optimize,
                ),
            )
        },
    ),
    only(Key::OPTIMIZE, "Optimise", &[word("none", "Off", "A path has no parameters.")]),
    (
        Wavefunctions,
        Row {
            label: "Iterations",
            help: "How many times the optimiser measures the gradient and moves. With auto, it \
                   stops when it has converged.",
            conditions: NEEDS_OPTIMIZER,
            slider: Some(Log(5.0, 1000.0)),
            ..row(
                Key::ITERATIONS,
                Optimizer,
                WholeOrAuto(1..=MAX_ITERATIONS),
                Follows("auto; 60 with optimize=descent", defaults::iterations),
            )
        },
    ),
    (
        Wavefunctions,
        Row {
            symbol: "η",
            label: "Learning rate",
            help: "Each iteration moves the parameters by −η times the gradient of the energy.",
            conditions: &[
                unused_with(Key::OPTIMIZE, Value::Word("none")),
                unused_with(Key::OPTIMIZE, Value::Word("sr")),
            ],
            slider: Some(Log(1e-4, 10.0)),
            ..row(
                Key::RATE,
                Optimizer,
                Number(1e-9..=1e4),
                Follows(
                    "0.1/(N ω), for N particles that move with the frequency ω",
                    defaults::rate,
                ),
            )
        },
    ),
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

pub(super) static SAMPLER_ROWS: &[(Scope, Row)] = &[
    (
        Wavefunctions,
        Row {
            label: "Sampler",
            help: "How moves are proposed.",
            implied_by: &[(Key::DT, "drift"), (Key::STEP, "metropolis")],
            conditions: &[only_with(Key::METHOD, Value::Word("dmc"), OneOf(&[DRIFT]))],
            ..row(Key::SAMPLER, Sampling, OneOf(&[DRIFT, METROPOLIS]), Is("drift"))
        },
    ),
    only(Key::SAMPLER, "Sampler", &[METROPOLIS]),
    (
        Wavefunctions,
        Row {
            label: "Moves",
            help: "How many particles a move displaces.",
            ..row(
                Key::MOVES,
                Sampling,
                OneOf(MOVES),
                Follows("one; all with jastrow=backflow", defaults::moves),
            )
        },
    ),
    (
        Paths,
        Row {
            label: "Moves",
            help: "How much of the path a move changes.",
            ..row(
                Key::MOVES,
                Sampling,
                OneOf(PATH_MOVES),
                Follows("staging; one with ends=fixed", defaults::path_moves),
            )
        },
    ),
    (
        All,
        Row {
            symbol: "δ",
            label: "Step",
            help: "Each coordinate moves by up to δ/2 either way. With auto, the warm-up tunes it.",
            unit: Unit::Length,
            conditions: &[
                unused_with(Key::SAMPLER, Value::Word("drift")),
                unused_with(Key::MOVES, Value::Word("staging")),
            ],
            slider: Some(Log(0.01, 100.0)),
            ..row(Key::STEP, Sampling, NumberOrAuto(1e-9..=1e6), Is("auto"))
        },
    ),
    (
        Wavefunctions,
        Row {
            symbol: "Δt",
            label: "Time step",
            help: "The time for which a move drifts and diffuses. In VMC any value gives the right \
               energy, and with auto the warm-up tunes it. In DMC the energy is exact only as it \
               goes to 0, and auto extrapolates to that.",
            unit: Unit::Time,
            conditions: &[unused_with(Key::SAMPLER, Value::Word("metropolis"))],
            slider: Some(Log(0.001, 10.0)),
            ..row(Key::DT, Sampling, NumberOrAuto(1e-9..=1e6), Is("auto"))
        },
    ),
    (
        Wavefunctions,
        Row {
            symbol: "g",
            label: "Population feedback",
            help: "How hard DMC steers its population: E_T = E_ref + g ln(target/population). Weak \
               feedback lets it wander; strong feedback biases the energy. With auto, g is the \
               system's typical excitation energy.",
            unit: Unit::Energy,
            conditions: &[unused_with(Key::METHOD, Value::Word("vmc"))],
            slider: Some(Log(0.01, 100.0)),
            ..row(Key::FEEDBACK, Sampling, NumberOrAuto(0.0..=1e6), Is("auto"))
        },
    ),
    (
        Wavefunctions,
        Row {
            label: "Laplacian",
            help: "How the kinetic energy is computed.",
            ..row(Key::LAPLACIAN, Sampling, OneOf(DERIVATIVES), Is("analytic"))
        },
    ),
    (
        Wavefunctions,
        Row {
            label: "Quantum force",
            help: "How the force 2∇ψ/ψ that drives the drift is computed.",
            conditions: &[unused_with(Key::SAMPLER, Value::Word("metropolis"))],
            ..row(Key::FORCE, Sampling, OneOf(DERIVATIVES), Is("analytic"))
        },
    ),
];

const BY_SIZE: &str = "auto in DMC and for rings, and else by the size of the system";

pub(super) static SIZE_ROWS: &[(Scope, Row)] = &[
    (
        All,
        Row {
            label: "Walkers",
            help: "The number of independent chains; in DMC, the population steered to.",
            slider: Some(Log(1.0, 4096.0)),
            scan: ScanHint::Values("16,64,256"),
            ..row(
                Key::WALKERS,
                Sampling,
                WholeOrAuto(1..=MAX_WALKERS),
                Sized(BY_SIZE, defaults::walkers),
            )
        },
    ),
    (
        All,
        Row {
            label: "Target error",
            help: "The run goes on until the energy's error is below this. A pilot finds how long \
               that takes. With auto, the steps or the effort decide.",
            unit: Unit::Energy,
            slider: Some(Log(1e-6, 1e-2)),
            ..row(Key::TARGET_ERROR, Sampling, NumberOrAuto(1e-12..=1e6), Is("auto"))
        },
    ),
    (
        All,
        Row {
            label: "Steps",
            help: "The measured sweeps of each walker. A sweep offers each particle, or each slice of \
               a path, one move. Four times the steps halve the error.",
            unit: Unit::Sweeps,
            slider: Some(Log(100.0, 1e6)),
            scan: ScanHint::Values("100:100000:7:log"),
            implied_by: &[(Key::EFFORT, "auto")],
            conditions: &[unused_without(Key::TARGET_ERROR, Value::Word("auto"))],
            ..row(Key::STEPS, Sampling, WholeOrAuto(1..=MAX_STEPS), Sized(BY_SIZE, defaults::steps))
        },
    ),
    (
        All,
        Row {
            label: "Effort",
            help: "The work of a run that sizes itself, over the usual. Four times the effort halves \
               the error. A run goes beyond it where less would not be sound.",
            conditions: &[unused_without(Key::STEPS, Value::Word("auto"))],
            slider: Some(Log(0.1, 100.0)),
            ..row(
                Key::EFFORT,
                Sampling,
                Number(1e-3..=1e4),
                Sized("1; less in a scan of over four points", defaults::effort),
            )
        },
    ),
    (
        All,
        Row {
            label: "Continued",
            help: "How often the finished run goes on to four times its length, which halves the error.",
            ..row(Key::EXTEND, Sampling, Whole(0..=MAX_EXTENSIONS), Is("0"))
        },
    ),
    (
        All,
        Row {
            label: "Warm-up",
            help: "The sweeps discarded at first, while the walkers forget where they started. With \
               auto, it lasts until they have settled.",
            unit: Unit::Sweeps,
            slider: Some(Log(10.0, 1e5)),
            ..row(Key::WARMUP, Sampling, WholeOrAuto(0..=MAX_STEPS), Is("auto"))
        },
    ),
    (
        All,
        Row {
            label: "Trace window",
            help: "Each point of the energy's trace is the mean over this many sweeps. It changes no \
               other number. With auto, the trace has at most 640 points.",
            unit: Unit::Sweeps,
            ..row(Key::WINDOW, Sampling, WholeOrAuto(1..=MAX_STEPS), Is("auto"))
        },
    ),
    (
        All,
        Row {
            label: "Seed",
            help: "Chooses the random numbers. The same seed gives the same result everywhere.",
            scan: ScanHint::Values("1:10:10"),
            ..row(Key::SEED, Sampling, Whole(0..=u64::MAX), Is("1"))
        },
    ),
];
