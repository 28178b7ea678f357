//! From two numbers of slices to infinitely many.

use super::PimcResult;
use crate::{AtTimeStep, AtZero, Biases};

impl PimcResult {
    /// What [`Self::at_zero`] needs of the other run. Its `splitting` is the bias of a ring's slices.
    pub fn in_brief(&self) -> AtTimeStep {
        let splitting = self.measurement.observable("slice_bias").unwrap_or_default().mean;
        let biases = Biases { time_step: splitting, splitting, ..Biases::default() };
        AtTimeStep::new(self.dt, self.measurement.energy, &self.measurement.observables, biases)
    }

    /// Extrapolates with an independent run that has `thicker` slices.
    ///
    /// The bias goes as dt² in a smooth potential, as dt^(3/2) at a step and as √dt at a hard wall.
    /// So does its estimate, which thus gives the power. Between the two ends it is less sure.
    pub fn at_zero(&self, thicker: &AtTimeStep) -> AtZero {
        let growth = thicker.biases.splitting / self.in_brief().biases.splitting;
        let power = libm::log(growth) / libm::log(thicker.dt / self.dt);
        let power = if power.is_finite() { power.clamp(0.5, 2.0) } else { 2.0 };
        let doubt = 0.06 + 0.4 * (2.0 - power) * (power - 0.5);
        let measured = &self.measurement;
        AtZero::of(self.dt, measured, Some(&measured.observables), thicker, (power, doubt))
    }
}
