//! The WebAssembly front of QMC Lab. The page and its workers each instantiate this module.
//!
//! Bad input is thrown as a string that is written for the user; a panic is thrown as an `Error`.

mod allocator;
mod brush;
mod canvas;
mod charts;
mod link;
mod news;
mod panics;
mod run;
mod scan;

pub use wasm_bindgen_rayon::init_thread_pool;
