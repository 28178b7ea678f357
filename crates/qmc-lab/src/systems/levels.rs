//! A level diagram, for the page to draw.

use serde::Serialize;

/// Which orbitals the electrons are in.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct LevelDiagram {
    /// From the lowest up.
    pub(super) shells: Vec<LevelRow>,
    /// The diagram in words.
    pub(super) summary: String,
    /// The state's spin and angular momentum.
    pub(super) state: String,
}

/// Orbitals of one energy.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub(super) struct LevelRow {
    /// Such as `2ω`.
    pub energy: String,
    pub orbitals: Vec<LevelSlot>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub(super) struct LevelSlot {
    /// Such as `|m| = 2`.
    pub name: String,
    pub up: bool,
    pub down: bool,
}
