//! What MATLAB and Octave print around the numbers of a matrix.

use crate::DecimalMark;
use crate::number;

/// The common factor, if this is its line: `1.0e+03 *`.
pub(super) fn scale(line: &str) -> Option<f64> {
    let factor = line.trim().strip_suffix(['*', '×'])?.trim_end();
    number::parse(factor, DecimalMark::Point).filter(|&factor| factor > 0.0)
}

/// `E =`, which names the matrix and none of its columns.
pub(super) fn is_name(line: &str) -> bool {
    let name = line.trim().strip_suffix(" =");
    name.is_some_and(|name| name.chars().all(|c| c.is_alphanumeric() || c == '_'))
}

/// `Columns 1 through 7`, `Columns 8 and 9:` or `Column 8`, over each part of a wide matrix.
pub(super) fn is_column_range(line: &str) -> bool {
    let is_count = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit() || byte == b',');
    let Some(range) = line.trim_start().strip_prefix("Column") else { return false };
    match range.trim_end().trim_end_matches(':').split(' ').collect::<Vec<_>>()[..] {
        ["", only] => is_count(only),
        ["s", first, "through" | "and", last] => is_count(first) && is_count(last),
        _ => false,
    }
}
