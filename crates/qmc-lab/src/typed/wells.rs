//! Warnings of wells that a run has missed, or could not choose between.

use super::{Audit, Setup};
use crate::report::Warning;
use crate::survey::{Landscape, Shape, Site};
use std::sync::Arc;

/// In a shorter imaginary time, times the gap, the ground state has not emerged.
const PROJECTION: f64 = 4.0;
/// A well with less than this share of ψ₀ has been emptied, and lies clearly higher.
const OCCUPIED: f64 = 0.12;

impl Setup {
    /// Walkers go only where ψ lets them.
    pub(super) fn missed_well(&self, shape: &Shape) -> Option<Warning> {
        let landscape = self.landscape_of_one()?;
        let is_reached = |site: &&Site| shape.starts.iter().any(|at| site.well.distance(at) < 2.5);
        let (reached, missed): (Vec<_>, Vec<_>) = landscape.sites.iter().partition(is_reached);
        let lowest = reached.iter().map(|site| site.well.energy).fold(f64::INFINITY, f64::min);
        let margin = 0.02 * landscape.frequency();
        let missed = missed.into_iter().find(|site| site.well.energy < lowest + margin)?;
        let place = super::setup::described(&missed.well.middle[..shape.starts[0].len()]);
        let message = format!(
            "ψ keeps the walkers away from the well near {place}, which may hold the ground \
             state. Give ψ a part there, or use `psi=1`."
        );
        Some(Warning::serious("missed_well", message).with_remedy("psi=1".to_owned()))
    }

    /// For a run that looks for the ground state by projecting over this imaginary `time`. Its
    /// walkers sample this `power` of ψ₀.
    pub fn level_wells(&self, time: f64, power: f64, audit: &Audit) -> Option<Warning> {
        let landscape = self.landscape_of_one().filter(|it| it.gap * time < PROJECTION)?;
        let mut shares = self.shares(&landscape, audit.positions.iter().copied());
        shares.sort_by(|a, b| b.total_cmp(a));
        let message = "The potential has wells that are almost level, and seldom crossed. The run \
                       cannot tell how the ground state is shared among them, so the densities \
                       and the observables may be wrong. Solve each well by itself.";
        (libm::pow(shares[1], 1.0 / power) > OCCUPIED)
            .then(|| Warning::serious("separate_wells", message))
    }

    /// For paths that started in several wells, and are still found there.
    pub fn unmixed_wells(&self, audit: &Audit) -> Option<Warning> {
        let (landscape, count) =
            (self.landscape_of_one().filter(|_| audit.starts > 1)?, audit.starts);
        let of_start = |start: usize| {
            self.shares(&landscape, audit.positions.iter().copied().skip(start).step_by(count))
        };
        let shares = Vec::from_iter((0..count).map(of_start));
        let differ = |own: &Vec<f64>| own.iter().zip(&shares[0]).any(|(a, b)| (a - b).abs() > 0.75);
        let message = "The paths stay in the wells where they started, so the shares of those \
                       wells are not the right ones. Solve each well by itself.";
        shares.iter().any(differ).then(|| Warning::serious("separate_wells", message))
    }

    fn landscape_of_one(&self) -> Option<Arc<Landscape>> {
        let landscape = (self.program.compiled.particles.count == 1).then(|| self.landscape())?;
        landscape.filter(|it| it.sites.len() > 1)
    }

    /// Of each class of wells, among the points of these walkers.
    fn shares<'a>(
        &self,
        landscape: &Landscape,
        walkers: impl Iterator<Item = &'a [f64]>,
    ) -> Vec<f64> {
        let (dim, mut counts) =
            (self.program.compiled.particles.dim, vec![0.0; landscape.sites.len()]);
        for place in walkers.flat_map(|walker| walker.chunks(dim).step_by(16)) {
            counts[landscape.site_of(place).class] += 1.0;
        }
        let total = counts.iter().sum::<f64>().max(1.0);
        counts.into_iter().map(|count| count / total).collect()
    }
}
