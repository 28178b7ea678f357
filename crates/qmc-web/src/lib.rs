//! The WebAssembly front of QMC Lab. The page and its workers each instantiate this module.
//!
//! Bad input is thrown as a string that is written for the user; a panic is thrown as an `Error`.

mod allocator;
mod canvas;
mod charts;
mod link;
mod run;

use wasm_bindgen::prelude::*;
pub use wasm_bindgen_rayon::init_thread_pool;

#[wasm_bindgen(start)]
fn start() {
    // Otherwise all that JavaScript would learn of a panic is "unreachable".
    std::panic::set_hook(Box::new(|panic| {
        let message = panic.to_string();
        wasm_bindgen::throw_str(message.split_once('\n').map_or(&message, |(_place, cause)| cause))
    }));
}

/// Panics on a thread of the pool, so that the page's recovery can be tested.
#[wasm_bindgen]
pub fn panic_in_pool() {
    rayon::scope(|_| panic!("a deliberate panic"));
}
