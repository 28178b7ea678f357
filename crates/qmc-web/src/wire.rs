//! How values cross to JavaScript. Either way they look as in JSON, and so as the TypeScript types
//! that `tsify` declares for them.

use qmc_lab::report::Outcome;
use serde::{Serialize, de::DeserializeOwned};
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::JsValue;

pub fn to_js(value: &impl Serialize) -> Result<JsValue, JsValue> {
    Ok(value.serialize(&Serializer::json_compatible())?)
}

pub fn from_js<T: DeserializeOwned>(value: JsValue) -> Result<T, JsValue> {
    Ok(serde_wasm_bindgen::from_value(value)?)
}

pub fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("these types have no map with other keys than text")
}

pub fn outcome(json: &str) -> Result<Outcome, String> {
    Outcome::from_json(json).map_err(|error| error.to_string())
}
