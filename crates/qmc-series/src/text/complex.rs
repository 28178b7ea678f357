//! Complex numbers, which give way to their real parts before a line is split.

use crate::number;
use crate::{DecimalMark, SeriesReport};
use qmc_core::Warning;

/// An imaginary part below this share of the real one is rounding.
const ROUNDING: f64 = 1e-10;

/// Remembers what it took out.
#[derive(Default)]
pub(super) struct RealParts {
    pub has_found_any: bool,
    largest_imaginary: f64,
}

impl RealParts {
    /// The line with real parts only, or none if it has no complex number.
    pub fn of(&mut self, line: &str) -> Option<String> {
        if !line.contains(['(', 'i', 'j']) {
            return None;
        }
        let (mut plain, mut rest, mut is_changed) = (String::new(), line, false);
        while let Some(next) = rest.chars().next() {
            let starts_field =
                !plain.ends_with(|c: char| c.is_alphanumeric() || "._+-".contains(c));
            if let Some((real, imaginary, after)) = starts_field.then(|| complex(rest)).flatten() {
                if imaginary.abs() > ROUNDING * parsed(real).unwrap_or_default().abs() {
                    self.largest_imaginary = self.largest_imaginary.max(imaginary.abs());
                }
                plain += real;
                (rest, is_changed) = (after, true);
            } else {
                plain.push(next);
                rest = &rest[next.len_utf8()..];
            }
        }
        self.has_found_any |= is_changed;
        is_changed.then_some(plain)
    }

    pub fn report(&self, report: &mut SeriesReport) {
        if self.largest_imaginary > 0.0 {
            let message = format!(
                "The file holds complex numbers, with imaginary parts up to {:.1e}. Only the real \
                 parts are analysed; for an energy, check that the imaginary ones average to zero.",
                self.largest_imaginary
            );
            report.warnings.push(Warning::new("complex", message));
        } else if self.has_found_any {
            let note = "The numbers are complex, with imaginary parts of zero: the real parts are analysed.";
            report.notes.push(note.into());
        }
    }
}

/// The real part as written, the imaginary part, and what follows, if the text starts with
/// `(1+2j)` of Python, `1 + 2i` of MATLAB and R, `1 + 2im` of Julia, or `(1,2)` of C++ and Fortran.
fn complex(text: &str) -> Option<(&str, f64, &str)> {
    let Some(inner) = text.strip_prefix('(') else { return sum(text) };
    let (real, imaginary, rest) = sum(inner.trim_start()).or_else(|| pair(inner))?;
    Some((real, imaginary, rest.trim_start().strip_prefix(')')?))
}

fn sum(text: &str) -> Option<(&str, f64, &str)> {
    let (real, rest) = leading_number(text)?;
    let signed = rest.trim_start_matches(' ').strip_prefix(['+', '-'])?;
    let (imaginary, rest) = leading_number(signed.trim_start_matches(' '))?;
    let rest = rest.strip_prefix("im").or_else(|| rest.strip_prefix(['i', 'j']))?;
    (!rest.starts_with(char::is_alphanumeric)).then_some((real, size(imaginary), rest))
}

fn pair(inner: &str) -> Option<(&str, f64, &str)> {
    let (real, after_real) = leading_number(inner.trim_start())?;
    let (imaginary, rest) =
        leading_number(after_real.trim_start().strip_prefix(',')?.trim_start())?;
    // `(7, 3.01)` is Python's tuple of a step and a value, and `(3,25)` may have a decimal comma.
    let is_tuple = !inner.starts_with(' ') && after_real.starts_with(", ");
    let imaginary = size(imaginary);
    (imaginary == 0.0 || (real.contains('.') && !is_tuple)).then_some((real, imaginary, rest))
}

/// Splits after the number, finite or not, with which the text starts.
fn leading_number(text: &str) -> Option<(&str, &str)> {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let is_failed = unsigned
        .get(..3)
        .is_some_and(|word| word.eq_ignore_ascii_case("nan") || word.eq_ignore_ascii_case("inf"));
    if is_failed {
        return Some(text.split_at(text.len() - unsigned.len() + 3));
    }
    let mut rest = unsigned.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    if let Some(exponent) = rest.strip_prefix(['e', 'E', 'd', 'D']) {
        let digits = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
        rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    }
    let number = &text[..text.len() - rest.len()];
    parsed(number).map(|_| (number, rest))
}

fn parsed(text: &str) -> Option<f64> {
    number::parse(text, DecimalMark::Point)
}

fn size(imaginary: &str) -> f64 {
    parsed(imaginary).map_or(f64::INFINITY, f64::abs)
}
