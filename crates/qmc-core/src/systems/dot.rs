use super::jastrow::{Jastrow, flex_parameters};
use crate::Model;
use crate::error::{Error, check_range};
use crate::lanes::{Backend, Lanes, Vector};
use crate::system::{Correlated, LogTerms, Parameter, Scales, System};
use crate::trial::{Flex, FlexScales, Pade, total_degree};
use alloc::{format, vec, vec::Vec};
use core::ops::RangeInclusive;

/// Closed shells of electrons in a harmonic trap: V = Σ ½ ω² r_i² + Σ 1/r_ij.
///
/// ψ = det↑ det↓ exp Σ a_ij r_ij / (1 + β r_ij), with oscillator orbitals of frequency αω and the
/// exact cusps a_ij. The first half of the electrons are spin up.
#[derive(Clone, Debug, PartialEq)]
pub struct Dot {
    /// 2, 6, 12, 20, 30, 42 or 56 in two dimensions; 2, 8, 20 or 40 in three.
    pub electrons: usize,
    /// 2 or 3.
    pub dim: usize,
    /// The trap's frequency.
    pub omega: f64,
    /// Whether the electrons repel.
    pub coulomb: bool,
    /// The orbitals' frequency over the trap's.
    pub alpha: f64,
    /// The inverse range of the Jastrow factor.
    pub beta: f64,
    /// The correlation factor.
    pub jastrow: Jastrow,
}

impl Dot {
    /// The range of `omega`.
    pub const OMEGA: RangeInclusive<f64> = 0.01..=10.0;
    /// The range of `alpha`.
    pub const ALPHA: RangeInclusive<f64> = 0.01..=10.0;
    /// The range of `beta`.
    pub const BETA: RangeInclusive<f64> = 0.0..=100.0;

    /// Checks the values, and makes the model that the methods run on.
    pub fn model(&self) -> Result<Model, Error> {
        match self.dim {
            2 => self.model_in::<2>(&[2, 6, 12, 20, 30, 42, 56]),
            3 => self.model_in::<3>(&[2, 8, 20, 40]),
            dim => Err(Error::invalid("dim", format!("`dim` must be 2 or 3, not {dim}."))),
        }
    }

    fn model_in<const D: usize>(&self, closed_shells: &[usize]) -> Result<Model, Error> {
        let Self { electrons, omega, coulomb, alpha, beta, .. } = *self;
        if !closed_shells.contains(&electrons) {
            let message = format!("`n` must be one of {closed_shells:?} in {D}D, not {electrons}.");
            return Err(Error::invalid("n", message));
        }
        check_range("omega", omega, Self::OMEGA)?;
        check_range("alpha", alpha, Self::ALPHA)?;
        check_range("beta", beta, Self::BETA)?;
        let per_length = libm::sqrt(omega);
        let scales = FlexScales { pair: 0.5 * per_length, centre: 0.35 * per_length };
        Model::correlated::<_, D>(Electrons {
            count: electrons,
            omega,
            coulomb,
            alpha,
            wave_number: libm::sqrt(alpha * omega),
            mean_degree: total_degree::<D>(electrons / 2) as f64 / (electrons / 2) as f64,
            beta: (self.jastrow != Jastrow::None).then_some(beta),
            flex: self.jastrow.flex(electrons, scales)?,
        })
    }
}

#[derive(Clone)]
struct Electrons {
    count: usize,
    omega: f64,
    coulomb: bool,
    alpha: f64,
    /// k = √(αω)
    wave_number: f64,
    /// The mean degree of the orbitals' polynomials.
    mean_degree: f64,
    beta: Option<f64>,
    flex: Option<Flex>,
}

impl<const D: usize> System<D> for Electrons {
    fn particles(&self) -> usize {
        self.count
    }

    fn length(&self) -> f64 {
        1.0 / self.wave_number
    }

    #[inline(always)]
    fn external<B: Backend>(&self, position: Vector<B, D>) -> Lanes<B> {
        0.5 * self.omega * self.omega * position.norm_squared()
    }

    /// All orbitals share the Gaussian exp(−k² r²/2), so it comes out of the determinants.
    #[inline(always)]
    fn one_body<B: Backend>(&self, position: Vector<B, D>) -> LogTerms<B, D> {
        let curvature = -self.alpha * self.omega;
        LogTerms {
            value: 0.5 * curvature * position.norm_squared(),
            gradient: position * curvature,
            laplacian: Lanes::splat(D as f64 * curvature),
        }
    }

    fn parameters(&self) -> Vec<Parameter> {
        let mut parameters = vec![Parameter::new("alpha", self.alpha, Dot::ALPHA)];
        parameters.extend(self.beta.map(|beta| Parameter::new("beta", beta, Dot::BETA)));
        parameters.extend(flex_parameters(self.flex.as_ref()));
        parameters
    }

    fn set_parameters(&mut self, values: &[f64]) {
        self.alpha = values[0];
        self.wave_number = libm::sqrt(self.alpha * self.omega);
        self.beta = values.get(1).copied();
        if let Some(flex) = &mut self.flex {
            flex.set_coefficients(&values[2..]);
        }
    }

    /// The determinants depend on α only through the constant k^(total degree), shared out here.
    #[inline(always)]
    fn add_derivatives<B: Backend>(&self, position: Vector<B, D>, sums: &mut [Lanes<B>]) {
        sums[0] += 0.5 * (self.mean_degree / self.alpha - self.omega * position.norm_squared());
    }
}

impl<const D: usize> Correlated<D> for Electrons {
    type Pair = Pade;

    #[inline(always)]
    fn pair(&self) -> Option<Pade> {
        self.beta.map(|range| Pade {
            opposite_cusp: 1.0 / (D - 1) as f64,
            parallel_cusp: 1.0 / (D + 1) as f64,
            range,
            cusp_is_parameter: false,
        })
    }

    #[inline(always)]
    fn slater(&self) -> Option<f64> {
        (self.count > 2).then_some(self.wave_number)
    }

    #[inline(always)]
    fn flex(&self) -> Option<&Flex> {
        self.flex.as_ref()
    }

    #[inline(always)]
    fn coulomb(&self) -> bool {
        self.coulomb
    }

    fn scales(&self) -> Scales {
        let length = 1.0 / self.wave_number;
        Scales {
            start_cube: 2.5 * length * libm::sqrt(1.0 + self.mean_degree),
            virial_degree: Some(2.0),
            conditional: true,
            ..Scales::of_trap(length, self.omega)
        }
    }
}
