//! Links and results, as the page's controls need them.

use crate::wire::{from_js, outcome, to_js};
use qmc_core::{Comparison, Estimate};
use qmc_lab::Link;
use wasm_bindgen::prelude::*;

/// The controls that show a link, and what is wrong with it, if anything.
#[wasm_bindgen(unchecked_return_type = "Form")]
pub fn form(link: &str) -> Result<JsValue, JsValue> {
    to_js(&qmc_lab::link::form(link))
}

/// The link with one key changed. An empty value resets the key.
#[wasm_bindgen]
pub fn edit(link: &str, key: &str, value: &str) -> String {
    qmc_lab::link::edit(link, key, value)
}

/// A link with formulas, with several keys changed at once.
#[wasm_bindgen(unchecked_return_type = "Revision")]
pub fn revise(
    link: &str,
    #[wasm_bindgen(unchecked_param_type = "[string, string][]")] changes: JsValue,
) -> Result<JsValue, JsValue> {
    let changes: Vec<(String, String)> = from_js(changes)?;
    let changes = Vec::from_iter(changes.iter().map(|(key, value)| (key.as_str(), value.as_str())));
    to_js(&qmc_lab::link::revise(link, &changes))
}

/// Reads a link that is about to be run. A large scan is slow to read, and is then remembered.
#[wasm_bindgen]
pub fn read_ahead(link: &str) {
    // A fault is reported when the link is run.
    drop(Link::parse(link));
}

/// Whether the link states a result to compare with.
#[wasm_bindgen]
pub fn makes_claim(link: &str) -> bool {
    Link::parse(link).is_ok_and(|link| *link.claim() != Default::default())
}

/// A seed from the system's source of randomness, as link text.
#[wasm_bindgen]
pub fn new_seed() -> Result<String, String> {
    // Short enough to read out in class.
    Ok(getrandom::u32().map_err(|error| error.to_string())?.to_string())
}

/// Such as `3.00034(2)`.
#[wasm_bindgen]
pub fn format_estimate(mean: f64, error: f64) -> String {
    qmc_lab::format_estimate(Estimate { mean, error })
}

/// A warning with the names of controls in place of keys.
#[wasm_bindgen]
pub fn in_words_of_controls(message: &str, system: &str) -> String {
    qmc_lab::labels::in_words_of_controls(message, system)
}

/// A `key=value` as its control shows it.
#[wasm_bindgen]
pub fn control_setting(system: &str, setting: &str) -> String {
    qmc_lab::labels::control(system, setting).unwrap_or_else(|| setting.into())
}

/// Whether one estimate agrees with another.
#[wasm_bindgen(unchecked_return_type = "Comparison")]
pub fn compare(mean: f64, error: f64, other: f64, other_error: f64) -> Result<JsValue, JsValue> {
    to_js(&Comparison::of(Estimate { mean, error }, Estimate { mean: other, error: other_error }))
}

/// Checks an imported result, and returns it as this version would have written it.
#[wasm_bindgen]
pub fn read_result(json: &str) -> Result<String, String> {
    Ok(outcome(json)?.to_json())
}

/// The result's link; once it is finished, with the keys that let a receiver verify it.
#[wasm_bindgen]
pub fn share_link(json: &str) -> Result<String, String> {
    Ok(outcome(json)?.share_link())
}

/// Whether a finished result reproduces what the link claims; null without a claim.
#[wasm_bindgen(unchecked_return_type = "Verdict | null")]
pub fn verdict(link: &str, json: &str) -> Result<JsValue, JsValue> {
    let link = Link::parse(link).map_err(|error| error.to_string())?;
    to_js(&qmc_lab::verdict(&link, &outcome(json)?))
}
