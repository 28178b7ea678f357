//! The WebAssembly front of QMC Lab. The page and its workers each instantiate this module.
//!
//! Bad input is thrown as a string that is written for the user; a panic is thrown as an `Error`.

mod allocator;
mod brush;
mod canvas;
mod figures;
mod link;
mod live;
mod panics;
mod probe;
mod run;
mod scan;
mod series;
mod snapshot;
mod watch;
mod wire;

pub use wasm_bindgen_rayon::init_thread_pool;
