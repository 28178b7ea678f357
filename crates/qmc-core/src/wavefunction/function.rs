//! A trial function apart from any walker.

use super::{Cloud, Cost, Pack, Parameter};
use crate::Error;
use crate::lanes::Backend;
use alloc::vec::Vec;

/// A trial function of particles in `D` dimensions. Each one must pass `conformance`.
pub(crate) trait Wavefunction<const D: usize>: Clone + Send + Sync + 'static {
    /// Whether its packs hold 32 walkers, rather than the four or eight that fit in registers.
    /// That pays where each call has a fixed cost, as when a formula is interpreted.
    const WANTS_LARGE_PACKS: bool;

    /// Whether nobody has proved it smooth. Its packs then give their
    /// [squared gradient](super::Laplacian::squared_gradient), from which estimators look for kinks.
    const IS_AUDITED: bool = false;

    type Pack<'a, B: Backend>: Pack<B, D>;

    /// A pack whose walkers are yet to be [placed](Pack::place).
    fn pack<B: Backend>(&self) -> Self::Pack<'_, B>;

    fn parameters(&self) -> Vec<Parameter>;

    /// The same function with other values, each in its range and in the order of
    /// [`Self::parameters`].
    fn with_parameters(&self, values: &[f64]) -> Self;

    /// Refuses parameters with which ψ cannot be normalised.
    fn validate(&self) -> Result<(), Error>;

    fn cloud(&self) -> Cloud;

    /// Configurations for the walkers to start from in turn. With none, they start in a cube.
    fn starts(&self) -> &[Vec<f64>] {
        &[]
    }

    fn cost(&self) -> Cost;

    fn training(&self) -> Training {
        Training { samples: None, shift: 0.0, longest_time_step: 1.0, has_moving_edge: false }
    }

    /// ψ taken apart at one configuration, for those who check a program of their own against it.
    fn factors(&self, coordinates: &[f64]) -> Factors;
}

/// How to optimise a wavefunction.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Training {
    /// The configurations of an iteration. None leaves them to the optimiser.
    pub samples: Option<usize>,
    /// Added to the diagonal of SR's matrix.
    pub shift: f64,
    /// SR's longest time step, times the typical excitation energy.
    pub longest_time_step: f64,
    /// Whether ψ ends at an edge that the parameters move.
    pub has_moving_edge: bool,
}

/// The factors whose product is ψ.
pub(crate) struct Factors {
    pub one_body: Factor,
    pub slater: Option<Factor>,
    pub jastrow: Option<Factor>,
    /// With backflow, the positions at which the determinants are taken.
    pub shifted: Option<Vec<f64>>,
}

/// One factor f of ψ.
pub(crate) struct Factor {
    /// ln |f|
    pub log: f64,
    /// ∇_i ln f, particle by particle.
    pub gradient: Vec<f64>,
    /// Σ_i ∇_i² f / f
    pub curvature: f64,
}
