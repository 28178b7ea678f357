use super::jastrow::{Jastrow, flex_parameters};
use crate::backflow::Backflow;
use crate::error::{Error, check_range};
use crate::lanes::{Backend, Lanes, Vector};
use crate::problem::{Problem, Term};
use crate::slater_jastrow::{
    Ansatz, Determinants, Flex, FlexScales, OpenShell, Pade, SlaterJastrow,
};
use crate::wavefunction::Cloud;
use crate::{LogTerms, Model, Parameter, Spins};
use alloc::{format, vec, vec::Vec};
use core::ops::RangeInclusive;

/// Electrons in a harmonic trap: V = Σ ½ ω² r_i² + Σ 1/r_ij.
///
/// ψ = det↑ det↓ exp Σ a_ij r_ij / (1 + β r_ij), with oscillator orbitals of frequency αω and the
/// exact cusps a_ij. The electrons with spin up are numbered first.
#[derive(Clone, Debug, PartialEq)]
pub struct Dot {
    /// From 1 to 56.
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

    /// The most `electrons`.
    #[doc(hidden)]
    pub const MOST_ELECTRONS: usize = 56;

    /// The most `electrons` with [`Jastrow::Backflow`].
    #[doc(hidden)]
    pub const MOST_WITH_BACKFLOW: usize = 30;

    /// The numbers of electrons that fill whole shells in two dimensions, and in three.
    #[doc(hidden)]
    pub const CLOSED_SHELLS: [&[u64]; 2] = [&[2, 6, 12, 20, 30, 42, 56], &[2, 8, 20, 40]];

    /// Checks the values, and makes the model that the methods run on. The total spin follows
    /// Hund's rule.
    pub fn model(&self) -> Result<Model, Error> {
        self.check_size()?;
        self.model_with_spin(Spins::by_hunds_rule(self.dim, self.electrons).total())
    }

    /// As [`Self::model`], for a total spin such as 0, 0.5 or 1.
    ///
    /// In three dimensions, the orbitals of each spin and angular momentum must be full or empty,
    /// give or take one electron.
    pub fn model_with_spin(&self, spin: f64) -> Result<Model, Error> {
        self.check_size()?;
        let Self { electrons, dim, .. } = *self;
        let possible = || Spins::possible(dim, electrons);
        let Some(spins) = possible().find(|spins| spins.total() == spin) else {
            let totals = Vec::from_iter(possible().map(|spins| format!("{}", spins.total())));
            let totals = totals.join(", ");
            let message = format!(
                "`spin` must be one of {totals} for {electrons} electrons in {dim}D, not {spin}."
            );
            return Err(Error::invalid("spin", message));
        };
        check_range("omega", self.omega, Self::OMEGA)?;
        check_range("alpha", self.alpha, Self::ALPHA)?;
        check_range("beta", self.beta, Self::BETA)?;
        match (dim, &self.jastrow) {
            (2, Jastrow::Backflow(given)) => {
                Model::of::<2>(self.problem(spins), self.backflow(spins, given)?)
            }
            (_, Jastrow::Backflow(given)) => {
                Model::of::<3>(self.problem(spins), self.backflow(spins, given)?)
            }
            (2, _) => Model::of::<2>(self.problem(spins), self.wavefunction::<2>(spins)?),
            _ => Model::of::<3>(self.problem(spins), self.wavefunction::<3>(spins)?),
        }
    }

    fn check_size(&self) -> Result<(), Error> {
        if !(2..=3).contains(&self.dim) {
            return Err(Error::invalid("dim", format!("`dim` must be 2 or 3, not {}.", self.dim)));
        }
        check_range("n", self.electrons as f64, 1.0..=Self::MOST_ELECTRONS as f64)
    }

    /// What is solved, whatever the trial function.
    pub fn problem(&self, spins: Spins) -> Problem {
        let mut terms = vec![Term::Trap { frequencies: [self.omega; 3] }];
        terms.extend(self.coulomb.then_some(Term::Repulsion));
        Problem { spins: Some(spins), ..Problem::new(self.dim, self.electrons, terms, self.omega) }
    }

    pub(crate) fn backflow<const D: usize>(
        &self,
        spins: Spins,
        coefficients: &[f64],
    ) -> Result<Backflow<D>, Error> {
        let (electrons, most) = (self.electrons, Self::MOST_WITH_BACKFLOW);
        if electrons > most {
            let message = format!(
                "Backflow takes at most {most} electrons, not {electrons}: its cost grows as N³. Use jastrow=flex."
            );
            return Err(Error::invalid("jastrow", message));
        }
        let pade = [
            Parameter::new("alpha", self.alpha, Self::ALPHA),
            Parameter::new("beta", self.beta, Self::BETA),
        ];
        Backflow::new(spins, self.omega, pade, coefficients)
    }

    pub(crate) fn wavefunction<const D: usize>(
        &self,
        spins: Spins,
    ) -> Result<SlaterJastrow<ShellOrbitals>, Error> {
        let Self { omega, alpha, beta, .. } = *self;
        let per_length = libm::sqrt(omega);
        let scales = FlexScales { pair: 0.5 * per_length, centre: 0.35 * per_length };
        let occupied = spins.occupied(D);
        let degrees = occupied[0].total_degree() + occupied[1].total_degree();
        Ok(SlaterJastrow(ShellOrbitals {
            spins,
            omega,
            alpha,
            determinants: Determinants {
                wave_number: libm::sqrt(alpha * omega),
                shells: occupied.map(OpenShell::new::<D>),
            },
            mean_degree: degrees as f64 / spins.electrons() as f64,
            beta: (self.jastrow != Jastrow::None).then_some(beta),
            flex: self.jastrow.flex(spins, scales)?,
        }))
    }
}

/// Electrons in the lowest orbitals of an oscillator of frequency αω.
#[derive(Clone)]
pub(crate) struct ShellOrbitals {
    spins: Spins,
    omega: f64,
    alpha: f64,
    /// Their wave number is k = √(αω).
    determinants: Determinants,
    /// The mean degree of the orbitals' polynomials.
    mean_degree: f64,
    beta: Option<f64>,
    flex: Option<Flex>,
}

impl<const D: usize> Ansatz<D> for ShellOrbitals {
    type Pair = Pade;

    fn particles(&self) -> usize {
        self.spins.electrons()
    }

    fn spins(&self) -> Option<Spins> {
        Some(self.spins)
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
        self.determinants.wave_number = libm::sqrt(self.alpha * self.omega);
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
    fn slater(&self) -> Option<&Determinants> {
        (self.spins.up > 1 || self.spins.down > 1).then_some(&self.determinants)
    }

    #[inline(always)]
    fn flex(&self) -> Option<&Flex> {
        self.flex.as_ref()
    }

    fn cloud(&self) -> Cloud {
        let length = 1.0 / self.determinants.wave_number;
        let start_cube = 2.5 * length * libm::sqrt(1.0 + self.mean_degree);
        Cloud { start_cube, ..Cloud::gaussian(length) }
    }
}
