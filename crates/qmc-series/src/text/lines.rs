//! From bytes to lines of text, in bounded memory.
//!
//! The standard library does the decoding. `encoding_rs` would add its East Asian tables, a tenth
//! of the page's download, whichever of its encodings is used.

use crate::SeriesError;
use std::borrow::Cow;

/// A longer line is handed on in pieces.
const LONGEST_PIECE: usize = 1 << 18;

#[derive(Clone, Copy, PartialEq)]
pub enum Encoding {
    /// UTF-8, or any code page that extends ASCII.
    Bytes,
    Utf16Little,
    Utf16Big,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ending {
    LineEnd,
    /// The line goes on in the next piece.
    Continued,
    /// The file ends without a line end, as when its writer was killed.
    FileEnd,
}

pub(super) struct Line<'a> {
    pub number: u64,
    pub text: Cow<'a, str>,
    pub ending: Ending,
}

pub(super) type Visit<'a> = &'a mut dyn FnMut(Line) -> Result<(), SeriesError>;

/// Splits at LF, CRLF and CR.
pub(super) struct Lines {
    encoding: Encoding,
    /// The bytes of an incomplete UTF-16 character.
    undecoded: Vec<u8>,
    line: Vec<u8>,
    number: u64,
    after_carriage_return: bool,
}

impl Lines {
    pub fn new(encoding: Encoding) -> Self {
        let (undecoded, line) = Default::default();
        Self { encoding, undecoded, line, number: 1, after_carriage_return: false }
    }

    pub fn feed(&mut self, bytes: &[u8], visit: Visit) -> Result<(), SeriesError> {
        let unit: fn([u8; 2]) -> u16 = match self.encoding {
            Encoding::Bytes => return self.split(bytes, visit),
            Encoding::Utf16Little => u16::from_le_bytes,
            Encoding::Utf16Big => u16::from_be_bytes,
        };
        for chunk in bytes.chunks(LONGEST_PIECE) {
            self.undecoded.extend_from_slice(chunk);
            let mut units: Vec<_> = self.undecoded.as_chunks().0.iter().map(|&p| unit(p)).collect();
            units.pop_if(|unit| (0xd800..0xdc00).contains(unit));
            self.undecoded.drain(..2 * units.len());
            self.split(String::from_utf16_lossy(&units).as_bytes(), visit)?;
        }
        Ok(())
    }

    pub fn finish(mut self, visit: Visit) -> Result<(), SeriesError> {
        self.emit(self.line.len(), Ending::FileEnd, visit)
    }

    fn split(&mut self, bytes: &[u8], visit: Visit) -> Result<(), SeriesError> {
        for &byte in bytes {
            let completes_crlf = byte == b'\n' && self.after_carriage_return;
            self.after_carriage_return = byte == b'\r';
            match byte {
                _ if completes_crlf => {}
                b'\n' | b'\r' => {
                    self.emit(self.line.len(), Ending::LineEnd, visit)?;
                    self.number += 1;
                }
                _ if self.line.len() < LONGEST_PIECE => self.line.push(byte),
                _ => {
                    self.emit(self.end_of_last_value()?, Ending::Continued, visit)?;
                    self.line.push(byte);
                }
            }
        }
        Ok(())
    }

    /// Where a long line can be cut between two values. A comma may be a decimal mark, so it
    /// serves only where nothing else is near.
    fn end_of_last_value(&self) -> Result<usize, SeriesError> {
        let near_end = || self.line.iter().rev().take(256);
        let from_end = (near_end().position(|byte| b" \t;".contains(byte)))
            .or_else(|| near_end().position(|&byte| byte == b','));
        from_end.map(|distance| self.line.len() - distance).ok_or_else(|| too_long(self.number))
    }

    fn emit(&mut self, length: usize, ending: Ending, visit: Visit) -> Result<(), SeriesError> {
        let mut text = decode(&self.line[..length]);
        // Only lines with colour codes: it would also hide the zeros that a crash leaves in a file.
        if text.contains('\u{1b}') {
            text = anstream::adapter::strip_str(&text).collect();
        }
        visit(Line { number: self.number, text, ending })?;
        self.line.drain(..length);
        Ok(())
    }
}

pub(super) fn too_long(line: u64) -> SeriesError {
    SeriesError::at(
        line,
        format!("a row may be at most {LONGEST_PIECE} bytes long, except in a table of walkers."),
    )
}

/// Numbers are ASCII in every code page, so a wrong guess of Windows-1252 can only garble a
/// heading. Of its letters beyond Latin-1, the dash alone matters: it can stand for a minus.
fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let legacy = |&byte: &u8| if byte == 0x96 { '–' } else { char::from(byte) };
    str::from_utf8(bytes).map_or_else(|_| bytes.iter().map(legacy).collect(), Cow::Borrowed)
}
