//! The list of systems.

use super::{SystemDefinition, bosons, custom, dot, helium, hydrogen, oscillator, ready_made};
use crate::keys::{Key, Values};
use std::sync::OnceLock;

/// Those that are code. A link that names no system gets the first.
const BUILT_IN: &[&dyn SystemDefinition] = &[
    &dot::QuantumDot,
    &hydrogen::HydrogenAtom,
    &helium::TwoElectronAtom,
    &bosons::TrappedBosons,
    &oscillator::PathInWell,
    &custom::TypedSystem,
];

static SYSTEMS: OnceLock<Vec<&dyn SystemDefinition>> = OnceLock::new();

fn listed() -> Vec<&'static dyn SystemDefinition> {
    let from_files = ready_made::ALL.iter().map(|system| system as &dyn SystemDefinition);
    BUILT_IN.iter().copied().chain(from_files).collect()
}

/// Adds systems to this program's list, so that one can be tried from outside the crate.
///
/// # Panics
/// If the list is already in use: call it once, before any link is read.
pub fn register(more: &[&'static dyn SystemDefinition]) {
    assert!(SYSTEMS.set([&listed(), more].concat()).is_ok(), "the systems are already in use");
}

pub(crate) fn all() -> &'static [&'static dyn SystemDefinition] {
    SYSTEMS.get_or_init(listed)
}

/// The system that resolved values name.
pub(crate) fn of(values: &Values) -> &'static dyn SystemDefinition {
    let found = all().iter().find(|system| system.about().name == values.word(Key::SYSTEM));
    *found.expect("`system` is resolved first, and only to a name in the list")
}
