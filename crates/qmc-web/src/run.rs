//! What the run worker calls.

use js_sys::Uint8Array;
use qmc_lab::{Link, Session};
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::time::Duration;
use wasm_bindgen::prelude::*;

const NO_ROOM: &str = "The checkpoint does not fit in memory beside this page's other runs. \
                       Reload the page, and resume it then.";

/// A worker hears no message while it computes. The page sets this word of their shared memory to
/// make it end its interval early.
static INTERRUPT: AtomicU32 = AtomicU32::new(0);

/// Where that word lies in the module's memory.
#[wasm_bindgen]
pub fn interrupt_address() -> usize {
    INTERRUPT.as_ptr().addr()
}

/// A run or a scan in progress.
#[wasm_bindgen]
pub struct Run(pub(crate) Session);

#[wasm_bindgen]
impl Run {
    /// Starts a link from the beginning.
    #[wasm_bindgen(constructor)]
    pub fn new(link: &str) -> Result<Run, String> {
        let link = Link::parse(link).map_err(|error| error.to_string())?;
        Session::new(&link).map(Self).map_err(|error| error.to_string())
    }

    /// Goes on from what `write_checkpoint` wrote.
    pub fn resume(checkpoint: &Uint8Array) -> Result<Run, String> {
        let (mut bytes, length) = (Vec::new(), checkpoint.length() as usize);
        bytes.try_reserve_exact(length).map_err(|_| NO_ROOM)?;
        bytes.resize(length, 0);
        checkpoint.copy_to(&mut bytes);
        Session::resume(&bytes).map(Self).map_err(|error| error.to_string())
    }

    /// Goes on as the run of this link, if that extends its own, and tells whether it does.
    pub fn continue_as(&mut self, link: &str) -> bool {
        Link::parse(link).is_ok_and(|link| self.0.continue_as(&link))
    }

    /// Computes for about this long, or until the page interrupts. Returns whether the run has finished.
    pub fn advance(&mut self, milliseconds: u32) -> bool {
        let budget = Duration::from_millis(milliseconds.into());
        INTERRUPT.store(0, Relaxed);
        // Entering the pool once spares every batch a hand-over from and to this thread.
        rayon::scope(|_| self.0.advance_unless(budget, &|| INTERRUPT.load(Relaxed) != 0));
        self.0.is_finished()
    }

    /// From 0 to 1.
    #[wasm_bindgen(getter)]
    pub fn progress(&self) -> f64 {
        self.0.progress()
    }

    /// The computing time so far.
    #[wasm_bindgen(getter)]
    pub fn seconds(&self) -> f64 {
        self.0.seconds()
    }

    /// The number of bytes that `write_checkpoint` needs.
    pub fn checkpoint_length(&self) -> usize {
        self.0.checkpoint_length()
    }

    /// Writes the whole state, for `resume`. The bytes lie outside the module's scarce memory.
    pub fn write_checkpoint(&self, bytes: &Uint8Array) {
        let mut end = 0;
        self.0.write_checkpoint(&mut |piece| {
            let start = end;
            end += piece.len() as u32;
            bytes.subarray(start, end).copy_from(piece);
        });
    }

    /// The most bytes of heap that it takes on so many threads.
    pub fn memory(&self, threads: usize) -> f64 {
        self.0.memory(threads) as f64
    }
}
