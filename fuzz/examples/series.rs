#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| qmc_fuzz::series_invariants::series(bytes));
