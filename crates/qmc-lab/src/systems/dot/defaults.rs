//! The defaults of a dot's trial function.

use super::filling::{Filling, repel};
use super::optima::{OMEGAS, OPEN_SHELLS, SHELLS, Shell};
use crate::keys::{Key, Value, Values};
use crate::systems::optima::{interpolate, three_digits};
use libm::{exp, log, sqrt};
use qmc_core::Dot;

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

/// Interpolates along each family of tabulated dots to this number of electrons, and then between
/// the families to this number of spins down. A family is the closed shells, or has one such number.
fn between_shells(Filling { dim, spins }: Filling, value: &dyn Fn(&Shell) -> f64) -> f64 {
    let (n, down) = (spins.electrons(), spins.down);
    let all = || SHELLS.iter().chain(OPEN_SHELLS).filter(|shell| shell.dim == dim);
    if let Some(tabulated) = all().find(|shell| (shell.electrons, shell.down) == (n, down)) {
        return value(tabulated);
    }
    let along = |family: Vec<&Shell>| {
        let sizes = Vec::from_iter(family.iter().map(|shell| log(shell.electrons as f64)));
        interpolate(&sizes, log(n as f64), |node| value(family[node]))
    };
    let with_down = |down: usize| Vec::from_iter(all().filter(|shell| shell.down == down));
    // Opposite spins have the strongest cusp, so a single one makes quite another dot.
    if down == 0 {
        return along(with_down(0));
    }
    let families = (1..n.div_ceil(2)).map(with_down).filter(|family| family.len() > 1);
    let mut nodes = Vec::from_iter(families.map(|it| (log(it[0].down as f64), along(it))));
    let closed = SHELLS.iter().filter(|shell| shell.dim == dim).collect();
    nodes.push((log(n as f64 / 2.0), along(closed)));
    let (downs, values): (Vec<_>, Vec<_>) = nodes.into_iter().unzip();
    interpolate(&downs, log(down as f64), |node| values[node])
}
