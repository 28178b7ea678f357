//! Arrays of binary numbers: `.npy`, Armadillo's format, and raw doubles.

mod header;
mod raw;
mod reader;

pub(super) use header::read_header;
pub(super) use raw::looks_like_doubles;
pub(super) use reader::ArrayReader;

/// How the numbers of a file are stored.
#[derive(Clone, Copy)]
pub(super) struct Array {
    element: Element,
    big_endian: bool,
    /// The extents of the slow and the fast axis; none for a file without a header.
    shape: Option<[u64; 2]>,
    /// Whether the slow axis counts the columns, as in Fortran.
    is_by_column: bool,
}

#[derive(Clone, Copy)]
enum Element {
    F32,
    F64,
    I32,
    I64,
}

impl Array {
    /// Of a table: how many numbers stand in each stored line, and whether the lines are columns.
    pub fn storage(&self) -> Option<(usize, bool)> {
        let [_, fast] = self.shape.filter(|shape| shape.iter().all(|&extent| extent > 1))?;
        Some((usize::try_from(fast).unwrap_or(usize::MAX), self.is_by_column))
    }

    fn width(&self) -> usize {
        match self.element {
            Element::F32 | Element::I32 => 4,
            Element::F64 | Element::I64 => 8,
        }
    }

    fn decode(&self, bytes: &[u8]) -> f64 {
        let shift_in = |bits: u64, &byte: &u8| (bits << 8) | u64::from(byte);
        let bits = match self.big_endian {
            true => bytes.iter().fold(0, shift_in),
            false => bytes.iter().rfold(0, shift_in),
        };
        match self.element {
            Element::F32 => f32::from_bits(bits as u32).into(),
            Element::F64 => f64::from_bits(bits),
            Element::I32 => (bits as i32).into(),
            Element::I64 => bits as i64 as f64,
        }
    }
}
