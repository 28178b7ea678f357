use crate::random::{Purpose, Stream};
use alloc::vec::Vec;
use serde::{Deserialize, Serialize};

/// All that a walker is between rounds. Tables and inverses are rebuilt from it, so memory does
/// not grow with N² for each walker, and a checkpoint or a birth copies little.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Walker {
    /// Particle by particle; empty until a kernel gives the walker its start.
    pub coordinates: Vec<f64>,
    pub stream: Stream,
    /// The local energy where it stands.
    pub energy: f64,
}

impl Walker {
    pub fn new(seed: u64, purpose: Purpose, index: usize) -> Self {
        let stream = Stream::new(seed, purpose, index as u64);
        Self { coordinates: Vec::new(), stream, energy: 0.0 }
    }
}
