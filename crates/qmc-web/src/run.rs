//! What the run worker calls.

use qmc_lab::{Link, Session};
use std::time::Duration;
use wasm_bindgen::prelude::*;

/// A run or a scan in progress.
#[wasm_bindgen]
pub struct Run(Session);

#[wasm_bindgen]
impl Run {
    /// Starts a link from the beginning.
    #[wasm_bindgen(constructor)]
    pub fn new(link: &str) -> Result<Run, String> {
        let link = Link::parse(link).map_err(|error| error.to_string())?;
        Session::new(&link).map(Self).map_err(|error| error.to_string())
    }

    /// Goes on from what `checkpoint` returned.
    pub fn resume(checkpoint: &[u8]) -> Result<Run, String> {
        Session::resume(checkpoint).map(Self).map_err(|error| error.to_string())
    }

    /// Computes for about this long, and returns whether the run has finished.
    pub fn advance(&mut self, milliseconds: u32) -> bool {
        // Entering the pool once spares every batch a hand-over from and to this thread.
        rayon::scope(|_| self.0.advance(Duration::from_millis(milliseconds.into())));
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

    /// The result JSON as it stands.
    pub fn json(&self) -> String {
        self.0.outcome().to_json()
    }

    /// The whole state, for `resume`.
    pub fn checkpoint(&self) -> Vec<u8> {
        self.0.checkpoint()
    }
}
