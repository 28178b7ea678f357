//! Tests of the series reader.

mod analysis;
mod doubts;
mod faults;
mod files;
mod formats;
mod invariants;
mod properties;
mod support;
mod walkers;
mod weights;
