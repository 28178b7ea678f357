//! Snapshots for the page, which is sent each point of a scan only once.

use crate::run::Run;
use qmc_lab::report::Outcome;
use std::collections::BTreeSet;
use wasm_bindgen::prelude::*;

/// Remembers which points of one run the page has. It must be freed.
#[wasm_bindgen]
#[derive(Default)]
pub struct SnapshotWriter(BTreeSet<Vec<usize>>);

#[wasm_bindgen]
impl SnapshotWriter {
    /// For a page that has none.
    #[wasm_bindgen(constructor)]
    pub fn new() -> SnapshotWriter {
        Self::default()
    }

    /// The link to share, the result JSON without a scan's points, and each new point's JSON.
    pub fn write(&mut self, run: &Run) -> Vec<String> {
        let snapshot = run.0.snapshot(&mut self.0);
        let points =
            snapshot.points.into_iter().map(|point| Outcome::Run(Box::new(point)).to_json());
        [snapshot.share_link, snapshot.rest.to_json()].into_iter().chain(points).collect()
    }
}
