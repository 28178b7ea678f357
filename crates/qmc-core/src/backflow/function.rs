//! The numbers that fix a backflow function.

use super::coefficients::{COUNT, Coefficients};
use super::determinant::Polynomials;
use super::profiles::Jet;
use crate::error::check_range;
use crate::lanes::{Backend, Lanes};
use crate::slater_jastrow::Flex;
use crate::{Error, Parameter, Spins};
use alloc::{format, vec::Vec};

#[derive(Clone)]
pub(crate) struct Backflow<const D: usize> {
    pub(super) spins: Spins,
    /// √ω
    pub(super) per_length: f64,
    pub(super) alpha: f64,
    pub(super) beta: f64,
    pub(super) coefficients: Coefficients,
    pub(super) polynomials: [Polynomials<D>; 2],
    /// That of both determinants together.
    pub(super) degree: f64,
    /// It scales the polynomials like Hermite's, so that with no coefficients ψ is the Padé function.
    pub(super) log_prefactor: f64,
    pub(super) parameters: Vec<Parameter>,
}

impl<const D: usize> Backflow<D> {
    /// `pade` holds α and β. An empty list of `coefficients` stands for zeros.
    pub fn new(
        spins: Spins,
        omega: f64,
        pade: [Parameter; 2],
        coefficients: &[f64],
    ) -> Result<Self, Error> {
        if ![0, COUNT].contains(&coefficients.len()) {
            let message = format!(
                "`coefficients` must hold {COUNT} numbers here, not {}.",
                coefficients.len()
            );
            return Err(Error::invalid("coefficients", message));
        }
        coefficients.iter().try_for_each(|&c| check_range("coefficients", c, Flex::COEFFICIENT))?;
        let coefficient = |index: usize| {
            let value = coefficients.get(index).copied().unwrap_or(0.0);
            Parameter::coefficient(index + 1, value, Flex::COEFFICIENT)
        };
        let parameters = pade.into_iter().chain((0..COUNT).map(coefficient)).collect();
        let occupied = spins.occupied(D);
        let degree = occupied.iter().map(|it| it.total_degree()).sum::<usize>() as f64;
        Ok(Self::of_parts(
            spins,
            libm::sqrt(omega),
            occupied.map(Polynomials::new),
            degree,
            parameters,
        ))
    }

    pub(super) fn of_parts(
        spins: Spins,
        per_length: f64,
        polynomials: [Polynomials<D>; 2],
        degree: f64,
        parameters: Vec<Parameter>,
    ) -> Self {
        let values = Vec::from_iter(parameters.iter().map(|parameter| parameter.value));
        let (alpha, beta, coefficients) = (values[0], values[1], Coefficients::of(&values[2..]));
        let log_prefactor = degree * libm::log(2.0 * libm::sqrt(alpha));
        Self {
            spins,
            per_length,
            alpha,
            beta,
            coefficients,
            polynomials,
            degree,
            log_prefactor,
            parameters,
        }
    }

    #[inline(always)]
    pub(super) fn cusp(&self, spins_are_equal: bool) -> f64 {
        1.0 / if spins_are_equal { D + 1 } else { D - 1 } as f64
    }

    /// a r/(1 + β r), as a function of the distance in units of the trap's length.
    #[inline(always)]
    pub(super) fn pade<B: Backend>(&self, distance: Lanes<B>, spins_are_equal: bool) -> Jet<B> {
        let (cusp, range) =
            (self.cusp(spins_are_equal) / self.per_length, self.beta / self.per_length);
        let damping = 1.0 / (1.0 + range * distance);
        let slope = cusp * damping * damping;
        Jet { value: cusp * damping * distance, slope, curvature: -2.0 * range * slope * damping }
    }
}
