use super::jastrow::{Jastrow, flex_parameters};
use crate::error::{Error, check_range};
use crate::lanes::{Backend, Lanes, Vector};
use crate::problem::{Problem, Term};
use crate::slater_jastrow::{Ansatz, Flex, FlexScales, Pade, SlaterJastrow};
use crate::wavefunction::Cloud;
use crate::{LogTerms, Model, Parameter, Spins};
use alloc::{vec, vec::Vec};
use core::ops::RangeInclusive;

/// Helium or one of its ions: V = −Z/r₁ − Z/r₂ + 1/r₁₂.
///
/// ψ = exp(−κ (r₁ + r₂) + β r₁₂ / (1 + α r₁₂)). The cusps are exact for κ = Z and β = ½; with
/// [`Jastrow::Flex`] the optimiser leaves those two as they are.
#[derive(Clone, Debug, PartialEq)]
pub struct Helium {
    /// The nuclear charge.
    pub z: f64,
    /// The charge that the orbitals see.
    pub kappa: f64,
    /// The cusp of the Jastrow factor.
    pub beta: f64,
    /// The inverse range of the Jastrow factor.
    pub alpha: f64,
    /// The correlation factor.
    pub jastrow: Jastrow,
}

impl Helium {
    /// The range of `z`.
    pub const Z: RangeInclusive<f64> = 1.0..=10.0;
    /// The range of `kappa`.
    pub const KAPPA: RangeInclusive<f64> = 0.05..=20.0;
    /// The range of `beta`.
    pub const BETA: RangeInclusive<f64> = 0.0..=2.0;
    /// The range of `alpha`.
    pub const ALPHA: RangeInclusive<f64> = 0.0..=10.0;

    /// Checks the values, and makes the model that the methods run on.
    pub fn model(&self) -> Result<Model, Error> {
        check_range("z", self.z, Self::Z)?;
        check_range("kappa", self.kappa, Self::KAPPA)?;
        check_range("beta", self.beta, Self::BETA)?;
        check_range("alpha", self.alpha, Self::ALPHA)?;
        Model::of(self.problem(), self.wavefunction()?)
    }

    pub(crate) fn wavefunction(&self) -> Result<SlaterJastrow<AtomicOrbitals>, Error> {
        let spins = Spins::balanced(2);
        let scales = FlexScales { pair: 0.25 * self.z, centre: 0.25 * self.z };
        let orbitals = AtomicOrbitals {
            spins,
            kappa: self.kappa,
            exact_cusp: self.z,
            pade: (self.jastrow != Jastrow::None).then_some(pade(self.beta, self.alpha)),
            flex: self.jastrow.flex(spins, scales)?,
        };
        Ok(SlaterJastrow(orbitals))
    }

    /// What is solved, whatever the trial function.
    pub fn problem(&self) -> Problem {
        // The electrons move within 1/Z of the nucleus, and a step diffuses √dt.
        atom(2, self.z, 0.04 / (self.z * self.z))
    }
}

/// The hydrogen atom: V = −1/r and ψ = exp(−κ r).
#[derive(Clone, Debug, PartialEq)]
pub struct Hydrogen {
    /// The inverse size of the orbital; 1 is exact.
    pub kappa: f64,
}

impl Hydrogen {
    /// The range of `kappa`.
    pub const KAPPA: RangeInclusive<f64> = Helium::KAPPA;

    /// Checks the value, and makes the model that the methods run on.
    pub fn model(&self) -> Result<Model, Error> {
        check_range("kappa", self.kappa, Self::KAPPA)?;
        Model::of(self.problem(), self.wavefunction())
    }

    /// What is solved, whatever the trial function.
    pub fn problem(&self) -> Problem {
        atom(1, 1.0, 0.01)
    }

    pub(crate) fn wavefunction(&self) -> SlaterJastrow<AtomicOrbitals> {
        let (spins, kappa) = (Spins::balanced(1), self.kappa);
        SlaterJastrow(AtomicOrbitals { spins, kappa, exact_cusp: 1.0, pade: None, flex: None })
    }
}

