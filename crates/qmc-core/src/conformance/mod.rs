//! The tests that every wavefunction must pass. A new wavefunction joins them in `cases`.

#[cfg(target_arch = "x86_64")]
mod backends;
mod backflow;
mod cases;
mod decisions;
mod definitions;
mod driver;
mod minimal;
mod plain;
mod suite;
mod typed;
