//! The path integral's part of a report.

use crate::report::{Path, TimeStepFit};
use qmc_core::{AtTimeStep, Ends, Measurement, Paths, Pimc, PimcResult};

/// Gives the best that is known: extrapolated, if a run with `thicker` slices came first.
pub(super) fn describe(pimc: &Pimc, thicker: Option<&AtTimeStep>) -> (Measurement, Path) {
    let (result, &Paths { tau, slices, ends, .. }) = (pimc.result(), pimc.model().paths());
    let thicker = thicker.filter(|_| result.measurement.samples > 0);
    let (own, at_zero) = (result.in_brief(), thicker.map(|it| (it, result.at_zero(it))));
    let PimcResult {
        measurement: mut best,
        time,
        coordinates,
        kinetic,
        potential,
        velocity_term,
        ..
    } = result;
    let mut path = Path {
        tau: Some(tau),
        slices: Some(slices),
        slice_bias: (ends == Ends::Joined).then_some(own.biases.splitting),
        fit: None,
        time,
        coordinates,
        kinetic,
        potential,
        velocity_term,
        fixed_ends: ends == Ends::Fixed,
    };
    if let Some((thicker, at_zero)) = at_zero {
        let (steps, energies) = ([own.dt, thicker.dt], [own.energy, thicker.energy]);
        path.fit = Some(TimeStepFit { steps, energies, power: at_zero.power });
        best.energy = at_zero.energy;
        best.observables = at_zero.observables.unwrap_or(best.observables);
    }
    (best, path)
}
