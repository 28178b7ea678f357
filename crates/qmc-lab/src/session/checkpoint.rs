//! The envelope of a checkpoint: magic, format version, contents, SHA-256 of all three.
//!
//! A state can fill a third of a browser's memory. So it is written piece by piece, and read
//! where it lies.

use crate::report::ENGINE;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

const MAGIC: &[u8] = b"QMCLABCK";
const FORMAT: u32 = 2;
const CHECKSUM_BYTES: usize = 32;
/// The state comes a number at a time, and is handed on in pieces of about this size.
const PIECE_BYTES: usize = 1 << 16;

/// Takes bytes piece by piece.
pub(super) type Sink<'a> = &'a mut dyn FnMut(&[u8]);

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
    /// It was written by this other engine, whose random walk cannot be continued.
    #[error(
        "The checkpoint was written by engine {0}, and this is engine {ENGINE}. Finish the run \
         with the version that began it, or start it again."
    )]
    OtherEngine(u32),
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
    put(&ENGINE, sink);
    contents(sink);
}

/// Checks the envelope, and returns its contents.
pub(super) fn open(bytes: &[u8]) -> Result<Reader<'_>, CheckpointError> {
    use CheckpointError::{Damaged, NewerFormat, NotACheckpoint, OtherEngine};

    if !bytes.starts_with(MAGIC) {
        return Err(NotACheckpoint);
    }
    let (sealed, checksum) = bytes.split_last_chunk::<CHECKSUM_BYTES>().ok_or(Damaged)?;
    if Sha256::digest(sealed)[..] != *checksum {
        return Err(Damaged);
    }
    let versioned = sealed.strip_prefix(MAGIC).ok_or(Damaged)?;
    let (format, rest) = versioned.split_first_chunk().ok_or(Damaged)?;
    let mut reader = match u32::from_le_bytes(*format) {
        0 => return Err(Damaged),
        format @ ..=FORMAT => Reader { format, rest },
        newer => return Err(NewerFormat(newer)),
    };
    match reader.take()? {
        ENGINE => Ok(reader),
        other => Err(OtherEngine(other)),
    }
}

pub(super) fn put(value: &impl Serialize, sink: Sink) {
    sink(&postcard::to_allocvec(value).expect("every list here has a known length"));
}

/// The number of bytes that `write` writes.
pub(super) fn length(write: &dyn Fn(Sink)) -> usize {
    let mut length = 0;
    write(&mut |piece| length += piece.len());
    length
}

/// What `write` writes, in a list with no room to spare.
pub(super) fn collect(write: &dyn Fn(Sink)) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(length(write));
    write(&mut |piece| bytes.extend_from_slice(piece));
    bytes
}

/// Takes values in the order in which they were [`put`].
pub(super) struct Reader<'a> {
    pub format: u32,
    pub rest: &'a [u8],
}

impl<'a> Reader<'a> {
    /// For bytes that this version wrote.
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { format: FORMAT, rest: bytes }
    }

    pub fn take<T: Deserialize<'a>>(&mut self) -> Result<T, CheckpointError> {
        let (value, rest) =
            postcard::take_from_bytes(self.rest).map_err(|_| CheckpointError::Damaged)?;
        self.rest = rest;
        Ok(value)
    }

    /// Format 1 put a length before each part of the state, even where the part's end is plain.
    pub fn skip_old_length(&mut self) -> Result<(), CheckpointError> {
        if self.format == 1 {
            self.take::<usize>()?;
        }
        Ok(())
    }
}
