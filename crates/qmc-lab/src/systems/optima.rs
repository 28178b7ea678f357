//! Default trial parameters are interpolated between optima that our own optimiser found.
//!
//! `cargo run -p qmc-core --example optima` prints the tables again. The links of a release rest
//! on them, so they must never change.

use crate::keys::{Value, number::round};

pub(super) const OPTIMUM: &str = "near the optimum";

/// The broken line through (`xs[i]`, `y(i)`) at `x`; level beyond the last point.
pub(super) fn interpolate(xs: &[f64], x: f64, y: impl Fn(usize) -> f64) -> f64 {
    let above = xs.partition_point(|&node| node <= x).clamp(1, xs.len() - 1);
    let t = ((x - xs[above - 1]) / (xs[above] - xs[above - 1])).min(1.0);
    y(above - 1) * (1.0 - t) + y(above) * t
}

pub(super) fn three_digits(parameter: f64) -> Value {
    Value::Number(round(parameter, 3))
}
