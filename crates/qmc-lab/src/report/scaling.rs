//! A result in other units, by one rule: a number with the powers [e, l] of energy and length is
//! multiplied by energy^e length^l. The link, the trial parameters and imaginary time stay.
//!
//! Each pattern here names every field, so a new one does not compile until it has been given its
//! powers. Observables and curves carry their own.

use super::*;

const ENERGY: [i32; 2] = [1, 0];
const LENGTH: [i32; 2] = [0, 1];
const VARIANCE: [i32; 2] = [2, 0];

/// How many of the new units of energy and of length make one of the old.
#[derive(Clone, Copy)]
struct Factors([f64; 2]);

impl Factors {
    fn scale(self, [energy, length]: [i32; 2], all: &mut [&mut dyn Scaled]) {
        let factor = libm::pow(self.0[0], energy.into()) * libm::pow(self.0[1], length.into());
        all.iter_mut().for_each(|numbers| numbers.scale(factor));
    }

    fn observables(self, observables: &mut BTreeMap<String, Estimate>, quantities: &[Quantity]) {
        for Quantity { name, powers, .. } in quantities {
            observables.get_mut(&**name).into_iter().for_each(|it| self.scale(*powers, &mut [it]));
        }
    }

    fn densities(self, densities: &mut Densities) {
        densities.curves_mut().for_each(|Curve { x, y, error, exact, axes, .. }| {
            self.scale(axes[0].powers, &mut [x]);
            self.scale(axes[1].powers, &mut [y, error, exact]);
        });
        densities.maps_mut().for_each(|Map { extent, values, held_at, centre, .. }| {
            self.scale(LENGTH, &mut [extent, held_at, centre]);
            self.scale([0, -2], &mut [values]);
        });
        self.scale(LENGTH, &mut [&mut densities.centre]);
    }
}

#[doc(hidden)]
impl Report {
    /// Multiplies its numbers, and leaves the names of its units to the caller.
    pub fn rescale(&mut self, energy_factor: f64, length_factor: f64) {
        let by = Factors([energy_factor, length_factor]);
        #[rustfmt::skip]
        let Self {
            problem, stages, energy, variance, observables, quantities, reference, ladder, analysis,
            trace, densities, optimization, flex, slice, dmc, path,
            link: _, engine: _, fingerprint: _, method: _, finished: _, samples: _, tau: _,
            acceptance: _, step: _, exact: _, reliable: _, parameters: _, has_coefficients: _,
            warnings: _, moves: _, seconds: _, threads: _, threads_used: _, units: _, window: _,
            symmetry: _, position: _,
        } = self;
        by.scale(ENERGY, &mut [energy, reference, trace]);
        by.scale(VARIANCE, &mut [variance]);
        by.densities(densities);
        by.observables(observables, quantities);
        problem.nuclei.iter_mut().for_each(|nucleus| by.scale(LENGTH, &mut [&mut nucleus.x]));
        stages.iter_mut().for_each(|stage| by.scale(ENERGY, &mut [&mut stage.energy]));

        #[rustfmt::skip]
        let Analysis {
            naive_error, blocking, walker_error, kinetic_by_gradient, r_hat: _, relaxation: _, drifting: _,
        } = analysis;
        by.scale(ENERGY, &mut [naive_error, walker_error, kinetic_by_gradient]);
        for BlockingLevel { error, uncertainty, .. } in &mut blocking.levels {
            by.scale(ENERGY, &mut [error, uncertainty]);
        }
        if let Some(Ladder { free_energy, hartree_fock, correlation_recovered: _ }) = ladder {
            by.scale(ENERGY, &mut [free_energy, hartree_fock]);
        }
        for Iteration { energy, variance, parameters: _ } in
            optimization.iter_mut().flat_map(|it| &mut it.history)
        {
            by.scale(ENERGY, &mut [energy]);
            by.scale(VARIANCE, &mut [variance]);
        }
        if let Some(FlexGain { pade_energy, gap_closed: _ }) = flex {
            by.scale(ENERGY, &mut [pade_energy]);
        }
        if let Some(section) = slice {
            let CrossSection {
                extent,
                equal_spins,
                opposite_spins,
                size: _,
                psi: _,
                without_backflow: _,
            } = section;
            by.scale(LENGTH, &mut [extent, equal_spins, opposite_spins]);
        }
        if let Some(dmc) = dmc {
            #[rustfmt::skip]
            let Diffusion {
                trial_energy, trial_energy_trace, vmc_energy, experiment, biases, vmc_densities,
                extrapolated_densities, fit, mixed_observables, mixed_densities,
                projection_time: _, population: _, target_population: _, unguided: _, flat: _,
            } = dmc;
            by.scale(ENERGY, &mut [trial_energy, trial_energy_trace, vmc_energy, experiment]);
            if let Some(Biases { time_step, splitting, population, cutoff, .. }) = biases {
                by.scale(ENERGY, &mut [time_step, splitting, population, cutoff]);
            }
            by.scale(ENERGY, &mut [fit]);
            by.observables(mixed_observables, quantities);
            [vmc_densities, mixed_densities, extrapolated_densities]
                .into_iter()
                .for_each(|it| by.densities(it));
        }
        if let Some(Path {
            coordinates,
            kinetic,
            potential,
            velocity_term,
            slice_bias,
            fit,
            tau: _,
            slices: _,
            time: _,
            fixed_ends: _,
        }) = path
        {
            by.scale(ENERGY, &mut [kinetic, potential, velocity_term, slice_bias, fit]);
            by.scale(LENGTH, &mut [coordinates]);
        }
    }
}

