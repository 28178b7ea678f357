//! What one particle sees of a link's trial function, while the others stand still.

use crate::{Link, LinkError};
use qmc_core::{Model, ProbeError, Spot, Tour};

/// A link's ψ and local energy, at any points.
pub struct Landscape(Model);

impl Landscape {
    /// # Errors
    /// For a path integral, which has no trial function.
    pub fn new(link: &Link) -> Result<Self, LinkError> {
        link.model().map(Self)
    }

    /// # Errors
    /// If the tour's coordinates or its particle do not fit the system.
    pub fn along(&self, tour: Tour) -> Result<Vec<Spot>, ProbeError> {
        self.0.landscape(tour)
    }
}
