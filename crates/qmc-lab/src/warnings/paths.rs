//! The warning about the slices of a ring, whose bias the error bar does not include.

use crate::keys::number::{round, rounded};
use crate::report::{Report, Warning};

/// The estimate of the bias may be too low by a factor of two.
const MOST_ERRORS: f64 = 1.5;

pub(super) fn coarse_slices(report: &Report) -> Option<Warning> {
    let path = report.path.as_ref().filter(|path| report.finished && path.fit.is_none())?;
    let bias = path.slice_bias.filter(|&bias| bias > MOST_ERRORS * report.energy.error)?;
    let message = format!(
        "The slices are coarse for so steep a potential. They lower the energy by about {} Ha, \
         which is not in the error bar of {} Ha. Use `slices=auto`, which extrapolates to thin ones.",
        round(bias, 1),
        rounded(report.energy.error)
    );
    Some(Warning::serious("coarse_slices", message).with_remedy("slices=auto".to_owned()))
}
