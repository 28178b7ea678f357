//! Tells a file's format from its content. Its name is never consulted.

use super::{
    SeriesError,
    binary::{self, Array},
    text::Encoding,
};

pub(super) enum Format {
    Text(Encoding),
    Array(Array),
}

const SAVE_AS_TEXT: &str = "Save the series as text, CSV or .npy.";

/// Files that people drop by mistake, by their first bytes. Many hold doubles, and would pass for
/// raw ones; but raw doubles start with one of these less than once in ten million.
const UNSUPPORTED: &[(&[u8], &str, &str)] = &[
    (b"PK\x03\x04", "a ZIP archive, such as .xlsx, .ods or .npz", SAVE_AS_TEXT),
    (b"\xd0\xcf\x11\xe0", "an old Excel workbook", SAVE_AS_TEXT),
    (b"\x89HDF", "an HDF5 file", SAVE_AS_TEXT),
    (b"HDF5-based Julia", "a JLD2 file, which is HDF5", SAVE_AS_TEXT),
    (b"CDF\x01", "a netCDF file", SAVE_AS_TEXT),
    (b"CDF\x02", "a netCDF file", SAVE_AS_TEXT),
    (b"PAR1\x15", "a Parquet file", SAVE_AS_TEXT),
    (b"ARROW1\0", "an Arrow or Feather file", SAVE_AS_TEXT),
    (b"root\0", "a ROOT file", SAVE_AS_TEXT),
    (b"SQLite format 3", "an SQLite database", SAVE_AS_TEXT),
    (b"\x80\x04\x95", "a Python pickle", SAVE_AS_TEXT),
    (b"\x80\x05\x95", "a Python pickle", SAVE_AS_TEXT),
    (b"MATLAB ", "a MATLAB file", SAVE_AS_TEXT),
    (b"\x1f\x8b\x08", "compressed with gzip", "Unpack it first."),
    (b"%PDF-", "a PDF document", SAVE_AS_TEXT),
    (b"{\\rtf", "rich text", "Save it as plain text."),
    (b"\xff\xfe\0\0", "UTF-32 text", "Save it as UTF-8."),
];

/// Gives the format, and the offset at which its data start.
pub(super) fn recognise(head: &[u8]) -> Result<(Format, usize), SeriesError> {
    if head.is_empty() {
        return Err(SeriesError::new("The file is empty."));
    }
    if let Some(header) = binary::read_header(head) {
        return header.map(|(array, start)| (Format::Array(array), start));
    }
    if let Some((_, what, remedy)) = UNSUPPORTED.iter().find(|(mark, ..)| head.starts_with(mark)) {
        return Err(SeriesError::new(format!("The file is {what}. {remedy}")));
    }
    let is_text = is_mostly_text(head);
    if !is_text && binary::looks_like_doubles(head) {
        return Array::of_raw_doubles(head).map(|array| (Format::Array(array), 0));
    }
    let (encoding, start) = match head {
        [0xff, 0xfe, ..] => (Encoding::Utf16Little, 2),
        [0xfe, 0xff, ..] => (Encoding::Utf16Big, 2),
        _ if is_ascii_in_utf16(head, 0) => (Encoding::Utf16Little, 0),
        _ if is_ascii_in_utf16(head, 1) => (Encoding::Utf16Big, 0),
        // A crash can leave a text file with a tail of zeros; the text reader names the line.
        _ if is_text || head.first_chunk::<16>().is_some_and(|start| is_mostly_text(start)) => {
            (Encoding::Bytes, 0)
        }
        _ => {
            return Err(SeriesError::new(format!(
                "The file is binary, but neither .npy nor little-endian doubles without a header \
                 or record marks. {SAVE_AS_TEXT}"
            )));
        }
    };
    Ok((Format::Text(encoding), start))
}

fn is_text_byte(byte: u8) -> bool {
    byte >= b' ' || byte.is_ascii_whitespace()
}

/// Short runs of doubles often lack control bytes too, so they must also fail to look like doubles.
fn is_mostly_text(bytes: &[u8]) -> bool {
    // DOS ended a file with Ctrl-Z, and colour codes start with Escape.
    bytes.iter().all(|&byte| is_text_byte(byte) || byte == 0x1a || byte == 0x1b)
        && (bytes.is_ascii() || str::from_utf8(bytes).is_ok() || !binary::looks_like_doubles(bytes))
}

/// Whether nearly every second byte is zero, with text at `offset` between.
fn is_ascii_in_utf16(head: &[u8], offset: usize) -> bool {
    let (units, _) = head.as_chunks::<2>();
    let ascii = units.iter().filter(|unit| is_text_byte(unit[offset]) && unit[1 - offset] == 0);
    !units.is_empty() && 10 * ascii.count() >= 9 * units.len()
}
