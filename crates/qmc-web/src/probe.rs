//! The probe. Results cross as JSON text.

use crate::wire::json;
use qmc_lab::{
    Link,
    probe::{Probe, ProbeError, ProbeReport, to_csv},
};
use wasm_bindgen::prelude::*;

/// The position of each particle, as the text gives them.
#[wasm_bindgen]
pub fn probe_positions(link: &str, at: &str) -> Result<String, String> {
    with_probe(link, |probe| Ok(json(&probe.positions(at)?)))
}

/// A `ProbeReport` without a move.
#[wasm_bindgen]
pub fn probe_at(link: &str, at: &str) -> Result<String, String> {
    with_probe(link, |probe| Ok(json(&probe.at(at)?)))
}

/// A `MoveReport`.
#[wasm_bindgen]
pub fn probe_move(
    link: &str,
    at: &str,
    particle: usize,
    to: &str,
    dt: f64,
) -> Result<String, String> {
    with_probe(link, |probe| Ok(json(&probe.propose(&probe.at(at)?, particle, to, Some(dt))?)))
}

/// A `ProbeReport` of a drawn configuration, with a move.
#[wasm_bindgen]
pub fn probe_case(link: &str, index: u32) -> Result<String, String> {
    with_probe(link, |probe| Ok(json(&probe.case(index.into())?)))
}

/// A file of test cases, gathered one at a time so that the page stays responsive.
#[wasm_bindgen]
pub struct ProbeCases {
    probe: Probe,
    cases: Vec<ProbeReport>,
}

#[wasm_bindgen]
impl ProbeCases {
    #[wasm_bindgen(constructor)]
    pub fn new(link: &str) -> Result<Self, String> {
        Ok(Self { probe: probe(link)?, cases: Vec::new() })
    }

    /// Adds the user's own configuration, with its move if that is valid.
    pub fn add_own(&mut self, at: &str, particle: usize, to: &str, dt: f64) -> Result<(), String> {
        let mut case = self.probe.at(at).map_err(|error| error.message)?;
        case.proposal = self.probe.propose(&case, particle, to, Some(dt)).ok();
        self.cases.push(case);
        Ok(())
    }

    pub fn add_drawn(&mut self, index: u32) -> Result<(), String> {
        self.cases.push(self.probe.case(index.into()).map_err(|error| error.message)?);
        Ok(())
    }

    pub fn csv(&self) -> String {
        to_csv(&self.cases)
    }

    pub fn json(&self) -> String {
        json(&self.cases)
    }
}

fn probe(link: &str) -> Result<Probe, String> {
    Probe::new(&Link::parse(link).map_err(|error| error.message)?).map_err(|error| error.message)
}

fn with_probe(
    link: &str,
    ask: impl Fn(&Probe) -> Result<String, ProbeError>,
) -> Result<String, String> {
    ask(&probe(link)?).map_err(|error| error.message)
}
