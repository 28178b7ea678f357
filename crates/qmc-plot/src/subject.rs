//! What a result's link says of its system.

use crate::text::{is_typed, link_value};
use qmc_lab::labels::Subject;
use qmc_lab::report::Report;

/// None for typed formulas, which tell of no nuclei and are slow to read.
pub(crate) fn subject(report: &Report) -> Option<Subject> {
    (!is_typed(&report.link)).then(|| Subject::of(&report.link))?
}

pub(crate) fn nuclear_charge(report: &Report) -> Option<f64> {
    subject(report)?.nuclear_charge
}

pub(crate) fn has_electrons(report: &Report) -> bool {
    Subject::of(&report.link).is_some_and(|subject| subject.has_electrons)
}

pub(crate) fn dimensions(report: &Report) -> i32 {
    match link_value(&report.link, "dim") {
        Some("1") => 1,
        Some("2") => 2,
        Some(_) => 3,
        None => Subject::of(&report.link).map_or(3, |subject| subject.dim as i32),
    }
}
