//! From the text of one value to the number.

use crate::number::{self, quoted};
use crate::{
    DecimalMark, Question, SeriesError,
    analysis::{Analyser, LARGEST},
};

#[derive(Clone, Copy)]
pub(super) struct Notation {
    pub mark: DecimalMark,
    /// The factor that every number is to be multiplied by.
    pub scale: f64,
}

impl Notation {
    /// Reads the value that `analyser` is about to get, or says what is wrong with it.
    pub fn value(self, text: &str, line: u64, analyser: &Analyser) -> Result<f64, SeriesError> {
        let refusal = |fault: &str| SeriesError::at(line, format!("{} {fault}", quoted(text)));
        let unusable = |fault| analyser.stand_in(analyser.values_read(), refusal(fault));
        let fault = match number::parse(text, self.mark).map(|value| self.scale * value) {
            Some(value) if value.abs() <= LARGEST => return Ok(value),
            Some(_) => return unusable("is too large to square."),
            None if text.is_empty() => return Err(SeriesError::at(line, "the value is missing.")),
            None if text == "..." => {
                "stands for values that were not printed. Save the whole array."
            }
            None if number::is_failed_number(text) => {
                return unusable("is not a finite number. Find out why your program wrote it.");
            }
            None if number::parse_any(text).is_some() => {
                let fault = match self.mark {
                    DecimalMark::Point => "has a comma, unlike the other values",
                    DecimalMark::Comma => "has a point, but the other values have decimal commas",
                };
                let fault = format!("{fault}. Use one decimal mark, and no thousands separator.");
                return Err(refusal(&fault).asking(Question::DecimalMark));
            }
            None if text.contains(',') && text.contains(['.', ' ', '\u{a0}', '\u{202f}']) => {
                "is not one number. Write it without thousands separators."
            }
            None => "is not a number. Correct it, or start the line with # to leave it out.",
        };
        Err(refusal(fault))
    }
}
