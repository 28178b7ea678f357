//! A copy of a result in other units. Its link, its trial parameters and its warnings stay.

use super::{ShownUnits, UnitChoice};
use crate::quantity::powers_of;
use crate::text::link_value;
use qmc_lab::keys::UnitSystem;
use qmc_lab::report::{Curve, Densities, Estimate, Map, Outcome, Reference, Report};
use qmc_lab::report::{ScanReport, Trace, Units};
use std::borrow::Cow;

/// It is borrowed if nothing changes.
pub(crate) fn shown(outcome: &Outcome, choice: UnitChoice) -> Cow<'_, Outcome> {
    let units = match outcome {
        Outcome::Run(report) => change(&report.link, is_abbreviated(&report.units), choice),
        Outcome::Scan(scan) => {
            let mut units = scan.points.iter().map(|point| &point.units).chain([&scan.units]);
            change(&scan.link, units.any(is_abbreviated), choice)
        }
    };
    let Some(units) = units else { return Cow::Borrowed(outcome) };
    let mut outcome = outcome.clone();
    match &mut outcome {
        Outcome::Run(report) => units.run(report),
        Outcome::Scan(scan) => units.scan(scan),
    }
    Cow::Owned(outcome)
}

pub(crate) fn shown_run(mut report: Report, choice: UnitChoice) -> Report {
    if let Some(units) = change(&report.link, is_abbreviated(&report.units), choice) {
        units.run(&mut report);
    }
    report
}

/// None if the result is in these units already. In a scan over systems, each keeps its own.
fn change(link: &str, is_abbreviated: bool, choice: UnitChoice) -> Option<ShownUnits> {
    let units = match link_value(link, "system") {
        Some(system) => ShownUnits::of(system, choice),
        None => ShownUnits::of("", UnitChoice::Own),
    };
    (units.choice != UnitChoice::Own || is_abbreviated).then_some(units)
}

fn is_abbreviated(units: &Units) -> bool {
    units.energy == UnitSystem::ABBREVIATION
}

/// Something that is multiplied by a change of units.
trait Scaled {
    fn scale(&mut self, factor: f64);
}

