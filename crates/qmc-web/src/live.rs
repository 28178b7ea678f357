//! The walkers of the first screen, and what one of their particles sees. A list of points holds
//! x, y and z for each.

use crate::watch::watched;
use crate::wire::to_js;
use qmc_core::Tour;
use qmc_lab::watch;
use wasm_bindgen::prelude::*;

/// It must be freed.
#[wasm_bindgen]
pub struct Live(watch::Live);

#[wasm_bindgen]
impl Live {
    #[wasm_bindgen(constructor)]
    pub fn new(link: &str, step: f64) -> Result<Self, String> {
        watched(link, |link| watch::Live::new(link, step)).map(Self)
    }

    pub fn prepare(&mut self) -> bool {
        self.0.prepare()
    }

    #[wasm_bindgen(unchecked_return_type = "Cast")]
    pub fn cast(&self) -> Result<JsValue, JsValue> {
        to_js(self.0.cast())
    }

    #[wasm_bindgen(unchecked_return_type = "LiveFrame")]
    pub fn next_frame(&mut self, step: f64) -> Result<JsValue, JsValue> {
        to_js(&self.0.next_frame(step))
    }

    pub fn well(&self, points: &[f64]) -> Vec<f64> {
        self.0.well(points.as_chunks().0)
    }
}

/// It must be freed.
#[wasm_bindgen]
pub struct Landscape(watch::Landscape);

#[wasm_bindgen]
impl Landscape {
    #[wasm_bindgen(constructor)]
    pub fn new(link: &str) -> Result<Self, String> {
        watched(link, watch::Landscape::new).map(Self)
    }

    /// For each point: the sign of ψ, ln |ψ|, and the local energy if it is wanted.
    pub fn along(
        &self,
        coordinates: &[f64],
        particle: usize,
        points: &[f64],
        wants_energy: bool,
    ) -> Result<Vec<f64>, String> {
        let tour = Tour { coordinates, particle, points: points.as_chunks().0, wants_energy };
        let spots = self.0.along(tour).map_err(|error| error.to_string())?;
        Ok(spots.iter().flat_map(|spot| [spot.sign, spot.log_psi, spot.local_energy]).collect())
    }
}
