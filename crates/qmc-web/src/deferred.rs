//! The build moves the code for typed formulas into a second file: see `crates/xtask/src/split.rs`.

use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "../src/engine/deferred.ts")]
extern "C" {
    #[wasm_bindgen(js_name = attachDeferred)]
    fn attach_deferred(exports: JsValue);
}

/// Called by the module itself, before its first call into that file.
#[wasm_bindgen]
pub fn attach_deferred_part() {
    attach_deferred(wasm_bindgen::exports());
}
