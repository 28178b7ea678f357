//! The signals that a run must outlive, to save once more or to go on.

use crate::failure::Failure;
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Whether the process has been asked to end.
pub struct StopRequest(Arc<AtomicUsize>);

impl StopRequest {
    /// If the run `saves`, Ctrl-C and SIGTERM from now on only leave a note here.
    pub fn catch_if(saves: bool) -> Result<Self, Failure> {
        let request = Self(Arc::default());
        // A file that outgrows `ulimit -f` is then a failed write, and not the end of the process.
        #[cfg(unix)]
        flag::register(signal_hook::consts::SIGXFSZ, Arc::default()).map_err(Failure::failed)?;
        if !saves {
            return Ok(request);
        }
        for signal in [SIGINT, SIGTERM] {
            flag::register_usize(signal, Arc::clone(&request.0), signal as usize)
                .map_err(Failure::failed)?;
        }
        Ok(request)
    }

    /// The number of the signal, or 0.
    pub fn signal(&self) -> usize {
        self.0.load(Relaxed)
    }
}
