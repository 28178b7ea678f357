//! The keys `jastrow` and `coefficients`, which all systems of several electrons share.

use super::formula::{Term, when};
use crate::keys::{Condition, Domain, Group, Key, Preset, Row, Value, Values, Word};
use crate::keys::{row, unused_with, word};
use qmc_core::Jastrow;

const PADE: Word = word("pade", "Padé", "A two-parameter factor that keeps electrons apart.");
const NONE: Word = word("none", "None", "No correlation beyond the Pauli principle.");
const FLEX: Word =
    word("flex", "Flexible", "The Padé factor with polynomial terms, found by the optimiser.");
const BACKFLOW: Word = word(
    "backflow",
    "Backflow",
    "A flexible factor, and determinants at shifted positions, which moves the nodes. It is \
     found by the optimiser, for up to 30 electrons.",
);

/// For a system that has determinants.
pub(super) const WITH_BACKFLOW: Domain = Domain::OneOf(&[PADE, NONE, FLEX, BACKFLOW]);

pub(super) const NEEDS_JASTROW: &[Condition] = &[unused_with(Key::JASTROW, Value::Word("none"))];

pub(super) const fn choice(default: Preset) -> Row {
    Row {
        label: "Jastrow factor",
        help: "The factor of the trial function that correlates the electrons.",
        implied_by: &[(Key::COEFFICIENTS, "flex")],
        ..row(Key::JASTROW, Group::Trial, Domain::OneOf(&[PADE, NONE, FLEX]), default)
    }
}

pub(super) const COEFFICIENTS: Row = Row {
    symbol: "c",
    label: "Coefficients",
    help: "The weights of the trial function's further terms, as the optimiser writes them. With \
           none, all are zero.",
    conditions: &[
        unused_with(Key::JASTROW, Value::Word("none")),
        unused_with(Key::JASTROW, Value::Word("pade")),
    ],
    ..row(
        Key::COEFFICIENTS,
        Group::Trial,
        Domain::Numbers(Jastrow::COEFFICIENT),
        Preset::Is("none"),
    )
};

pub(super) fn of(values: &Values) -> Jastrow {
    let coefficients = match values.get(Key::COEFFICIENTS) {
        Some(Value::Numbers(coefficients)) => coefficients.clone(),
        _ => Vec::new(),
    };
    match values.word(Key::JASTROW) {
        "backflow" => Jastrow::Backflow(coefficients),
        "flex" => Jastrow::Flex(coefficients),
        "pade" => Jastrow::Pade,
        _ => Jastrow::None,
    }
}

pub(super) fn flexible_term(values: &Values) -> Term<'static> {
    let help = "The f are polynomials in the electrons' scaled distances from each other and from \
                the centre, which leave the cusps alone.";
    when(values.has(Key::COEFFICIENTS), ("× 'exp'{[∑_k c_k f_k]}", help))
}
