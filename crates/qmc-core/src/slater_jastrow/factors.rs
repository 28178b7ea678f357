//! The product taken apart again, for the probe.

use super::pack::Tables;
use super::{Ansatz, Determinants};
use crate::lanes::{Lanes, Portable, Vector};
use crate::wavefunction::{Amplitude, Factor, Factors, Pack};

impl<'a, A: Ansatz<D>, const D: usize> Tables<'a, Portable, A, D> {
    pub(super) fn factors(ansatz: &'a A, coordinates: &[f64]) -> Factors {
        let mut tables = Self::new(ansatz);
        tables.place(|positions| Vector::splat_coordinates(positions, coordinates));
        Factors {
            shifted: None,
            one_body: tables.one_body_factor(),
            slater: ansatz.slater().map(|orbitals| tables.slater_factor(orbitals)),
            jastrow: ansatz.pair().map(|_| tables.jastrow_factor()),
        }
    }

    fn one_body_factor(&mut self) -> Factor {
        let [mut log, mut laplacian] = [Lanes::zero(); 2];
        for (gradient, &position) in self.gradients.iter_mut().zip(&self.positions) {
            let terms = self.ansatz.one_body(position);
            *gradient = terms.gradient;
            log += terms.value;
            laplacian += terms.laplacian;
        }
        self.factor(log, laplacian)
    }

    fn slater_factor(&mut self, orbitals: &Determinants) -> Factor {
        let mut psi = Amplitude::one();
        self.slater.amplitude::<D>(orbitals, &mut psi);
        for (particle, gradient) in self.gradients.iter_mut().enumerate() {
            *gradient = self.slater.gradient(particle, self.positions[particle]);
        }
        Factor { curvature: 0.0, ..self.factor(psi.log, Lanes::zero()) }
    }

    fn jastrow_factor(&mut self) -> Factor {
        let mut psi = Amplitude::one();
        self.multiply_by_jastrow(&mut psi);
        self.gradients.fill(Vector::zero());
        let (laplacian, _) = self.add_jastrow_gradients();
        self.factor(psi.log, laplacian)
    }

    /// From ln f, its Laplacian, and its gradient in `self.gradients`.
    fn factor(&self, log: Lanes<Portable>, laplacian: Lanes<Portable>) -> Factor {
        let gradient = Vector::coordinates(&self.gradients, 0);
        let curvature = laplacian.values()[0] + gradient.iter().map(|g| g * g).sum::<f64>();
        Factor { log: log.values()[0], gradient, curvature }
    }
}
