//! Default trial parameters, close to the optimum.

use super::defaults::is_dmc;
use super::domain::{Value, Values};
use super::key::Key;
use super::number::round;

fn rounded(parameter: f64) -> Value {
    Value::Number(round(parameter, 3))
}

fn dot(values: &Values) -> (f64, f64) {
    (values.whole(Key::N) as f64, values.number(Key::Omega).unwrap_or(1.0))
}

pub(super) fn dot_alpha(values: &Values) -> Value {
    let (n, omega) = dot(values);
    let repulsion = match (values.word(Key::Coulomb), values.word(Key::Jastrow)) {
        ("off", _) => 0.0,
        (_, "none") => 0.22 * libm::sqrt(n / omega),
        _ => 0.055 * (libm::sqrt(n) - 1.2) * libm::pow(omega, -0.45),
    };
    rounded(1.0 / (1.0 + repulsion))
}

pub(super) fn dot_beta(values: &Values) -> Value {
    let (n, omega) = dot(values);
    rounded(0.334 * libm::pow(n, 0.265) * libm::pow(omega, 0.37))
}

fn meets_cusps(values: &Values) -> bool {
    values.word(Key::Jastrow) == "flex" || is_dmc(values)
}

pub(super) fn helium_kappa(values: &Values) -> Value {
    let z = values.number(Key::Z).unwrap_or(2.0);
    let screening = if values.word(Key::Jastrow) == "none" { 5.0 / 16.0 } else { 0.152 };
    Value::Number(if meets_cusps(values) { z } else { round(z - screening, 5) })
}

pub(super) fn helium_beta(values: &Values) -> Value {
    Value::Number(if meets_cusps(values) { 0.5 } else { 0.361 })
}

pub(super) fn helium_alpha(values: &Values) -> Value {
    let z = values.number(Key::Z).unwrap_or(2.0);
    rounded(z / 2.0 * if meets_cusps(values) { 0.143 } else { 0.161 })
}

pub(super) fn boson_alpha(_: &Values) -> Value {
    Value::Number(0.5)
}
