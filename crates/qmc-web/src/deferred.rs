//! The build moves the code that a first visit does not need into a second file: see
//! `crates/xtask/src/split.rs`.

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

/// Whether the runs in this address will call into that file. A wrong guess only costs time.
#[wasm_bindgen]
pub fn needs_deferred_part(address: &str) -> bool {
    let address = address.to_ascii_lowercase();
    qmc_lab::systems::made_of_formulas()
        .chain(["backflow", "scan", "#/ask/"])
        .any(|word| address.contains(word))
}
