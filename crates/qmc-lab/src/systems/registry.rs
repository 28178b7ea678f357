//! The list of systems.

use super::{SystemDefinition, bosons, custom, dot, helium, hydrogen, oscillator};
use crate::keys::{Key, Values};
use std::sync::OnceLock;

/// In the order of the page's tabs. A link that names no system gets the first.
const BUILT_IN: &[&dyn SystemDefinition] = &[
    &dot::QuantumDot,
    &helium::TwoElectronAtom,
    &hydrogen::HydrogenAtom,
    &bosons::TrappedBosons,
    &oscillator::PathInWell,
    &custom::TypedSystem,
];

static SYSTEMS: OnceLock<Vec<&dyn SystemDefinition>> = OnceLock::new();

/// Adds systems to this program's list, so that one can be tried from outside the crate.
///
/// # Panics
/// If the list is already in use: call it once, before any link is read.
pub fn register(more: &[&'static dyn SystemDefinition]) {
    assert!(SYSTEMS.set([BUILT_IN, more].concat()).is_ok(), "the systems are already in use");
}

pub(crate) fn all() -> &'static [&'static dyn SystemDefinition] {
    SYSTEMS.get_or_init(|| BUILT_IN.to_vec())
}

/// The system that resolved values name.
pub(crate) fn of(values: &Values) -> &'static dyn SystemDefinition {
    let found = all().iter().find(|system| system.about().name == values.word(Key::SYSTEM));
    *found.expect("`system` is resolved first, and only to a name in the list")
}
