use crate::hamiltonian::{Confinement, Scales};
use crate::lanes::{Backend, Lanes, Vector};

/// V = Σ ½ (ω_x² x² + ω_y² y² + ω_z² z²), for particles that may be hard spheres.
#[derive(Clone)]
pub(crate) struct HarmonicTrap<const D: usize> {
    pub frequencies: [f64; D],
    /// The diameter of the spheres; zero for points.
    pub hard_core: f64,
}

impl<const D: usize> Confinement<D> for HarmonicTrap<D> {
    #[inline(always)]
    fn external<B: Backend>(&self, position: Vector<B, D>) -> Lanes<B> {
        0.5 * position.stretched(self.frequencies).norm_squared()
    }

    /// Hard spheres have no energy unless they overlap, which their wave must not allow.
    #[inline(always)]
    fn has_coulomb_repulsion(&self) -> bool {
        false
    }

    fn scales(&self) -> Scales {
        let has_core = self.hard_core > 0.0;
        let stiffest = self.frequencies.iter().copied().fold(0.0, f64::max);
        Scales {
            energy: self.frequencies[0],
            time_step: if has_core { 0.002 } else { 0.01 } / stiffest,
            hard_core: self.hard_core,
            // Collisions of hard spheres add a term to the virial that no potential holds.
            virial_degree: (!has_core).then_some(2.0),
            has_hidden_order: false,
        }
    }
}
