//! The rows of each system and its trial function.

use super::Group::{System, Trial};
use super::Preset::{Follows, Is};
use super::Span::{AroundDefault, Linear, Log};
use super::{Condition, Row, Unit, only_with, row, unused_with};
use crate::link::domain::Domain::{Listed, Number, Numbers, OneOf, Whole};
use crate::link::domain::{Value, Word, word};
use crate::link::key::Key;
use crate::link::limits::MAX_SLICES;
use crate::link::{defaults, optima};
use qmc_core::{Bosons, Dot, Helium, Hydrogen, Jastrow};

pub(super) static ALL: &[&[Row]] =
    &[DOT_ROWS, HELIUM_ROWS, FLEX_ROWS, HYDROGEN_ROWS, BOSON_ROWS, OSCILLATOR_ROWS];

const DOT: &[&str] = &["dot"];
const HELIUM: &[&str] = &["helium"];
const BOSONS: &[&str] = &["bosons"];
const OSCILLATOR: &[&str] = &["oscillator"];

const OPTIMUM: &str = "near the optimum";
const NEEDS_JASTROW: &[Condition] = &[unused_with(Key::Jastrow, Value::Word("none"))];
const NEEDS_Z_AXIS: &[Condition] =
    &[unused_with(Key::Dim, Value::Whole(1)), unused_with(Key::Dim, Value::Whole(2))];

const JASTROWS: &[Word] = &[
    word("pade", "Padé", "A two-parameter factor that keeps electrons apart."),
    word("none", "None", "No correlation beyond the Pauli principle."),
    word("flex", "Flexible", "The Padé factor with polynomial terms, found by the optimiser."),
];
const JASTROW_HELP: &str = "The factor of the trial function that correlates the electrons.";

static DOT_ROWS: &[Row] = &[
    Row {
        label: "Dimensions",
        help: "A flat dot or a spherical one.",
        ..row(Key::Dim, DOT, System, Listed(&[2, 3]), Is("2"))
    },
    Row {
        symbol: "N",
        label: "Electrons",
        help: "The number of electrons. They fill whole shells, half of them with each spin.",
        conditions: &[
            only_with(Key::Dim, Value::Whole(2), Listed(&[2, 6, 12, 20, 30, 42, 56])),
            only_with(Key::Dim, Value::Whole(3), Listed(&[2, 8, 20, 40])),
        ],
        ..row(Key::N, DOT, System, Listed(&[2, 6, 8, 12, 20, 30, 40, 42, 56]), Is("2"))
    },
    Row {
        symbol: "ω",
        label: "Trap frequency",
        help: "The strength of the trap. The weaker it is, the more the repulsion matters.",
        unit: Unit::Energy,
        slider: Some(Log(0.01, 10.0)),
        ..row(Key::Omega, DOT, System, Number(Dot::OMEGA), Is("1"))
    },
    Row {
        label: "Coulomb repulsion",
        help: "Whether the electrons repel each other.",
        ..row(Key::Coulomb, DOT, System, OneOf(COULOMB), Is("on"))
    },
    Row {
        label: "Jastrow factor",
        help: JASTROW_HELP,
        implied_by: &[(Key::Coefficients, "flex"), (Key::Beta, "pade")],
        ..row(
            Key::Jastrow,
            DOT,
            Trial,
            OneOf(JASTROWS),
            Follows("pade; none with coulomb=off", defaults::dot_jastrow),
        )
    },
    Row {
        symbol: "α",
        label: "Orbital scale",
        help: "The orbitals are those of a trap of frequency αω. Below 1, they spread out.",
        slider: Some(Linear(0.2, 1.6, 0.001)),
        ..row(Key::Alpha, DOT, Trial, Number(Dot::ALPHA), Follows(OPTIMUM, optima::dot_alpha))
    },
    Row {
        symbol: "β",
        label: "Jastrow range",
        help: "The Jastrow factor levels off beyond a distance of about 1/β.",
        unit: Unit::InverseLength,
        conditions: NEEDS_JASTROW,
        slider: Some(AroundDefault),
        ..row(Key::Beta, DOT, Trial, Number(Dot::BETA), Follows(OPTIMUM, optima::dot_beta))
    },
];

const COULOMB: &[Word] = &[
    word("on", "On", "Electrons repel each other as 1/r."),
    word("off", "Off", "Free electrons in the trap, for which the energy is known exactly."),
];

static HELIUM_ROWS: &[Row] = &[
    Row {
        symbol: "Z",
        label: "Nuclear charge",
        help: "1 is the hydride ion, 2 is helium, 3 is Li⁺, and so on.",
        slider: Some(Linear(1.0, 10.0, 1.0)),
        ..row(Key::Z, HELIUM, System, Number(Helium::Z), Is("2"))
    },
    Row {
        label: "Jastrow factor",
        help: JASTROW_HELP,
        implied_by: &[(Key::Coefficients, "flex")],
        ..row(Key::Jastrow, HELIUM, Trial, OneOf(JASTROWS), Is("pade"))
    },
    Row {
        symbol: "κ",
        label: "Orbital exponent",
        help: "The charge that an electron appears to see. κ = Z meets the cusp at the nucleus.",
        unit: Unit::InverseLength,
        slider: Some(AroundDefault),
        ..row(
            Key::Kappa,
            HELIUM,
            Trial,
            Number(Helium::KAPPA),
            Follows(
                "near the optimum; z with jastrow=flex or, from z=1.2 up, method=dmc",
                optima::helium_kappa,
            ),
        )
    },
    Row {
        symbol: "β",
        label: "Jastrow cusp",
        help: "The slope of ln ψ where the electrons meet. β = 1/2 meets the cusp there.",
        unit: Unit::InverseLength,
        conditions: NEEDS_JASTROW,
        slider: Some(Linear(0.0, 1.0, 0.001)),
        ..row(
            Key::Beta,
            HELIUM,
            Trial,
            Number(Helium::BETA),
            Follows(
                "near the optimum; 0.5 with jastrow=flex or, from z=1.2 up, method=dmc",
                optima::helium_beta,
            ),
        )
    },
    Row {
        symbol: "α",
        label: "Jastrow range",
        help: "The Jastrow factor levels off beyond a distance of about 1/α.",
        unit: Unit::InverseLength,
        conditions: NEEDS_JASTROW,
        slider: Some(Linear(0.0, 1.0, 0.001)),
        ..row(
            Key::Alpha,
            HELIUM,
            Trial,
            Number(Helium::ALPHA),
            Follows(OPTIMUM, optima::helium_alpha),
        )
    },
];

