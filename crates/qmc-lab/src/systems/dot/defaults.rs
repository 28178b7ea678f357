//! The defaults of a dot's trial function. Links rest on them, so they must never change.

use super::filling::{Filling, repel};
use super::optima::{OMEGAS, POLARISED, SHELLS, Shell};
use crate::keys::{Key, Value, Values};
use crate::systems::optima::{interpolate, three_digits};
use libm::{exp, log, sqrt};
use qmc_core::{Dot, Spins};

pub(super) fn jastrow(values: &Values) -> Value {
    // Without a repulsion to cancel, the factor's cusp only spoils an exact state.
    Value::Word(if repel(values) { "pade" } else { "none" })
}

pub(super) fn alpha(values: &Values) -> Value {
    if !repel(values) {
        return Value::Number(1.0);
    }
    if values.word(Key::JASTROW) != "none" {
        return three_digits(optimum(values, |shell| &shell.alpha));
    }
    // α only rescales an uncorrelated dot: E ∝ (α + 1/α)/2 + g √α, with g = repulsion/√ω.
    // Its minimum has α² = 1/(1 + g/√α), and iterating that converges.
    let repulsion = between_shells(Filling::of(values), &|shell| shell.repulsion);
    let g = repulsion / sqrt(values.number_or_one(Key::OMEGA));
    three_digits((0..12).fold(1.0, |alpha, _| 1.0 / sqrt(1.0 + g / sqrt(alpha))))
}

pub(super) fn beta(values: &Values) -> Value {
    match repel(values) {
        true => three_digits(optimum(values, |shell| &shell.beta)),
        // Free electrons are best off with as little of the factor as the range allows.
        false => Value::Number(*Dot::BETA.end()),
    }
}

/// Both parameters are close to powers of ω and of N.
fn optimum(values: &Values, parameter: fn(&Shell) -> &[f64; 7]) -> f64 {
    let (omegas, omega) = (OMEGAS.map(log), log(values.number_or_one(Key::OMEGA)));
    let at_omega = |shell: &Shell| interpolate(&omegas, omega, |node| log(parameter(shell)[node]));
    exp(between_shells(Filling::of(values), &at_omega))
}

/// Interpolates between the tabulated numbers of electrons, and then from parallel spins to
/// balanced ones, by the share of the pairs that have opposite spins.
fn between_shells(Filling { dim, spins }: Filling, value: &dyn Fn(&Shell) -> f64) -> f64 {
    let (Spins { up, down }, n) = (spins, spins.electrons());
    let [balanced, parallel] = [SHELLS, POLARISED].map(|table| {
        let shells = Vec::from_iter(table.iter().filter(|shell| shell.dim == dim));
        let sizes = Vec::from_iter(shells.iter().map(|shell| log(shell.electrons as f64)));
        interpolate(&sizes, log(n as f64), |node| value(shells[node]))
    });
    let share = (4 * up * down) as f64 / (n * n) as f64;
    share * balanced + (1.0 - share) * parallel
}
