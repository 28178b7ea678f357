//! Default trial parameters, interpolated between optima that our own optimiser found.

#[rustfmt::skip]
#[allow(clippy::approx_constant, reason = "measured values may resemble constants")]
mod tables;

use super::defaults::is_dmc;
use super::domain::{Value, Values};
use super::key::Key;
use super::number::round;
use libm::{exp, log, sqrt};
use qmc_core::Dot;
use tables::{BOSON_ALPHAS, BOSONS, CHARGES, DIAMETERS, IONS, OMEGAS, SHELLS};

/// Below this charge, an ion's outer electron decays under a third as fast as exp(−Z r). With κ = Z,
/// DMC then depends on rare walkers with huge families, and any affordable population is too small.
pub(crate) const LOOSELY_BOUND_BELOW: f64 = 1.2;

/// A closed-shell dot.
struct Shell {
    dim: u64,
    electrons: u64,
    /// The free ground state's Coulomb energy over its own energy, at ω = 1.
    repulsion: f64,
    /// The Padé optimum at each of `OMEGAS`.
    alpha: [f64; 7],
    beta: [f64; 7],
}

/// The Padé optimum of a two-electron ion.
struct Ion {
    /// Z − κ.
    screening: f64,
    beta: f64,
    alpha: f64,
    /// The best α with κ = Z and β = 1/2.
    cusp_alpha: f64,
}

/// The broken line through (`xs[i]`, `y(i)`) at `x`; level beyond the last point.
fn interpolate(xs: &[f64], x: f64, y: impl Fn(usize) -> f64) -> f64 {
    let above = xs.partition_point(|&node| node <= x).clamp(1, xs.len() - 1);
    let t = ((x - xs[above - 1]) / (xs[above] - xs[above - 1])).min(1.0);
    y(above - 1) * (1.0 - t) + y(above) * t
}

fn rounded(parameter: f64) -> Value {
    Value::Number(round(parameter, 3))
}

fn shell(values: &Values) -> &'static Shell {
    let wanted = (values.whole(Key::Dim), values.whole(Key::N));
    let found = SHELLS.iter().find(|shell| (shell.dim, shell.electrons) == wanted);
    found.expect("every shell that a link may name is tabulated")
}

/// Both parameters are close to powers of ω.
fn at_omega(values: &Values, optima: [f64; 7]) -> f64 {
    let omega = values.number(Key::Omega).unwrap_or(1.0);
    exp(interpolate(&OMEGAS.map(log), log(omega), |node| log(optima[node])))
}

pub(super) fn dot_alpha(values: &Values) -> Value {
    if values.word(Key::Coulomb) == "off" {
        return Value::Number(1.0);
    }
    if values.word(Key::Jastrow) != "none" {
        return rounded(at_omega(values, shell(values).alpha));
    }
    // α only rescales an uncorrelated dot: E ∝ (α + 1/α)/2 + g √α, with g = repulsion/√ω.
    // Its minimum has α² = 1/(1 + g/√α), and iterating that converges.
    let g = shell(values).repulsion / sqrt(values.number(Key::Omega).unwrap_or(1.0));
    rounded((0..12).fold(1.0, |alpha, _| 1.0 / sqrt(1.0 + g / sqrt(alpha))))
}

pub(super) fn dot_beta(values: &Values) -> Value {
    match values.word(Key::Coulomb) {
        // Free electrons are best off with as little of the factor as the range allows.
        "off" => Value::Number(*Dot::BETA.end()),
        _ => rounded(at_omega(values, shell(values).beta)),
    }
}

fn at_charge(values: &Values, parameter: fn(&Ion) -> f64) -> f64 {
    interpolate(&CHARGES, values.number(Key::Z).unwrap_or(2.0), |node| parameter(&IONS[node]))
}

/// DMC likes a bounded local energy, and the flexible factor does the screening itself.
fn meets_cusps(values: &Values) -> bool {
    let is_loose = values.number(Key::Z).is_some_and(|z| z < LOOSELY_BOUND_BELOW);
    values.word(Key::Jastrow) == "flex" || (is_dmc(values) && !is_loose)
}

pub(super) fn helium_kappa(values: &Values) -> Value {
    let z = values.number(Key::Z).unwrap_or(2.0);
    Value::Number(match values.word(Key::Jastrow) {
        _ if meets_cusps(values) => z,
        "none" => round(z - 5.0 / 16.0, 5),
        _ => round(z - at_charge(values, |ion| ion.screening), 4),
    })
}

pub(super) fn helium_beta(values: &Values) -> Value {
    rounded(if meets_cusps(values) { 0.5 } else { at_charge(values, |ion| ion.beta) })
}

pub(super) fn helium_alpha(values: &Values) -> Value {
    rounded(at_charge(
        values,
        if meets_cusps(values) { |ion| ion.cusp_alpha } else { |ion| ion.alpha },
    ))
}

/// The optimum hardly depends on γ. Past the table, a dilute gas depends on N a alone.
pub(super) fn boson_alpha(values: &Values) -> Value {
    let n = values.whole(Key::N) as f64;
    let a = values.number(Key::A).unwrap_or(0.0) * (n / BOSONS[BOSONS.len() - 1]).max(1.0);
    let at_diameter = |row: usize| interpolate(&DIAMETERS, a, |node| BOSON_ALPHAS[row][node]);
    rounded(interpolate(&BOSONS.map(log), log(n), at_diameter))
}
