//! The headers of NumPy's and Armadillo's binary files.
//!
//! `npyz` is not used: a damaged header can make it abort or hang, where a message is due.

use super::{Array, Element};
use crate::{SeriesError, number::quoted};

type Header = Result<(Array, usize), SeriesError>;

/// The array and the offset of its data, if the file starts with a known signature.
pub fn read_header(head: &[u8]) -> Option<Header> {
    let (kind, header) = if head.starts_with(b"\x93NUMPY") {
        (".npy", npy(head))
    } else if head.starts_with(b"ARMA_MAT_BIN_") {
        ("Armadillo", armadillo(head).map(Ok))
    } else {
        return None;
    };
    Some(header.unwrap_or_else(|| {
        Err(SeriesError::new(format!("The file's {kind} header is damaged or of an unknown kind.")))
    }))
}

/// After the version and a length comes `{'descr': '<f8', 'fortran_order': False, 'shape': (9,)}`.
fn npy(head: &[u8]) -> Option<Header> {
    let (start, length) = match *head.get(6..)? {
        [1, _, a, b, ..] => (10, usize::from(u16::from_le_bytes([a, b]))),
        [2 | 3, _, a, b, c, d, ..] => (12, u32::from_le_bytes([a, b, c, d]) as usize),
        _ => return None,
    };
    let dictionary = String::from_utf8_lossy(head[start..].get(..length)?).replace('"', "'");
    let entry = |key: &str| Some(dictionary.split_once(key)?.1.trim_start_matches([':', ' ']));

    let descr = entry("'descr'")?;
    let dtype = descr.strip_prefix('\'').and_then(|rest| rest.split('\'').next());
    let element = match dtype.and_then(|dtype| dtype.strip_prefix(['<', '>', '='])) {
        Some("f4") => Element::F32,
        Some("f8") => Element::F64,
        Some("i4") => Element::I32,
        Some("i8") => Element::I64,
        _ => {
            return Some(Err(SeriesError::new(format!(
                "The array's elements are {}. Save plain real numbers, with .astype(float).",
                dtype.map_or("records".into(), |dtype| format!("of type {}", quoted(dtype)))
            ))));
        }
    };

    let (extents, _) = entry("'shape'")?.strip_prefix('(')?.split_once(')')?;
    let extents = extents.split([',', ' ', 'L']).filter(|extent| !extent.is_empty());
    let mut shape = extents.map(|extent| extent.parse().ok()).collect::<Option<Vec<u64>>>()?;
    shape.retain(|&extent| extent != 1);
    let is_by_column = entry("'fortran_order'")?.starts_with("True");
    if is_by_column {
        shape.reverse();
    }
    let shape = match shape[..] {
        [] => [1, 1],
        [length] => [length, 1],
        [slow, fast] => checked([slow, fast])?,
        _ => {
            let message = format!("The array has {} dimensions; save one or two.", shape.len());
            return Some(Err(SeriesError::new(message)));
        }
    };
    let array =
        Array { element, big_endian: descr.starts_with("'>"), shape: Some(shape), is_by_column };
    Some(Ok((array, start + length)))
}

/// Two lines of text, `ARMA_MAT_BIN_FN008` and `rows columns`, then the data column by column.
fn armadillo(head: &[u8]) -> Option<(Array, usize)> {
    let mut lines = head.split_inclusive(|&byte| byte == b'\n');
    let (signature, size) = (lines.next()?, lines.next()?);
    let element = match signature.trim_ascii_end().strip_prefix(b"ARMA_MAT_BIN_")? {
        b"FN004" => Element::F32,
        b"FN008" => Element::F64,
        _ => return None,
    };
    let (rows, columns) = str::from_utf8(size).ok()?.trim_end().split_once(' ')?;
    let shape = checked([columns.parse().ok()?, rows.parse().ok()?])?;
    Some((
        Array { element, big_endian: false, shape: Some(shape), is_by_column: true },
        signature.len() + size.len(),
    ))
}

fn checked(shape: [u64; 2]) -> Option<[u64; 2]> {
    shape[0].checked_mul(shape[1]).filter(|&size| size < 1 << 60).map(|_| shape)
}