impl Scaled for f64 {
    fn scale(&mut self, factor: f64) {
        *self *= factor;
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

fn scale_all(factor: f64, all: &mut [&mut dyn Scaled]) {
    all.iter_mut().for_each(|it| it.scale(factor));
}

impl ShownUnits {
    fn rename(&self, units: &mut Units) {
        if units.energy == UnitSystem::TRAP.energy {
            return;
        }
        units.energy = self.energy.symbol.into();
        units.length = self.length.symbol.into();
        units.time = self.time.into();
    }

    fn scan(&self, scan: &mut ScanReport) {
        let energy = self.energy.factor;
        self.rename(&mut scan.units);
        scan.points.iter_mut().chain(&mut scan.optimum).for_each(|point| self.run(point));
        scan.reference.scale(energy);
        scan.minimum.iter_mut().for_each(|minimum| minimum.energy.scale(energy));
        if let Some(fit) = &mut scan.extrapolation {
            scale_all(energy, &mut [&mut fit.energy, &mut fit.slope]);
        }
        for step in &mut scan.addition {
            scale_all(energy, &mut [&mut step.chemical_potential, &mut step.addition_energy]);
        }
        scan.lowest_spin.iter_mut().for_each(|lowest| lowest.gap.scale(energy));
        // No molecule is offered another unit of length.
        if let Some(binding) = &mut scan.binding {
            binding.separated_energy *= energy;
            binding.exact.iter_mut().for_each(|[_, exact]| *exact *= energy);
            binding.fits.iter_mut().for_each(|fit| fit.binding_energy.scale(energy));
        }
        let system = link_value(&scan.link, "system").unwrap_or_default();
        for axis in &mut scan.axes {
            let unit = match qmc_lab::labels::meaning(system, &axis.key) {
                Some((_, unit)) if unit == UnitSystem::ATOMIC.energy => self.energy,
                Some((_, unit)) if unit == UnitSystem::ATOMIC.length => self.length,
                _ => continue,
            };
            // The optimiser's path over a trial parameter is drawn in the link's units.
            let is_parameter = scan.points.iter().any(|it| it.parameters.contains_key(&axis.key));
            if unit.factor != 1.0 && !is_parameter {
                axis.numbers.scale(unit.factor);
                axis.label = format!("{}/{}", axis.label, unit.symbol);
            }
        }
    }

    fn run(&self, report: &mut Report) {
        let (energy, length) = (self.energy.factor, self.length.factor);
        self.rename(&mut report.units);
        let Report { analysis, .. } = report;
        scale_all(energy, &mut [&mut report.energy, &mut report.reference, &mut report.trace]);
        scale_all(energy, &mut [&mut analysis.naive_error, &mut analysis.walker_error]);
        analysis.kinetic_by_gradient.scale(energy);
        for level in &mut analysis.blocking.levels {
            scale_all(energy, &mut [&mut level.error, &mut level.uncertainty]);
        }
        report.variance *= energy * energy;
        for (key, estimate) in &mut report.observables {
            let [of_energy, of_length] = powers_of(key);
            estimate.scale(energy.powi(of_energy) * length.powi(of_length));
        }
        let dim = crate::subject::dimensions(report);
        self.densities(&mut report.densities, dim);
        self.methods(report, dim);
    }

    fn methods(&self, report: &mut Report, dim: i32) {
        let (energy, length) = (self.energy.factor, self.length.factor);
        if let Some(ladder) = &mut report.ladder {
            scale_all(energy, &mut [&mut ladder.free_energy, &mut ladder.hartree_fock]);
        }
        for iteration in report.optimization.iter_mut().flat_map(|it| &mut it.history) {
            iteration.energy.scale(energy);
            iteration.variance *= energy * energy;
        }
        report.flex.iter_mut().for_each(|flex| flex.pade_energy.scale(energy));
        if let Some(slice) = &mut report.slice {
            let places = [&mut slice.equal_spins, &mut slice.opposite_spins];
            places.into_iter().for_each(|places| places.scale(length));
            slice.extent *= length;
        }
        if let Some(dmc) = &mut report.dmc {
            scale_all(energy, &mut [&mut dmc.trial_energy, &mut dmc.trial_energy_trace]);
            scale_all(energy, &mut [&mut dmc.vmc_energy, &mut dmc.experiment]);
            self.densities(&mut dmc.vmc_densities, dim);
            self.densities(&mut dmc.extrapolated_densities, dim);
        }
        if let Some(path) = &mut report.path {
            scale_all(
                energy,
                &mut [&mut path.kinetic, &mut path.potential, &mut path.velocity_term],
            );
            path.coordinates.scale(length);
        }
    }

    fn densities(&self, densities: &mut Densities, dim: i32) {
        let length = self.length.factor;
        let Densities { radial_probability, along_x, along_y, along_z, pair_distance, .. } =
            densities;
        for curve in [radial_probability, along_x, along_y, along_z, pair_distance] {
            stretch_curve(curve, length, 1);
        }
        stretch_curve(&mut densities.local_energy, self.energy.factor, 1);
        stretch_curve(&mut densities.radial, length, dim);
        stretch_map(&mut densities.map, length);
        stretch_map(&mut densities.conditional, length);
        for spin in &mut densities.by_spin {
            stretch_curve(&mut spin.radial, length, dim);
            stretch_map(&mut spin.map, length);
        }
        densities.centre.scale(length);
    }
}

/// A density over `dim` dimensions keeps its integral.
fn stretch_curve(curve: &mut Option<Curve>, factor: f64, dim: i32) {
    if let Some(Curve { x, y, error, exact, .. }) = curve {
        x.scale(factor);
        scale_all(factor.powi(-dim), &mut [y, error, exact]);
    }
}

fn stretch_map(map: &mut Option<Map>, factor: f64) {
    if let Some(Map { extent, values, held_at, centre, .. }) = map {
        scale_all(factor, &mut [extent, held_at, centre]);
        values.iter_mut().for_each(|value| *value /= (factor * factor) as f32);
    }
}
