//! The envelope of a checkpoint: magic, format version, contents, SHA-256 of all three.

use crate::report::ENGINE;
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use sha2::{Digest, Sha256};

const MAGIC: &[u8] = b"QMCLABCK";
const FORMAT: u32 = 1;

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

#[derive(Serialize, Deserialize)]
pub(super) struct Checkpoint {
    pub engine: u32,
    pub link: String,
    pub seconds: f64,
    /// The run or the scan, in a layout that belongs to the engine.
    pub state: Vec<u8>,
}

impl Checkpoint {
    pub fn seal(&self) -> Vec<u8> {
        let mut bytes = [MAGIC, &FORMAT.to_le_bytes(), &encode(self)].concat();
        bytes.extend(Sha256::digest(&bytes));
        bytes
    }

    pub fn open(bytes: &[u8]) -> Result<Self, CheckpointError> {
        use CheckpointError::{Damaged, NewerFormat, NotACheckpoint, OtherEngine};

        if !bytes.starts_with(MAGIC) {
            return Err(NotACheckpoint);
        }
        let (sealed, checksum) = bytes.split_last_chunk::<32>().ok_or(Damaged)?;
        if Sha256::digest(sealed)[..] != *checksum {
            return Err(Damaged);
        }
        let versioned = sealed.strip_prefix(MAGIC).ok_or(Damaged)?;
        let (format, contents) = versioned.split_first_chunk().ok_or(Damaged)?;
        let checkpoint: Self = match u32::from_le_bytes(*format) {
            FORMAT => decode(contents)?,
            0 => return Err(Damaged),
            newer => return Err(NewerFormat(newer)),
        };
        if checkpoint.engine == ENGINE {
            Ok(checkpoint)
        } else {
            Err(OtherEngine(checkpoint.engine))
        }
    }
}

pub(super) fn encode(value: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(value).expect("every list here has a known length")
}

pub(super) fn decode<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, CheckpointError> {
    postcard::from_bytes(bytes).map_err(|_| CheckpointError::Damaged)
}
