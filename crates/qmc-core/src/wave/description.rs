//! A trial function apart from any walker.

use super::{Cloud, Pack, Parameter};
use crate::lanes::Backend;
use crate::{Error, Spins};
use alloc::vec::Vec;

/// A trial function of particles in `D` dimensions. Each one must pass `conformance`.
pub(crate) trait Wave<const D: usize>: Clone + Send + Sync + 'static {
    /// Whether its packs hold 32 walkers, rather than the four or eight that fit in registers.
    /// That pays where each call has a fixed cost, as when a formula is interpreted.
    const WANTS_LARGE_PACKS: bool;

    /// Whether nobody has proved it smooth and defined everywhere, so that the runs keep watch.
    const IS_AUDITED: bool = false;

    type Pack<'a, B: Backend>: Pack<B, D>;

    /// A pack whose walkers are yet to be [placed](Pack::place).
    fn pack<B: Backend>(&self) -> Self::Pack<'_, B>;

    fn particles(&self) -> usize;

    /// None if the particles are not electrons.
    fn spins(&self) -> Option<Spins>;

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

    /// None if the optimiser's usual settings suit it.
    fn training(&self) -> Option<Training> {
        None
    }

    /// ψ taken apart at one configuration, for those who check a program of their own against it.
    fn factors(&self, coordinates: &[f64]) -> Factors;
}

/// The cost model: the lengths of rounds, the sizes of jobs, a scan's progress and a run's memory
/// all follow from it. It is a formula and never a timing, since the bits depend on the rounds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cost {
    /// Roughly what one walker's sweep takes, with its local energy.
    pub sweep_nanoseconds: f64,
    /// The most that a job holds while it runs.
    pub scratch_bytes: u64,
    /// The pairs of particles of which a pack keeps a table.
    pub stored_pairs: usize,
    /// Whether the move of one particle costs as much as that of all. The sweep is then of all at once.
    pub recomputes: bool,
}

/// How to optimise a wave with many parameters, of which many nearly cancel.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Training {
    /// The configurations of an iteration.
    pub samples: usize,
    /// Added to the diagonal of SR's matrix.
    pub shift: f64,
    /// SR's longest step in imaginary time, times the typical excitation energy.
    pub longest_time: f64,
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
