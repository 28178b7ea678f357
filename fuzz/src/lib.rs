//! The targets' checks live with the tests, which replay the kept inputs through them.

#[path = "../../crates/qmc-lab/tests/check/invariants.rs"]
pub mod invariants;
#[path = "../../crates/qmc-series/tests/series/invariants.rs"]
pub mod series_invariants;
