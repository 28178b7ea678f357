use super::PathModel;
use super::kernel::Paths;
use crate::Error;
use crate::error::{check_positive, check_range};
use crate::systems::HarmonicTrap;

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
    /// Checks the values.
    #[doc(hidden)]
    pub fn model(&self) -> Result<PathModel, Error> {
        check_positive("omega", self.omega)?;
        self.omega_y.map_or(Ok(()), |omega_y| check_positive("omega_y", omega_y))?;
        check_positive("tau", self.tau)?;
        check_range("slices", self.slices as f64, 2.0..=1e6)?;
        Ok(match self.omega_y {
            None => self.paths([self.omega]).into_model(),
            Some(omega_y) => self.paths([self.omega, omega_y]).into_model(),
        })
    }

    fn paths<const D: usize>(&self, frequencies: [f64; D]) -> Paths<HarmonicTrap<D>, D> {
        Paths {
            potential: HarmonicTrap { frequencies, hard_core: 0.0 },
            frequencies,
            start: [0.0; D],
            centre: [0.0; 3],
            widths: frequencies.map(|omega| libm::sqrt(0.5 / omega)),
            dt: self.tau / self.slices as f64,
            slices: self.slices,
            slice_nanoseconds: 10.0,
            slots: 0,
        }
    }
}
