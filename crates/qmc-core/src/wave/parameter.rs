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
}

impl Parameter {
    /// A parameter that the optimiser may vary.
    pub fn new(name: impl Into<String>, value: f64, range: RangeInclusive<f64>) -> Self {
        Self { name: name.into(), value, range, held: false }
    }
}
