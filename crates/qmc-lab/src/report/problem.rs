use serde::{Deserialize, Serialize};

/// What a run solved.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Problem {
    /// As the link's key of this name.
    pub system: String,
    /// 1, 2 or 3.
    pub dim: usize,
    /// The number of particles.
    pub particles: usize,
    /// Whether they are known to be electrons.
    pub has_electrons: bool,
    /// Whether the density is known to depend on the radius alone, or nearly so.
    pub is_round: bool,
    /// The charge of a single nucleus at the centre.
    pub nuclear_charge: Option<f64>,
    /// Those of a ready-made atom or molecule.
    pub nuclei: Vec<Nucleus>,
}

/// A nucleus on the x axis.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Nucleus {
    /// That of its element.
    pub symbol: String,
    /// In units of the proton's.
    pub charge: f64,
    /// Its place.
    pub x: f64,
}
