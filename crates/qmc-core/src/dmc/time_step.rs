//! From two time steps to none.

use super::DmcResult;
use crate::{Biases, Estimate, Measurement, Quantity, WarningKind};
use alloc::{collections::BTreeMap, string::String, vec::Vec};
use serde::{Deserialize, Serialize};

/// What a run at one time step has found, in brief.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct AtTimeStep {
    /// The time step.
    pub dt: f64,
    /// The energy there.
    pub energy: Estimate,
    /// By name. In DMC, the pure ones.
    pub observables: BTreeMap<String, Estimate>,
    /// What the energy's error bar leaves out.
    pub biases: Biases,
}

/// The results at zero time step.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct AtZero {
    /// The p of the fit E₀ + c dt^p.
    pub power: f64,
    /// E₀
    pub energy: Estimate,
    /// If both runs have them.
    pub observables: Option<Vec<(Quantity, Estimate)>>,
    /// Those of the smaller step, but for the biases that are removed.
    pub warnings: Vec<WarningKind>,
}

impl AtTimeStep {
    pub(crate) fn new(
        dt: f64,
        energy: Estimate,
        observables: &[(Quantity, Estimate)],
        biases: Biases,
    ) -> Self {
        let named = observables.iter().map(|(it, estimate)| (it.name.clone().into(), *estimate));
        Self { dt, energy, observables: named.collect(), biases }
    }
}

impl AtZero {
    /// From what was `measured` at `dt`. The share `doubt` of the correction goes into the error.
    pub(crate) fn of(
        dt: f64,
        measured: &Measurement,
        observables: Option<&[(Quantity, Estimate)]>,
        larger: &AtTimeStep,
        (power, doubt): (f64, f64),
    ) -> Self {
        let lever = 1.0 / (libm::pow(larger.dt / dt, power) - 1.0);
        let extrapolated = |small: Estimate, large: Estimate| {
            let correction = lever * (small.mean - large.mean);
            let noise = libm::hypot((1.0 + lever) * small.error, lever * large.error);
            Estimate {
                mean: small.mean + correction,
                error: libm::hypot(noise, doubt * correction),
            }
        };
        let observable = |(quantity, small): &(Quantity, Estimate)| {
            let large = larger.observables.get(&*quantity.name)?;
            Some((quantity.clone(), extrapolated(*small, *large)))
        };
        Self {
            power,
            energy: extrapolated(measured.energy, larger.energy),
            observables: observables.and_then(|all| all.iter().map(observable).collect()),
            warnings: measured.warnings.clone(),
        }
    }
}

impl DmcResult {
    /// What [`Self::at_zero`] needs of the other run.
    pub fn in_brief(&self) -> AtTimeStep {
        let pure = self.pure.as_ref().map_or(&[][..], |pure| &pure.observables);
        AtTimeStep::new(self.mixed.step, self.mixed.energy, pure, self.biases)
    }

    /// Extrapolates with an independent run at a `larger` time step.
    pub fn at_zero(&self, larger: &AtTimeStep) -> AtZero {
        let (dt, pure) = (self.mixed.step, self.pure.as_ref().map(|pure| &pure.observables[..]));
        let form = match self.is_flat {
            true => power_without_drift(self.biases, larger.biases, larger.dt / dt),
            false => (1.0, 0.0),
        };
        let mut at_zero = AtZero::of(dt, &self.mixed, pure, larger, form);

        let AtZero { energy, warnings, .. } = &mut at_zero;
        let mut left = Biases { time_step: self.biases.left_by_a_line(), ..self.biases };
        if self.is_flat {
            // The walkers' growth is right on average, so its logarithm falls short by half of its
            // variance. That is all of the population's bias, and is known as well as the error is.
            energy.mean -= left.population;
            energy.error = libm::hypot(energy.error, 0.35 * left.population);
            (left.time_step, left.population) = (0.0, 0.0);
        }
        if let Some(index) = warnings.iter().position(|kind| kind.is_of_biases()) {
            warnings.splice(index..=index, left.warning(energy.error, self.feedback));
        }
        at_zero
    }
}

/// Without a drift, splitting is the only error. It goes as dt² in a smooth potential, as dt^(3/2)
/// at a step or a Coulomb well, and as √dt at a hard wall. Its estimate counts the walkers that die
/// as well, and so goes as dt², dt^(3/2) and 1.
///
/// Also gives the share by which the correction is in doubt: most between those cases.
fn power_without_drift(small: Biases, large: Biases, ratio: f64) -> (f64, f64) {
    let measured = libm::log(large.splitting / small.splitting) / libm::log(ratio);
    let measured = if measured.is_finite() { measured.clamp(0.0, 2.0) } else { 2.0 };
    (0.5 + 0.75 * measured, 0.3 - 0.25 * (measured - 1.0).abs())
}
