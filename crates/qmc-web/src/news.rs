//! Snapshots for the page, which is told each point of a scan only once.

use crate::run::Run;
use qmc_lab::report::Outcome;
use std::collections::BTreeSet;
use wasm_bindgen::prelude::*;

/// Remembers which points of one run the page has. It must be freed.
#[wasm_bindgen]
#[derive(Default)]
pub struct Teller(BTreeSet<Vec<usize>>);

#[wasm_bindgen]
impl Teller {
    /// For a page that has none.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Teller {
        Self::default()
    }

    /// The link to share, the result JSON without a scan's points, and each new point's JSON.
    pub fn news(&mut self, run: &Run) -> Vec<String> {
        let news = run.0.news(&mut self.0);
        let points = news.points.into_iter().map(|point| Outcome::Run(Box::new(point)).to_json());
        [news.share_link, news.rest.to_json()].into_iter().chain(points).collect()
    }
}
