use crate::wavefunction::Cloud;
use alloc::{string::String, sync::Arc, vec::Vec};
use core::ops::RangeInclusive;
use qmc_formula::Compiled;

/// Says what is wrong with ψ at these values of all parameters, if anything.
pub type Soundness = Arc<dyn Fn(&[f64]) -> Result<(), String> + Send + Sync>;

/// Compiled formulas, with values for their parameters and all that a formula does not tell.
#[derive(Clone)]
pub struct Typed {
    /// The tapes, which scans and the optimiser share.
    pub compiled: Arc<Compiled>,
    /// One for each of [`Compiled::parameters`].
    pub values: Vec<f64>,
    /// Those to which the first variational parameters are held. Any others have [`Self::PARAMETER`].
    pub ranges: Vec<RangeInclusive<f64>>,
    /// A typical excitation energy.
    pub energy: f64,
    /// Of |ψ|². If that cannot be normalised, of the ground state.
    pub cloud: Cloud,
    /// Configurations, which the walkers take in turn to start from.
    pub starts: Arc<[Vec<f64>]>,
    /// Whether ψ is zero beyond an edge whose place depends on the parameters.
    pub has_moving_edge: bool,
    /// It is asked whenever the optimiser wants other values.
    pub soundness: Option<Soundness>,
}

impl Typed {
    /// The values that a parameter may take.
    pub const PARAMETER: RangeInclusive<f64> = -1e9..=1e9;

    /// For a ψ that is known to lie within about 1 of the origin.
    pub fn near_origin(compiled: Arc<Compiled>, values: Vec<f64>) -> Self {
        let cloud = Cloud::gaussian(1.0);
        let (ranges, starts) = (Vec::new(), Arc::new([]));
        Self {
            compiled,
            values,
            ranges,
            energy: 1.0,
            cloud,
            starts,
            has_moving_edge: false,
            soundness: None,
        }
    }
}
