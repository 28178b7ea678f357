use super::kernel::Paths;
use crate::Error;
use crate::error::{check_positive, check_range};
use crate::kernel::Kernel;
use crate::systems::HarmonicTrap;
use alloc::sync::Arc;

/// A particle in a harmonic well, on a path that starts and ends at the centre.
#[derive(Clone, Debug, PartialEq)]
pub struct Oscillator {
    /// The frequency along x.
    pub omega: f64,
    /// The frequency along y, in two dimensions.
    pub omega_y: Option<f64>,
    /// The path's length in imaginary time.
    pub tau: f64,
    /// The number of links in it.
    pub slices: usize,
}

impl Oscillator {
    pub(super) fn validate(&self) -> Result<(), Error> {
        check_positive("omega", self.omega)?;
        self.omega_y.map_or(Ok(()), |omega_y| check_positive("omega_y", omega_y))?;
        check_positive("tau", self.tau)?;
        check_range("slices", self.slices as f64, 2.0..=1e6)
    }

    pub(crate) fn kernel(&self) -> Arc<dyn Kernel> {
        match self.omega_y {
            None => Arc::new(self.paths([self.omega])),
            Some(omega_y) => Arc::new(self.paths([self.omega, omega_y])),
        }
    }

    fn paths<const D: usize>(&self, frequencies: [f64; D]) -> Paths<HarmonicTrap<D>, D> {
        Paths {
            hamiltonian: HarmonicTrap { frequencies, hard_core: 0.0 },
            frequencies,
            dt: self.tau / self.slices as f64,
            slices: self.slices,
        }
    }
}