/// V = −Σ Z/r_i + Σ 1/r_ij
fn atom(electrons: usize, charge: f64, time_step: f64) -> Problem {
    let terms = vec![Term::Nucleus { charge }, Term::Repulsion];
    let spins = Some(Spins::balanced(electrons));
    Problem { spins, time_step, ..Problem::new(3, electrons, terms, charge * charge / 4.0) }
}

fn pade(cusp: f64, range: f64) -> Pade {
    Pade { opposite_cusp: cusp, parallel_cusp: cusp, range, cusp_is_parameter: true }
}

/// Each electron in the orbital exp(−κ r), of which there is room for one of each spin.
#[derive(Clone)]
pub(crate) struct AtomicOrbitals {
    spins: Spins,
    kappa: f64,
    /// The κ that would meet the cusp at the nucleus.
    exact_cusp: f64,
    pade: Option<Pade>,
    flex: Option<Flex>,
}

impl Ansatz<3> for AtomicOrbitals {
    type Pair = Pade;

    fn particles(&self) -> usize {
        self.spins.electrons()
    }

    fn spins(&self) -> Option<Spins> {
        Some(self.spins)
    }

    #[inline(always)]
    fn one_body<B: Backend>(&self, position: Vector<B, 3>) -> LogTerms<B, 3> {
        let radius = position.norm();
        let slope_over_radius = -self.kappa * (1.0 / radius);
        LogTerms {
            value: -self.kappa * radius,
            gradient: position * slope_over_radius,
            laplacian: 2.0 * slope_over_radius,
        }
    }

    fn parameters(&self) -> Vec<Parameter> {
        let cusp = |name, value, range| Parameter {
            held: self.flex.is_some(),
            ..Parameter::new(name, value, range)
        };
        let mut parameters = vec![cusp("kappa", self.kappa, Helium::KAPPA)];
        if let Some(pade) = self.pade {
            parameters.push(cusp("beta", pade.opposite_cusp, Helium::BETA));
            parameters.push(Parameter::new("alpha", pade.range, Helium::ALPHA));
        }
        parameters.extend(flex_parameters(self.flex.as_ref()));
        parameters
    }

    fn set_parameters(&mut self, values: &[f64]) {
        self.kappa = values[0];
        self.pade = self.pade.map(|_| pade(values[1], values[2]));
        if let Some(flex) = &mut self.flex {
            flex.set_coefficients(&values[3..]);
        }
    }

    #[inline(always)]
    fn add_derivatives<B: Backend>(&self, position: Vector<B, 3>, sums: &mut [Lanes<B>]) {
        sums[0] -= position.norm();
    }

    #[inline(always)]
    fn pair(&self) -> Option<Pade> {
        self.pade
    }

    #[inline(always)]
    fn flex(&self) -> Option<&Flex> {
        self.flex.as_ref()
    }

    fn cloud(&self) -> Cloud {
        let length = 1.0 / self.kappa;
        // With two electrons, their repulsion adds as much variance as missing the cusp by 0.15.
        let tolerance = if self.particles() > 1 { 0.15 } else { 1e-9 };
        let missed = (self.kappa - self.exact_cusp).abs() / tolerance;
        Cloud {
            length,
            tail: 4.0 * length,
            tail_power: 1.0,
            // The size relaxes at the rate of the gap from 1s to 2s, 3κ²/8.
            reach: 8.0 / 3.0 * length * length,
            cusp_error: libm::sqrt(missed.min(1.0)),
            bare_share: (1.0 - self.kappa / self.exact_cusp).max(0.0),
            // Smaller than the atom, so that there is a warm-up to be seen.
            start_cube: 1.0,
            ..Cloud::gaussian(length)
        }
    }

    fn validate(&self) -> Result<(), Error> {
        match self.pade {
            Some(pade) if pade.range == 0.0 && pade.opposite_cusp >= self.kappa => {
                let message = "With `alpha` = 0, `beta` must be below `kappa`: otherwise the \
                               trial function does not decay, and the electrons drift apart.";
                Err(Error::invalid("beta", message))
            }
            _ => Ok(()),
        }
    }
}
