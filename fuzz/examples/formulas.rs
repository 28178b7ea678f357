#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| qmc_fuzz::invariants::formulas(bytes));
