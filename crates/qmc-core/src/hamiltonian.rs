//! The Hamiltonian H = −½ Σ ∇² + V, as the methods see it. It knows nothing of a trial function.

use crate::distances::PairSums;
use crate::lanes::{Backend, Lanes, Portable, Vector};

/// The potential energy of particles in `D` dimensions.
pub(crate) trait Hamiltonian<const D: usize>: Clone + Send + Sync + 'static {
    /// Room to compute in. Each job has its own.
    type Scratch<B: Backend>;

    fn scratch<B: Backend>(&self) -> Self::Scratch<B>;

    /// All that a configuration decides without ψ. `pairs` are given if the wave has them anyway.
    fn potential<B: Backend>(
        &self,
        positions: &[Vector<B, D>],
        pairs: Option<PairSums<B>>,
        scratch: &mut Self::Scratch<B>,
    ) -> Potential<B>;

    fn scales(&self) -> Scales;

    fn singularities(&self) -> Singularities;

    /// Itself, once the wave has taken these parameters. Only a [`System`](crate::System), which
    /// is H and ψ in one object, has reason to change.
    fn with_parameters(&self, values: &[f64]) -> Self;
}

/// The usual kind of Hamiltonian: one external potential for all particles, which may also repel.
pub(crate) trait Confinement<const D: usize>: Clone + Send + Sync + 'static {
    fn external<B: Backend>(&self, position: Vector<B, D>) -> Lanes<B>;

    /// Whether each pair of particles adds 1/r.
    fn has_coulomb_repulsion(&self) -> bool;

    fn scales(&self) -> Scales;

    fn with_parameters(&self, _values: &[f64]) -> Self {
        self.clone()
    }
}

impl<C: Confinement<D>, const D: usize> Hamiltonian<D> for C {
    type Scratch<B: Backend> = ();

    fn scratch<B: Backend>(&self) {}

    #[inline(always)]
    fn potential<B: Backend>(
        &self,
        positions: &[Vector<B, D>],
        pairs: Option<PairSums<B>>,
        (): &mut (),
    ) -> Potential<B> {
        let [mut external, mut radii] = [Lanes::zero(); 2];
        for &position in positions {
            external += self.external(position);
            radii += position.norm();
        }
        let repels = self.has_coulomb_repulsion();
        let pairs = match pairs {
            Some(pairs) => pairs,
            None => PairSums::of(positions, repels),
        };
        let interaction = if repels { pairs.inverse_distance } else { Lanes::zero() };
        Potential { external, interaction, pair_distances: pairs.distance, radii }
    }

    fn scales(&self) -> Scales {
        Confinement::scales(self)
    }

    fn singularities(&self) -> Singularities {
        let at_centre = !self.external(Vector::<Portable, D>::zero()).values()[0].is_finite();
        Singularities { at_centre, between_pairs: self.has_coulomb_repulsion() }
    }

    fn with_parameters(&self, values: &[f64]) -> Self {
        Confinement::with_parameters(self, values)
    }
}

/// Where the potential is known to be infinite, so that the probe can say so.
pub(crate) struct Singularities {
    pub at_centre: bool,
    pub between_pairs: bool,
}

/// The potential energy of a configuration, and the distances that come with computing it.
#[derive(Clone, Copy)]
pub(crate) struct Potential<B> {
    pub external: Lanes<B>,
    pub interaction: Lanes<B>,
    /// Σ r_ij
    pub pair_distances: Lanes<B>,
    /// Σ r_i
    pub radii: Lanes<B>,
}

/// What the methods know of a Hamiltonian before they have sampled anything.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scales {
    /// A typical excitation energy.
    pub energy: f64,
    /// A step of imaginary time that is short beside the fastest motion: the default of DMC.
    pub time_step: f64,
    /// The least distance between two particles.
    pub hard_core: f64,
    /// If the external potential grows as r^k, that k. The virial theorem then says that an
    /// eigenstate has 2T = k V_ext − V_int.
    pub virial_degree: Option<f64>,
    /// Whether repulsion may arrange the particles in a pattern that is free to turn. Its average
    /// is round, so only the conditional density can show it.
    pub has_hidden_order: bool,
}

impl Scales {
    /// For a smooth potential of which only the typical excitation energy is known.
    pub fn of_energy(energy: f64) -> Self {
        Self {
            energy,
            time_step: 0.01 / energy,
            hard_core: 0.0,
            virial_degree: None,
            has_hidden_order: false,
        }
    }
}
