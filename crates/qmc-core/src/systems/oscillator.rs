use crate::error::check_positive;
use crate::problem::{Problem, Term};
use crate::{Axis, Ends, Error, PathModel, Paths};
use alloc::vec;

/// A particle in a harmonic well, as a path integral.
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
    /// Fixed ones lie at the centre.
    pub ends: Ends,
}

impl Oscillator {
    /// Checks the values, and makes the model that the path integral runs on.
    pub fn model(&self) -> Result<PathModel, Error> {
        let Self { omega, omega_y, tau, slices, ends } = *self;
        check_positive("omega", omega)?;
        omega_y.map_or(Ok(()), |omega_y| check_positive("omega_y", omega_y))?;
        let frequencies = [omega, omega_y.unwrap_or(omega), omega];
        let (dim, trap) = (if omega_y.is_some() { 2 } else { 1 }, Term::Trap { frequencies });
        let coldness =
            |omega: f64| if ends == Ends::Joined { libm::tanh(omega * tau / 2.0) } else { 1.0 };
        let paths = Paths {
            tau,
            slices,
            ends,
            starts: vec![[0.0; 3]],
            axes: Axis::of_trap(&frequencies[..dim]),
            mirrors: vec![],
            centre: [0.0; 3],
            widths: frequencies.map(|omega| libm::sqrt(0.5 / (omega * coldness(omega)))),
            floor: 0.0,
        };
        PathModel::new(Problem::new(dim, 1, vec![trap], omega.max(frequencies[1])), paths)
    }
}
