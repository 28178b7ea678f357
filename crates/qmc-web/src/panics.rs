//! Throws a panic as an `Error` with its text. Otherwise JavaScript would learn only "unreachable".

use wasm_bindgen::prelude::*;

#[wasm_bindgen(start)]
fn start() {
    std::panic::set_hook(Box::new(|panic| {
        wasm_bindgen::throw_str(panic.payload_as_str().unwrap_or("a panic without text"))
    }));
}
