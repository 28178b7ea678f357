//! The trial function taken apart, for those who check a program of their own against it.

use super::{Amplitude, Pack};
use crate::lanes::{Lanes, Portable, Vector};
use crate::system::Correlated;
use alloc::vec::Vec;

/// One factor f of ψ for the first walker of a pack.
pub(crate) struct Factor {
    /// ln |f|
    pub log: f64,
    /// ∇_i ln f, particle by particle.
    pub gradient: Vec<f64>,
    /// Σ_i ∇_i² f / f
    pub curvature: f64,
}

impl<S: Correlated<D>, const D: usize> Pack<'_, Portable, S, D> {
    pub fn one_body_factor(&mut self) -> Factor {
        let [mut log, mut laplacian] = [Lanes::zero(); 2];
        for (gradient, &position) in self.gradients.iter_mut().zip(&self.positions) {
            let terms = self.system.one_body(position);
            *gradient = terms.gradient;
            log += terms.value;
            laplacian += terms.laplacian;
        }
        self.factor(log, laplacian)
    }

    pub fn slater_factor(&mut self) -> Option<Factor> {
        self.system.slater()?;
        let mut psi = Amplitude::positive(Lanes::zero());
        self.slater.amplitude::<D>(&mut psi);
        for (particle, gradient) in self.gradients.iter_mut().enumerate() {
            *gradient = self.slater.gradient(particle, self.positions[particle]);
        }
        Some(Factor { curvature: 0.0, ..self.factor(psi.log, Lanes::zero()) })
    }

    pub fn jastrow_factor(&mut self) -> Option<Factor> {
        self.system.pair()?;
        let mut psi = Amplitude::positive(Lanes::zero());
        self.multiply_by_jastrow(&mut psi);
        self.gradients.fill(Vector::zero());
        let laplacian = self.add_jastrow_gradients().laplacian;
        Some(self.factor(psi.log, laplacian))
    }

    fn factor(&self, log: Lanes<Portable>, laplacian: Lanes<Portable>) -> Factor {
        let gradient = Vector::coordinates(&self.gradients, 0);
        let curvature = laplacian.values()[0] + gradient.iter().map(|g| g * g).sum::<f64>();
        Factor { log: log.values()[0], gradient, curvature }
    }
}
