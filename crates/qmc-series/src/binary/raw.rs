//! Doubles without a header. Any eight bytes are some double, so only their sizes can tell.

use super::{Array, Element};
use crate::{SeriesError, period};

/// Whether a value could be a measurement. Misaligned doubles, integers and text seldom are.
pub(super) fn is_plausible(value: f64) -> bool {
    value == 0.0 || (1e-40..1e40).contains(&value.abs())
}

pub fn looks_like_doubles(head: &[u8]) -> bool {
    let values = head.as_chunks::<8>().0.iter().map(|&word| f64::from_le_bytes(word));
    // Zeros say nothing, and NaN deserves the reader's message rather than this verdict.
    let telling = values.filter(|value| *value != 0.0 && value.is_finite());
    let (all, plausible) = telling.fold((0, 0), |(all, plausible), value| {
        (all + 1, plausible + usize::from(is_plausible(value)))
    });
    head.len() >= 8 && 10 * plausible >= 9 * all
}

/// Two floats side by side make a plausible double, but a double's low half is rarely a float
/// of about the size of its high half.
fn looks_like_floats(head: &[u8]) -> bool {
    let (words, _) = head.as_chunks::<8>();
    let halves = |word: &[u8; 8]| {
        let bits = u64::from_le_bytes(*word);
        (bits as u32, (bits >> 32) as u32)
    };
    let exponent = |half: u32| (half >> 23) & 0xff;
    let alike = words
        .iter()
        .map(halves)
        .filter(|&(low, high)| low != 0 && exponent(low).abs_diff(exponent(high)) <= 6);
    // A constant series is one draw, not many: there the halves must be equal.
    let is_constant = words.iter().all(|word| *word == words[0]);
    let enough = |word| match is_constant {
        true => halves(word).0 == halves(word).1,
        false => words.len() >= 4,
    };
    words.first().is_some_and(enough) && 10 * alike.count() >= 9 * words.len()
}

impl Array {
    pub fn of_raw_doubles(head: &[u8]) -> Result<Self, SeriesError> {
        if looks_like_floats(head) {
            return Err(SeriesError::new(
                "The file seems to hold 4-byte floats. Write 8-byte doubles, text or .npy.",
            ));
        }
        Ok(Self { element: Element::F64, big_endian: false, shape: None, is_by_column: false })
    }

    /// The length of the records, if these are raw doubles that plainly repeat.
    pub fn record_length(&self, head: &[u8]) -> Option<usize> {
        let words = self.shape.is_none().then_some(head.as_chunks::<8>().0)?;
        period::record_length(
            &words.iter().map(|&word| f64::from_le_bytes(word)).collect::<Vec<_>>(),
        )
    }
}
