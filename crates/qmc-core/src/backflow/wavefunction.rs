//! What the methods and the probe ask of the function.

use super::determinant::Polynomials;
use super::evaluation::Evaluation;
use super::function::Backflow;
use super::laplacian::Jacobians;
use super::pack::BackflowPack;
use crate::lanes::{Backend, Portable, Vector, WIDEST_LANES};
use crate::shells::Occupied;
use crate::wavefunction::{Cloud, Cost, Factor, Factors, Training, Wavefunction};
use crate::{Error, Parameter};
use alloc::{vec, vec::Vec};

impl<const D: usize> Backflow<D> {
    /// ln |ψ|, its gradient and its Laplacian at one configuration, and the shifted positions.
    fn logarithm(&self, coordinates: &[f64]) -> (Logarithm, Vec<f64>) {
        let mut evaluation = Evaluation::<Portable, D>::new(self);
        let mut positions = vec![Vector::zero(); self.spins.electrons()];
        Vector::splat_coordinates(&mut positions, coordinates);
        let value = evaluation.evaluate(&positions).log.values()[0];
        let laplacian = evaluation.laplacian(&mut Jacobians::new(positions.len())).values()[0];
        let scaled = |vectors: &[_], scale: f64| {
            Vec::from_iter(Vector::coordinates(vectors, 0).iter().map(|x| x * scale))
        };
        let (gradient, laplacian) = (
            scaled(&evaluation.gradient, self.per_length),
            laplacian * self.per_length * self.per_length,
        );
        (
            Logarithm { value, gradient, laplacian },
            scaled(&evaluation.shifted, 1.0 / self.per_length),
        )
    }
}

struct Logarithm {
    value: f64,
    gradient: Vec<f64>,
    laplacian: f64,
}

impl Logarithm {
    /// The factor by which the function exceeds `part`.
    fn beyond(&self, part: &Self) -> Factor {
        let gradient = Vec::from_iter(self.gradient.iter().zip(&part.gradient).map(|(a, b)| a - b));
        let squares: f64 = gradient.iter().map(|slope| slope * slope).sum();
        Factor {
            log: self.value - part.value,
            gradient,
            curvature: self.laplacian - part.laplacian + squares,
        }
    }
}

impl<const D: usize> Wavefunction<D> for Backflow<D> {
    const WANTS_LARGE_PACKS: bool = false;

    type Pack<'a, B: Backend> = BackflowPack<'a, B, D>;

    fn pack<B: Backend>(&self) -> BackflowPack<'_, B, D> {
        BackflowPack::new(self)
    }

    fn parameters(&self) -> Vec<Parameter> {
        self.parameters.clone()
    }

    fn with_parameters(&self, values: &[f64]) -> Self {
        let mut parameters = self.parameters.clone();
        parameters.iter_mut().zip(values).for_each(|(parameter, &value)| parameter.value = value);
        Self::of_parts(
            self.spins,
            self.per_length,
            self.polynomials.clone(),
            self.degree,
            parameters,
        )
    }

    /// J and the shifts are bounded, so the Gaussian always wins.
    fn validate(&self) -> Result<(), Error> {
        Ok(())
    }

    fn cloud(&self) -> Cloud {
        let length = 1.0 / (libm::sqrt(self.alpha) * self.per_length);
        let start_cube =
            2.5 * length * libm::sqrt(1.0 + self.degree / self.spins.electrons() as f64);
        Cloud { start_cube, ..Cloud::gaussian(length) }
    }

    fn cost(&self) -> Cost {
        let n = self.spins.electrons();
        let (size, pairs) = ((n * D) as f64, n * (n - 1) / 2);
        let parameters = self.parameters.len();
        let numbers = (D + 18) * pairs
            + n * (D * (10 * D + 32) + 40)
            + n * n * (D * D + D + 4)
            + parameters * (parameters + 7) / 2
            + 256;
        Cost {
            sweep_nanoseconds: size * (40.0 + size * (4.0 + 0.05 * size)),
            scratch_bytes: (8 * WIDEST_LANES * numbers) as u64,
            recomputes: true,
            ..Cost::default()
        }
    }

    /// Many of its parameters nearly cancel.
    fn training(&self) -> Training {
        Training {
            samples: Some(12_288),
            shift: 1e-5,
            longest_time_step: 0.2,
            has_moving_edge: false,
        }
    }

    fn factors(&self, coordinates: &[f64]) -> Factors {
        let none = [(); 2].map(|()| Polynomials::new(Occupied { dim: D, count: 0 }));
        let bare = Self { polynomials: none, log_prefactor: 0.0, ..self.clone() };
        let ((whole, shifted), (exponent, _)) =
            (self.logarithm(coordinates), bare.logarithm(coordinates));
        let gaussian = |curvature: f64| Logarithm {
            value: 0.5 * curvature * coordinates.iter().map(|x| x * x).sum::<f64>(),
            gradient: coordinates.iter().map(|x| curvature * x).collect(),
            laplacian: curvature * coordinates.len() as f64,
        };
        let orbitals = gaussian(-self.alpha * self.per_length * self.per_length);
        Factors {
            one_body: orbitals.beyond(&gaussian(0.0)),
            slater: (self.degree > 0.0).then(|| whole.beyond(&exponent)),
            jastrow: Some(exponent.beyond(&orbitals)),
            shifted: Some(shifted),
        }
    }
}
