//! Arrays of binary numbers: `.npy`, Armadillo's format, and raw doubles.

mod header;
mod raw;

pub(super) use header::read_header;
pub(super) use raw::looks_like_doubles;

use super::{
    SeriesError, SeriesOptions, SeriesReport,
    analysis::{Analyser, LARGEST},
    columns::{self, Candidate},
};

/// More series than this, side by side, are no table.
const MOST_COLUMNS: u64 = 10_000;
/// The rows that show whether a column only counts.
const SAMPLE_ROWS: u64 = 100;

/// How the numbers of a file are stored.
#[derive(Clone, Copy)]
pub(super) struct Array {
    element: Element,
    big_endian: bool,
    /// The extents of the slow and the fast axis; none for a file without a header.
    shape: Option<[u64; 2]>,
}

#[derive(Clone, Copy)]
enum Element {
    F32,
    F64,
    I32,
    I64,
}

impl Array {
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

/// Streams one series out of an array.
pub(super) struct ArrayReader {
    array: Array,
    /// The index of the next element of the series, the step to the one after, and how many remain.
    next: u64,
    stride: u64,
    remaining: u64,
    elements_seen: u64,
    partial: Vec<u8>,
}

impl ArrayReader {
    pub fn new(
        array: Array,
        head: &[u8],
        options: &SeriesOptions,
        report: &mut SeriesReport,
    ) -> Result<Self, SeriesError> {
        // The series run along the longer axis.
        let [slow, fast] = array.shape.unwrap_or([u64::MAX, 1]);
        let (length, count) = (slow.max(fast), slow.min(fast));
        let (stride, spacing) = if slow >= fast { (fast, 1) } else { (1, fast) };
        if count == 0 {
            return Err(SeriesError::new("The array holds no values."));
        } else if count > MOST_COLUMNS {
            return Err(SeriesError::new(format!(
                "The array is {slow} by {fast}; at most {MOST_COLUMNS} series can stand side by side."
            )));
        } else if count > 1 {
            report.notes.push(format!("The array is read as {count} series of {length} values."));
        } else if array.shape.is_none() {
            report.notes.push("The file is read as raw little-endian doubles.".into());
        }
        let element = |index: u64| {
            let bytes = head.chunks_exact(array.width()).nth(usize::try_from(index).ok()?)?;
            Some(array.decode(bytes))
        };
        let candidate = |column: u64| {
            let rows = 0..length.min(SAMPLE_ROWS);
            let sample: Vec<_> =
                rows.map_while(|row| element(column * spacing + row * stride)).collect();
            Candidate::new(column as usize, None, &sample)
        };
        let candidates: Vec<_> = (0..count).map(candidate).collect();
        let next = columns::choose(&candidates, options, report)? as u64 * spacing;
        Ok(Self { array, next, stride, remaining: length, elements_seen: 0, partial: Vec::new() })
    }

    pub fn feed(&mut self, mut bytes: &[u8], analyser: &mut Analyser) -> Result<(), SeriesError> {
        let width = self.array.width();
        if !self.partial.is_empty() {
            let (missing, rest) = bytes.split_at(bytes.len().min(width - self.partial.len()));
            self.partial.extend_from_slice(missing);
            if self.partial.len() < width {
                return Ok(());
            }
            let element = std::mem::take(&mut self.partial);
            self.read(&element, analyser)?;
            bytes = rest;
        }
        let mut elements = bytes.chunks_exact(width);
        elements.try_for_each(|element| self.read(element, analyser))?;
        self.partial.extend_from_slice(elements.remainder());
        Ok(())
    }

    pub fn finish(self, analyser: &mut Analyser) -> Result<(), SeriesError> {
        let whole = analyser.values_read();
        match self.array.shape {
            Some([slow, fast]) if self.elements_seen < slow * fast => {
                analyser.warn_cut_off(format!(
                    "The file ends after {} of the {} numbers that its header promises. \
                 The {whole} whole values of the series are used.",
                    self.elements_seen,
                    slow * fast
                ))
            }
            _ if self.partial.is_empty() => {}
            Some(_) => return Err(data_after_the_array()),
            None => analyser.warn_cut_off(format!(
                "The file ends {} bytes into a value, which is left out. \
                 The {whole} whole values are used.",
                self.partial.len()
            )),
        }
        Ok(())
    }

    fn read(&mut self, element: &[u8], analyser: &mut Analyser) -> Result<(), SeriesError> {
        if self.array.shape.is_some_and(|[slow, fast]| self.elements_seen == slow * fast) {
            return Err(data_after_the_array());
        }
        if self.elements_seen == self.next && self.remaining > 0 {
            let value = self.array.decode(element);
            let fault = if !value.is_finite() {
                Some("Every value must be finite.")
            } else if self.array.shape.is_none() && !raw::is_plausible(value) {
                Some("The file must hold little-endian doubles alone, with no header or counts.")
            } else {
                (value.abs() > LARGEST).then_some("That is too large to square.")
            };
            if let Some(fault) = fault {
                let place = analyser.values_read() + 1;
                return Err(SeriesError::new(format!("Value {place} is {value:e}. {fault}")));
            }
            analyser.push(value);
            self.next += self.stride;
            self.remaining -= 1;
        }
        self.elements_seen += 1;
        Ok(())
    }
}

fn data_after_the_array() -> SeriesError {
    SeriesError::new(
        "The file goes on after the array that its header describes, as when several arrays are \
         saved to one file. Join them, and save once.",
    )
}
