//! The one rule by which two estimates agree or differ.

use super::Estimate;
use serde::Serialize;

/// Relative differences and errors below this come from rounding alone.
const ROUNDING: f64 = 1e-9;

/// One estimate held against another that is independent of it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Comparison {
    /// The first less the second, with their combined error.
    pub difference: Estimate,
    /// That difference over its error; none when neither estimate has an error.
    pub sigmas: Option<f64>,
    /// What follows from it.
    pub finding: Finding,
}

/// Whether chance explains a difference.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Finding {
    /// Neither has an error, and they differ by no more than rounding.
    Equal,
    /// They are less than two errors apart.
    Agree,
    /// Two to three errors, as chance has it once in 23 times.
    Unclear,
    /// Three errors or more, as chance has it once in 370 times.
    Differ,
}

impl Comparison {
    /// Holds `first` against `second`.
    pub fn of(first: Estimate, second: Estimate) -> Self {
        let (mean, error) = (first.mean - second.mean, libm::hypot(first.error, second.error));
        let rounding = ROUNDING * first.mean.abs().max(second.mean.abs());
        let sigmas = (error > rounding).then(|| mean / error);
        let finding = match sigmas.map(f64::abs) {
            None if mean.abs() <= 3.0 * rounding => Finding::Equal,
            Some(..2.0) => Finding::Agree,
            Some(..3.0) => Finding::Unclear,
            _ => Finding::Differ,
        };
        Self { difference: Estimate { mean, error }, sigmas, finding }
    }
}

#[cfg(test)]
mod tests {
    use super::{Finding::*, *};

    #[test]
    fn the_errors_add_in_squares_and_rounding_is_no_difference() {
        for (mean, errors, sigmas, finding) in [
            (9.5, [3.0, 4.0], Some(1.5), Agree),
            (-8.0, [3.0, 4.0], Some(-2.0), Unclear),
            (17.0, [0.0, 5.0], Some(3.0), Differ),
            (2.0 + 4e-15, [1e-16, 0.0], None, Equal),
            (2.000_001, [0.0, 0.0], None, Differ),
        ] {
            let [first, second] = [(mean, errors[0]), (2.0, errors[1])];
            let [first, second] = [first, second].map(|(mean, error)| Estimate { mean, error });
            let found = Comparison::of(first, second);
            assert_eq!((found.sigmas, found.finding), (sigmas, finding), "{mean}");
        }
        assert_eq!(Comparison::of(Estimate::default(), Estimate::default()).finding, Equal);
    }
}
