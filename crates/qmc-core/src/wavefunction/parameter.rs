use alloc::string::String;
use core::ops::RangeInclusive;

/// A variational parameter.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Parameter {
    /// Such as `alpha`.
    pub name: String,
    /// Its present value.
    pub value: f64,
    /// The values that it may take.
    pub range: RangeInclusive<f64>,
    /// Whether the optimiser leaves it alone, because a cusp condition sets it.
    pub(crate) held: bool,
    /// Whether ln ψ is linear in it, or nearly so. SR's metric then tells all that a step does to ψ.
    pub(crate) is_linear: bool,
}

impl Parameter {
    /// A parameter that the optimiser may vary.
    pub fn new(name: impl Into<String>, value: f64, range: RangeInclusive<f64>) -> Self {
        Self { name: name.into(), value, range, held: false, is_linear: false }
    }

    /// The weight of one term in an expansion. They are named `c1`, `c2`, and so on.
    pub(crate) fn coefficient(number: usize, value: f64, range: RangeInclusive<f64>) -> Self {
        Self { is_linear: true, ..Self::new(alloc::format!("c{number}"), value, range) }
    }
}
