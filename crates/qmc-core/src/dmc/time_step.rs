//! From two time steps to none.

use super::DmcResult;
use crate::{Biases, Estimate, Quantity, WarningKind};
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
    /// The pure ones, by name.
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
    /// The pure ones, if both runs have them.
    pub observables: Option<Vec<(Quantity, Estimate)>>,
    /// Those of the smaller step, but for the bias that the fit removes.
    pub warnings: Vec<WarningKind>,
}

impl DmcResult {
    /// What [`Self::at_zero`] needs of the other run.
    pub fn in_brief(&self) -> AtTimeStep {
        let pure = self.pure.iter().flat_map(|pure| &pure.observables);
        AtTimeStep {
            dt: self.mixed.step,
            energy: self.mixed.energy,
            observables: pure.map(|(it, estimate)| (it.name.clone().into(), *estimate)).collect(),
            biases: self.biases,
        }
    }

    /// Extrapolates with an independent run at a `larger` time step.
    pub fn at_zero(&self, larger: &AtTimeStep) -> AtZero {
        let ratio = larger.dt / self.mixed.step;
        let (power, doubt) = match self.is_flat {
            true => power_without_drift(self.biases, larger.biases, ratio),
            false => (1.0, 0.0),
        };
        let lever = 1.0 / (libm::pow(ratio, power) - 1.0);
        let extrapolated = |small: Estimate, large: Estimate| {
            let correction = lever * (small.mean - large.mean);
            let noise = libm::hypot((1.0 + lever) * small.error, lever * large.error);
            Estimate {
                mean: small.mean + correction,
                error: libm::hypot(noise, doubt * correction),
            }
        };
        let energy = extrapolated(self.mixed.energy, larger.energy);
        let observable = |(quantity, small): &(Quantity, Estimate)| {
            let large = larger.observables.get(&*quantity.name)?;
            Some((quantity.clone(), extrapolated(*small, *large)))
        };
        let observables =
            self.pure.as_ref().and_then(|it| it.observables.iter().map(observable).collect());

        let time_step = if self.is_flat { 0.0 } else { self.biases.left_by_a_line() };
        let left = Biases { time_step, ..self.biases };
        let mut warnings = self.mixed.warnings.clone();
        if let Some(index) = warnings.iter().position(|kind| kind.is_of_biases()) {
            warnings.splice(index..=index, left.warning(energy.error, self.feedback));
        }
        AtZero { power, energy, observables, warnings }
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
