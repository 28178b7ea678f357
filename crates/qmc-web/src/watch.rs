//! Slow motion. Each step crosses as JSON text.

use crate::wire::json;
use qmc_lab::{Link, LinkError, watch};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct WatchedWalker(watch::Walker);

#[wasm_bindgen]
impl WatchedWalker {
    #[wasm_bindgen(constructor)]
    pub fn new(link: &str, step: f64) -> Result<Self, String> {
        watched(link, |link| watch::Walker::new(link, step)).map(Self)
    }

    pub fn advance(&mut self) -> String {
        json(&self.0.next_move())
    }
}

#[wasm_bindgen]
pub struct WatchedPopulation(watch::Population);

#[wasm_bindgen]
impl WatchedPopulation {
    #[wasm_bindgen(constructor)]
    pub fn new(link: &str, dt: f64) -> Result<Self, String> {
        watched(link, |link| watch::Population::new(link, dt)).map(Self)
    }

    pub fn prepare(&mut self) -> bool {
        self.0.prepare()
    }

    pub fn advance(&mut self) -> String {
        json(&self.0.next_generation())
    }
}

pub fn watched<T>(link: &str, make: impl Fn(&Link) -> Result<T, LinkError>) -> Result<T, String> {
    Link::parse(link).and_then(|link| make(&link)).map_err(|error| error.message)
}
