//! Which weights can be computed with.

use crate::{Question, SeriesError};

/// Weights multiply the values, and their squares must neither overflow nor vanish.
const WEIGHTS: std::ops::RangeInclusive<f64> = 1e-100..=1e40;

/// `number` counts the values from 1.
pub(super) fn check_weight(weight: Option<f64>, number: u64) -> Result<(), SeriesError> {
    match weight.filter(|weight| !(weight.is_nan() || *weight == 0.0 || WEIGHTS.contains(weight))) {
        None => Ok(()),
        Some(weight) => {
            let (least, most) = WEIGHTS.into_inner();
            let message = format!(
                "Value {number} has the weight {weight:e}. A weight is 0, or from {least:e} to {most:e}."
            );
            Err(SeriesError::new(message).asking(Question::Weights))
        }
    }
}