#[doc(hidden)]
impl ScanReport {
    /// As [`Report::rescale`].
    pub fn rescale(&mut self, energy_factor: f64, length_factor: f64) {
        let by = Factors([energy_factor, length_factor]);
        #[rustfmt::skip]
        let Self {
            axes, points, optimum, minimum, extrapolation, addition, lowest_spin, binding, reference,
            link: _, engine: _, fingerprint: _, finished: _, system: _, failures: _, units: _,
            warnings: _, moves: _, seconds: _, threads: _, threads_used: _,
        } = self;
        points.iter_mut().chain(optimum).for_each(|run| run.rescale(energy_factor, length_factor));
        by.scale(ENERGY, &mut [reference]);
        for Axis { numbers, meaning, .. } in axes {
            by.scale(meaning.as_ref().and_then(|it| it.powers).unwrap_or_default(), &mut [numbers]);
        }
        if let Some(Minimum { energy, parameters: _ }) = minimum {
            by.scale(ENERGY, &mut [energy]);
        }
        if let Some(Extrapolation { energy, slope, chi_squared: _ }) = extrapolation {
            by.scale(ENERGY, &mut [energy, slope]);
        }
        for Addition { chemical_potential, addition_energy, position: _, reliable: _ } in addition {
            by.scale(ENERGY, &mut [chemical_potential, addition_energy]);
        }
        for LowestSpin { gap, position: _, next: _, resolved: _ } in lowest_spin {
            by.scale(ENERGY, &mut [gap]);
        }
        if let Some(Binding { separated_energy, exact, fits, key: _ }) = binding {
            by.scale(ENERGY, &mut [separated_energy]);
            for [length, energy] in exact {
                by.scale(LENGTH, &mut [length]);
                by.scale(ENERGY, &mut [energy]);
            }
            for BondFit { length, binding_energy, position: _, chi_squared: _, reliable: _ } in fits
            {
                by.scale(LENGTH, &mut [length]);
                by.scale(ENERGY, &mut [binding_energy]);
            }
        }
    }
}

/// Numbers that share a unit.
trait Scaled {
    fn scale(&mut self, factor: f64);
}

impl Scaled for f64 {
    fn scale(&mut self, factor: f64) {
        *self *= factor;
    }
}

impl Scaled for f32 {
    fn scale(&mut self, factor: f64) {
        *self *= factor as f32;
    }
}

impl Scaled for Estimate {
    fn scale(&mut self, factor: f64) {
        (self.mean, self.error) = (factor * self.mean, factor * self.error);
    }
}

impl Scaled for Reference {
    fn scale(&mut self, factor: f64) {
        (self.energy, self.error) = (factor * self.energy, factor * self.error);
    }
}

impl Scaled for TimeStepFit {
    fn scale(&mut self, factor: f64) {
        self.energies.iter_mut().for_each(|energy| energy.scale(factor));
    }
}

impl Scaled for Trace {
    fn scale(&mut self, factor: f64) {
        self.value.scale(factor);
        self.error.scale(factor);
    }
}

impl<T: Scaled> Scaled for Option<T> {
    fn scale(&mut self, factor: f64) {
        self.iter_mut().for_each(|it| it.scale(factor));
    }
}

impl<T: Scaled> Scaled for Vec<T> {
    fn scale(&mut self, factor: f64) {
        self.iter_mut().for_each(|it| it.scale(factor));
    }
}

impl Scaled for [f64; 2] {
    fn scale(&mut self, factor: f64) {
        *self = self.map(|it| factor * it);
    }
}