static FLEX_ROWS: &[Row] = &[Row {
    symbol: "c",
    label: "Coefficients",
    help: "The weights of the flexible Jastrow factor's terms, as the optimiser writes them. \
           With none, all are zero.",
    conditions: &[
        unused_with(Key::Jastrow, Value::Word("none")),
        unused_with(Key::Jastrow, Value::Word("pade")),
    ],
    ..row(Key::Coefficients, &["dot", "helium"], Trial, Numbers(Jastrow::COEFFICIENT), Is("none"))
}];

static HYDROGEN_ROWS: &[Row] = &[Row {
    symbol: "κ",
    label: "Orbital exponent",
    help: "How fast the orbital decays. κ = 1 is the exact ground state.",
    unit: Unit::InverseLength,
    slider: Some(Linear(0.5, 1.5, 0.001)),
    ..row(Key::Kappa, &["hydrogen"], Trial, Number(Hydrogen::KAPPA), Is("1"))
}];

static BOSON_ROWS: &[Row] = &[
    Row {
        label: "Dimensions",
        help: "A line, a plane or space. Hard cores and elliptical traps need all three.",
        ..row(Key::Dim, BOSONS, System, Listed(&[1, 2, 3]), Is("3"))
    },
    Row {
        symbol: "N",
        label: "Particles",
        help: "The number of bosons.",
        slider: Some(Log(1.0, 500.0)),
        ..row(Key::N, BOSONS, System, Whole(1..=500), Is("10"))
    },
    Row {
        symbol: "a",
        label: "Hard-core diameter",
        help: "No two bosons come closer than this. 0 is an ideal gas.",
        unit: Unit::Length,
        conditions: &[
            only_with(Key::Dim, Value::Whole(1), Number(0.0..=0.0)),
            only_with(Key::Dim, Value::Whole(2), Number(0.0..=0.0)),
        ],
        slider: Some(Linear(0.0, 0.5, 0.0001)),
        ..row(Key::A, BOSONS, System, Number(Bosons::DIAMETER), Is("0"))
    },
    Row {
        symbol: "γ",
        label: "Trap anisotropy",
        help: "The trap's frequency along z over that along x and y. 1 is a sphere.",
        conditions: NEEDS_Z_AXIS,
        slider: Some(Log(0.2, 5.0)),
        ..row(Key::Gamma, BOSONS, System, Number(Bosons::GAMMA), Is("1"))
    },
    Row {
        symbol: "α",
        label: "Gaussian exponent",
        help: "How tightly the orbital holds the bosons. 1/2 is exact for an ideal gas.",
        slider: Some(Linear(0.1, 1.0, 0.001)),
        ..row(
            Key::Alpha,
            BOSONS,
            Trial,
            Number(Bosons::ALPHA),
            Follows(OPTIMUM, optima::boson_alpha),
        )
    },
    Row {
        symbol: "β",
        label: "Orbital anisotropy",
        help: "The exponent along z over that along x and y. β = γ is exact for an ideal gas.",
        conditions: NEEDS_Z_AXIS,
        slider: Some(AroundDefault),
        ..row(Key::Beta, BOSONS, Trial, Number(Bosons::BETA), Follows("gamma", defaults::gamma))
    },
];

static OSCILLATOR_ROWS: &[Row] = &[
    Row {
        label: "Dimensions",
        help: "A line or a plane.",
        implied_by: &[(Key::OmegaY, "2")],
        ..row(Key::Dim, OSCILLATOR, System, Listed(&[1, 2]), Is("1"))
    },
    Row {
        symbol: "ω",
        label: "Frequency",
        help: "The frequency of the well along x.",
        slider: Some(Log(0.1, 10.0)),
        ..row(Key::Omega, OSCILLATOR, System, Number(0.01..=100.0), Is("1"))
    },
    Row {
        symbol: "ω_y",
        label: "Frequency along y",
        help: "The frequency of the well along y.",
        conditions: &[unused_with(Key::Dim, Value::Whole(1))],
        slider: Some(Log(0.1, 10.0)),
        ..row(
            Key::OmegaY,
            OSCILLATOR,
            System,
            Number(0.01..=100.0),
            Follows("omega", defaults::omega),
        )
    },
    Row {
        symbol: "τ",
        label: "Imaginary time",
        help: "The length of the path. The ground state shows once ωτ is large.",
        slider: Some(Log(1.0, 1000.0)),
        ..row(Key::Tau, OSCILLATOR, System, Number(0.01..=1e4), Follows("100/omega", defaults::tau))
    },
    Row {
        symbol: "M",
        label: "Slices",
        help: "The pieces of the path. The energies are right once ωτ/M is small.",
        slider: Some(Log(10.0, 4000.0)),
        ..row(Key::Slices, OSCILLATOR, System, Whole(2..=MAX_SLICES), Is("400"))
    },
];
