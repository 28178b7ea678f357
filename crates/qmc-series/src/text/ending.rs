//! Whether the last value of a file without a final line end is whole.

use crate::analysis::Analyser;
use crate::number::{self, quoted};

/// After so many values with one number of decimals, the format is fixed beyond doubt.
const VALUES_THAT_FIX_A_FORMAT: u64 = 64;
/// With fewer values than this, a short last one is no surprise.
const VALUES_THAT_RAISE_DOUBT: u64 = 16;

/// How the values so far were written.
pub(super) struct Habit {
    values: u64,
    /// The range of the number of characters from the decimal mark on.
    shortest_tail: usize,
    longest_tail: usize,
    /// Fortran writes `265.` on purpose.
    ends_in_mark: bool,
}

impl Default for Habit {
    fn default() -> Self {
        Self { values: 0, shortest_tail: usize::MAX, longest_tail: 0, ends_in_mark: false }
    }
}

fn tail(text: &str) -> usize {
    text.bytes().position(|byte| byte == b'.' || byte == b',').map_or(0, |at| text.len() - at)
}

impl Habit {
    pub fn learn(&mut self, text: &str) {
        let tail = tail(text);
        self.values += 1;
        self.shortest_tail = self.shortest_tail.min(tail);
        self.longest_tail = self.longest_tail.max(tail);
        self.ends_in_mark |= tail == 1;
    }

    /// Judges the text with which the file ends, and warns unless it is whole.
    /// True if it is plainly cut off and must be left out.
    pub fn rejects_last(&self, text: &str, line: u64, analyser: &mut Analyser) -> bool {
        let (is_short, is_cut) = (self.is_short(text), self.is_cut(text));
        if is_cut {
            warn_left_out(text, line, analyser);
        } else if is_short && self.values >= VALUES_THAT_RAISE_DOUBT {
            analyser.warn_cut_off(format!(
                "Line {line} may be cut off: {} is shorter than any other value, and no line end \
                 follows. It is used; delete it if the writer was stopped.",
                quoted(text)
            ));
        }
        is_cut
    }

    /// Whether the text, with which a file ends, has plainly lost its last characters.
    pub fn is_cut(&self, text: &str) -> bool {
        let is_fixed =
            self.values >= VALUES_THAT_FIX_A_FORMAT && self.shortest_tail == self.longest_tail;
        let stops_at_mark =
            tail(text) == 1 && !self.ends_in_mark && number::parse_any(text).is_some();
        self.values > 0
            && (is_unfinished(text) || stops_at_mark || (self.is_short(text) && is_fixed))
    }

    fn is_short(&self, text: &str) -> bool {
        tail(text) < self.shortest_tail && number::parse_any(text).is_some()
    }
}

/// Whether the text is no number, but the start of one.
pub(super) fn is_unfinished(text: &str) -> bool {
    let is_number = |text: &str| number::parse_any(text).is_some();
    !text.is_empty() && !is_number(text) && is_number(&format!("{text}0"))
}

pub(super) fn warn_left_out(text: &str, line: u64, analyser: &mut Analyser) {
    analyser.warn_cut_off(format!(
        "Line {line} is cut off: the file ends with {} and no line end, as when the writer was \
         stopped. That is left out, and the {} whole values are used.",
        quoted(text.trim()),
        analyser.values_read()
    ));
}
