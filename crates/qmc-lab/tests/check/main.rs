//! Tests of what checks a student's own program: the probe, slow motion, and the fuzzer's corpus.

mod corpus;
mod invariants;
mod probe_derivatives;
mod probe_input;
#[path = "../../../qmc-series/tests/series/invariants.rs"]
mod series_invariants;
mod slow_motion;
mod stage;
mod support;
