use crate::error::{Error, check_range};
use crate::lanes::{Backend, Lanes, Vector};
use crate::problem::{Problem, Term};
use crate::slater_jastrow::{Ansatz, HardSphere, SlaterJastrow};
use crate::wavefunction::Cloud;
use crate::{LogTerms, Model, Parameter, Spins};
use alloc::{format, vec, vec::Vec};
use core::ops::RangeInclusive;

/// Walkers start with this many diameters between the spheres, on average.
const START_SPACING: f64 = 2.0;
/// The side, in trap lengths, of the largest cube that walkers may start in.
const LARGEST_START: f64 = 10.0;

/// Hard spheres in a harmonic trap: V = Σ (x² + y² + γ² z²)/2, in trap units.
///
/// ψ = Π exp(−α (x² + y² + β z²)) Π (1 − a/r_ij), and zero where spheres overlap.
#[derive(Clone, Debug, PartialEq)]
pub struct Bosons {
    /// 1 to 500.
    pub particles: usize,
    /// 1, 2 or 3.
    pub dim: usize,
    /// The diameter a of the spheres; above zero only in three dimensions.
    pub diameter: f64,
    /// The trap's frequency along z.
    pub gamma: f64,
    /// The inverse squared width of the Gaussian; ½ is exact without spheres.
    pub alpha: f64,
    /// The Gaussian's squeeze along z; γ is exact without spheres.
    pub beta: f64,
}

impl Bosons {
    /// The most `particles`.
    #[doc(hidden)]
    pub const MOST: u64 = 500;
    /// The range of `diameter`. With many particles, [`Self::model`] sets a lower limit.
    pub const DIAMETER: RangeInclusive<f64> = 0.0..=2.0;
    /// The range of `gamma`.
    pub const GAMMA: RangeInclusive<f64> = 0.05..=20.0;
    /// The range of `alpha`.
    pub const ALPHA: RangeInclusive<f64> = 0.01..=10.0;
    /// The range of `beta`.
    pub const BETA: RangeInclusive<f64> = 0.01..=100.0;

    /// Checks the values, and makes the model that the methods run on.
    pub fn model(&self) -> Result<Model, Error> {
        let Self { particles, dim, diameter, .. } = *self;
        check_range("n", particles as f64, 1.0..=Self::MOST as f64)?;
        check_range("dim", dim as f64, 1.0..=3.0)?;
        check_range("a", diameter, Self::DIAMETER)?;
        check_range("gamma", self.gamma, Self::GAMMA)?;
        check_range("alpha", self.alpha, Self::ALPHA)?;
        check_range("beta", self.beta, Self::BETA)?;
        if diameter > 0.0 && dim != 3 {
            return Err(Error::invalid("a", "`a` must be 0 unless `dim` is 3."));
        }
        let limit = libm::floor(1e3 * LARGEST_START / self.cube_in_diameters()) / 1e3;
        if diameter > limit {
            let message = format!(
                "{particles} hard spheres with `a` = {diameter} do not fit in the trap: \
                 `a` can be at most {limit} for this `n`."
            );
            return Err(Error::invalid("a", message));
        }
        match dim {
            1 => Model::of::<1>(self.problem(), self.wavefunction()),
            2 => Model::of::<2>(self.problem(), self.wavefunction()),
            _ => Model::of::<3>(self.problem(), self.wavefunction()),
        }
    }

    /// What is solved, whatever the trial function.
    pub fn problem(&self) -> Problem {
        let Self { particles, dim, diameter, gamma, .. } = *self;
        let mut terms = vec![Term::Trap { frequencies: per_axis(1.0, gamma) }];
        terms.extend((diameter > 0.0).then_some(Term::HardCore { diameter }));
        let stiffest = if dim == 3 { gamma.max(1.0) } else { 1.0 };
        let time_step = if diameter > 0.0 { 0.002 } else { 0.01 } / stiffest;
        Problem { time_step, ..Problem::new(dim, particles, terms, 1.0) }
    }

    pub(crate) fn wavefunction(&self) -> SlaterJastrow<Condensate> {
        SlaterJastrow(Condensate(self.clone()))
    }

    fn cube_in_diameters(&self) -> f64 {
        START_SPACING * libm::cbrt(self.particles as f64)
    }
}

/// All bosons in one Gaussian orbital.
#[derive(Clone)]
pub(crate) struct Condensate(Bosons);

/// `across` for x and y, `along` for z.
#[inline(always)]
fn per_axis<const D: usize>(across: f64, along: f64) -> [f64; D] {
    core::array::from_fn(|axis| if axis == 2 { along } else { across })
}

impl<const D: usize> Ansatz<D> for Condensate {
    type Pair = HardSphere;

    fn particles(&self) -> usize {
        self.0.particles
    }

    fn spins(&self) -> Option<Spins> {
        None
    }

    #[inline(always)]
    fn one_body<B: Backend>(&self, position: Vector<B, D>) -> LogTerms<B, D> {
        let curvatures = per_axis(-2.0 * self.0.alpha, -2.0 * self.0.alpha * self.0.beta);
        let gradient = position.stretched(curvatures);
        let laplacian = Lanes::splat(curvatures.iter().sum());
        LogTerms { value: 0.5 * position.dot(gradient), gradient, laplacian }
    }

    fn parameters(&self) -> Vec<Parameter> {
        let mut parameters = vec![Parameter::new("alpha", self.0.alpha, Bosons::ALPHA)];
        parameters.extend((D == 3).then(|| Parameter::new("beta", self.0.beta, Bosons::BETA)));
        parameters
    }

    fn set_parameters(&mut self, values: &[f64]) {
        self.0.alpha = values[0];
        self.0.beta = values.get(1).copied().unwrap_or(self.0.beta);
    }

    #[inline(always)]
    fn add_derivatives<B: Backend>(&self, position: Vector<B, D>, sums: &mut [Lanes<B>]) {
        sums[0] -= position.dot(position.stretched(per_axis(1.0, self.0.beta)));
        if let Some(&z) = position.0.get(2) {
            sums[1] -= self.0.alpha * z * z;
        }
    }

    #[inline(always)]
    fn pair(&self) -> Option<HardSphere> {
        let diameter = self.0.diameter;
        (D == 3 && diameter > 0.0 && self.0.particles > 1).then_some(HardSphere { diameter })
    }

    fn cloud(&self) -> Cloud {
        let Bosons { diameter, gamma, alpha, beta, .. } = self.0;
        let (gamma, beta) = if D == 3 { (gamma, beta) } else { (1.0, 1.0) };
        let round = Cloud::gaussian(1.0 / libm::sqrt(2.0 * alpha));
        Cloud {
            start_cube: round.start_cube.max(diameter * self.0.cube_in_diameters()),
            reach: round.reach / beta.min(1.0),
            aspect: 1.0 / libm::sqrt(if beta == 1.0 { gamma } else { beta }),
            ..round
        }
    }
}
