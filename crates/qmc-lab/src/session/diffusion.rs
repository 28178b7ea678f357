//! DMC's part of a report.

use crate::report::{Diffusion, Reference, TimeStepFit};
use qmc_core::{AtTimeStep, DmcResult, Measurement, Settings};

/// Gives the best that is known: pure, and extrapolated if a run at a `larger` time step came first.
/// The rest goes into the second part.
pub(super) fn describe(
    result: DmcResult,
    settings: &Settings,
    larger: Option<&AtTimeStep>,
    experiment: Option<Reference>,
) -> (Measurement, Diffusion) {
    let larger = larger.filter(|_| result.mixed.samples > 0);
    let at_zero = larger.map(|larger| (larger, result.at_zero(larger)));
    let (mut best, mut vmc_densities) = (result.mixed, result.vmc.densities);
    vmc_densities.drop_maps();
    let mut dmc = Diffusion {
        trial_energy: result.trial_energy,
        trial_energy_trace: result.trial_energy_trace,
        population: result.population,
        target_population: settings.walkers,
        vmc_energy: result.vmc.energy,
        vmc_densities,
        extrapolated_densities: result.extrapolated,
        biases: (best.samples > 0).then_some(result.biases),
        experiment,
        flat: result.is_flat,
        ..Diffusion::default()
    };
    if let Some(pure) = result.pure {
        let mixed = std::mem::replace(&mut best.observables, pure.observables).into_iter();
        dmc.mixed_observables = mixed.map(|(it, estimate)| (it.name.into(), estimate)).collect();
        dmc.mixed_densities = std::mem::replace(&mut best.densities, pure.densities);
        dmc.mixed_densities.drop_maps();
        dmc.mixed_densities.local_energy = None;
        dmc.projection_time = Some(pure.projection_time);
    }
    if let Some((larger, at_zero)) = at_zero {
        let (steps, energies) = ([best.step, larger.dt], [best.energy, larger.energy]);
        dmc.fit = Some(TimeStepFit { steps, energies, power: at_zero.power });
        (best.energy, best.warnings) = (at_zero.energy, at_zero.warnings);
        best.observables = at_zero.observables.unwrap_or(best.observables);
    }
    (best, dmc)
}
