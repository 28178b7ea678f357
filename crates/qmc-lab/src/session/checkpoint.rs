//! The envelope of a checkpoint: magic, format version, contents, SHA-256 of all three.
//!
//! The contents are [records](qmc_core::saving), whose fields have names. A state can fill a third
//! of a browser's memory, so it is written piece by piece, and read where it lies.

use qmc_core::saving::{Sink, length};
use sha2::{Digest, Sha256};

const MAGIC: &[u8] = b"QMCLABCK";
pub(super) const FORMAT: u32 = 3;
const CHECKSUM_BYTES: usize = 32;
/// The state comes a number at a time, and is handed on in pieces of about this size.
const PIECE_BYTES: usize = 1 << 16;

/// Why a checkpoint cannot be resumed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CheckpointError {
    /// It does not begin like one.
    #[error("This is not a QMC Lab checkpoint.")]
    NotACheckpoint,
    /// It was cut short or altered.
    #[error("The checkpoint is damaged, so the run cannot be resumed from it.")]
    Damaged,
    /// It has this later format version.
    #[error("The checkpoint has format version {0}, which needs a newer version of QMC Lab.")]
    NewerFormat(u32),
}

impl From<qmc_core::Error> for CheckpointError {
    fn from(_: qmc_core::Error) -> Self {
        Self::Damaged
    }
}

/// Wraps what `contents` writes in the envelope.
pub(super) fn seal(contents: &dyn Fn(Sink), sink: Sink) {
    let (mut hash, mut piece) = (Sha256::new(), Vec::with_capacity(PIECE_BYTES));
    let mut gather = |bytes: &[u8]| {
        if piece.len() + bytes.len() > PIECE_BYTES {
            hash.update(&piece);
            sink(&piece);
            piece.clear();
        }
        piece.extend_from_slice(bytes);
    };
    write_unsealed(contents, &mut gather);
    hash.update(&piece);
    sink(&piece);
    sink(&hash.finalize());
}

/// The number of bytes that [`seal`] writes.
pub(super) fn sealed_length(contents: &dyn Fn(Sink)) -> usize {
    length(&|sink| write_unsealed(contents, sink)) + CHECKSUM_BYTES
}

fn write_unsealed(contents: &dyn Fn(Sink), sink: Sink) {
    sink(MAGIC);
    sink(&FORMAT.to_le_bytes());
    contents(sink);
}

/// Checks the envelope, and returns the format and the contents.
pub(super) fn open(bytes: &[u8]) -> Result<(u32, &[u8]), CheckpointError> {
    use CheckpointError::{Damaged, NewerFormat, NotACheckpoint};

    if !bytes.starts_with(MAGIC) {
        return Err(NotACheckpoint);
    }
    let (sealed, checksum) = bytes.split_last_chunk::<CHECKSUM_BYTES>().ok_or(Damaged)?;
    if Sha256::digest(sealed)[..] != *checksum {
        return Err(Damaged);
    }
    let versioned = sealed.strip_prefix(MAGIC).ok_or(Damaged)?;
    let (format, contents) = versioned.split_first_chunk().ok_or(Damaged)?;
    match u32::from_le_bytes(*format) {
        0 => Err(Damaged),
        format @ ..=FORMAT => Ok((format, contents)),
        newer => Err(NewerFormat(newer)),
    }
}
