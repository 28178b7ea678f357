//! Pure estimators by forward walking (Liu, Kalos and Chester, Phys. Rev. A 10, 303, 1974).
//!
//! DMC's walkers sample ψ_T ψ₀, and in the long run each has ψ₀/ψ_T descendants. So the places of
//! the walkers' distant ancestors, counted once for each descendant, sample ψ₀².

use crate::estimators::{Histograms, Observables, values_at};
use crate::kernel::Kernel;
use crate::measurement::Means;
use crate::round::Walker;
use crate::statistics::Moments;
use crate::wavefunction::Decay;
use crate::{Densities, Estimate, Measurement, Quantity};
use alloc::{collections::VecDeque, vec, vec::Vec};
use core::ops::Range;
use serde::{Deserialize, Serialize};

/// So many generations of ancestors are followed at a time,
pub(crate) const GENERATIONS: usize = 16;
/// and of each at most so many coordinates.
pub(crate) const MOST_COORDINATES: usize = 40_000;
/// Fewer generations than this give no error bar.
const FEWEST_READINGS: u64 = 32;
/// The descendants of one of N walkers crowd out the others, and so the means fall short of the pure
/// ones by about 2/N of the way from the mixed ones. Fewer walkers than this are of no use,
const FEWEST_ANCESTORS: f64 = 8.0;
/// and nor are so few that the shortfall passes this many errors.
const MOST_SHORTFALL: f64 = 1.5;

/// The means in the ground state itself.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Pure {
    /// The imaginary time from an ancestor to its descendants. An exact trial function needs none.
    pub projection_time: f64,
    /// The kinetic energy is the energy less the potential one.
    pub observables: Vec<(Quantity, Estimate)>,
    /// That of the local energy belongs to the trial function, and is the mixed one.
    pub densities: Densities,
}

#[derive(Serialize, Deserialize)]
pub(super) struct ForwardWalk {
    /// The oldest first.
    generations: VecDeque<Generation>,
    /// The energy and each mixed observable, since the youngest.
    energy: Moments,
    mixed: Vec<Moments>,
    means: Means,
    histograms: Histograms,
    /// The size of each generation that was read.
    sizes: Moments,
}

#[derive(Serialize, Deserialize)]
struct Generation {
    /// The step at which they lived.
    step: u64,
    /// The means of the energy and of each mixed observable, between the last generation and this.
    energy: f64,
    mixed: Vec<f64>,
    /// Ancestor by ancestor.
    coordinates: Vec<f64>,
    /// Branching keeps families together and in order. Here each one ends in the list of walkers.
    ends: Vec<u32>,
}

/// Where a run stands, in measured steps.
pub(super) struct Clock {
    pub step: u64,
    /// See [`Timeline::present_part`](crate::measurement::Timeline::present_part).
    pub part: Range<u64>,
    pub projection: u64,
}

impl ForwardWalk {
    pub fn new(observables: &Observables, empty: Histograms) -> Self {
        let mut means = Means::default();
        means.keep(observables, 1, 0);
        let (generations, energy, mixed, sizes) = Default::default();
        Self { generations, energy, mixed, means, histograms: empty, sizes }
    }

    /// Fits a restored one to the observables, and tells whether it fits so many walkers.
    pub fn restored(&mut self, observables: &Observables, walkers: usize) -> bool {
        self.means.keep(observables, 1, 0);
        self.generations.iter().flat_map(|it| &it.ends).all(|&end| end as usize <= walkers)
    }

    /// Follows a round with these `energies` and `mixed` observables, after which each walker got
    /// so many `copies`.
    pub fn follow(&mut self, energies: &[f64], mixed: &[f64], copies: &[usize]) {
        energies.iter().for_each(|&energy| self.energy.push(energy));
        self.mixed.resize(mixed.len(), Moments::default());
        self.mixed.iter_mut().zip(mixed).for_each(|(mean, &value)| mean.push(value));
        let mut firsts = vec![0; copies.len() + 1];
        for (walker, &count) in copies.iter().enumerate() {
            firsts[walker + 1] = firsts[walker] + count as u32;
        }
        for Generation { ends, .. } in &mut self.generations {
            ends.iter_mut().for_each(|end| *end = firsts[*end as usize]);
        }
    }

    /// When it is time, measures the oldest generation, and takes the `walkers` as a new one.
    pub fn renew(
        &mut self,
        kernel: &dyn Kernel,
        observables: &Observables,
        walkers: &[Walker],
        clock: Clock,
    ) {
        let Clock { step, part, projection } = clock;
        let interval = projection.div_ceil(GENERATIONS as u64);
        if self.generations.back().is_some_and(|youngest| step < youngest.step + interval) {
            return;
        }
        if let Some(oldest) = self.generations.pop_front_if(|it| step >= it.step + projection) {
            let first = part.start.max(projection);
            let progress = (oldest.step + projection).saturating_sub(first) as f64
                / (part.end - first + 1) as f64;
            self.read(kernel, observables, &oldest, progress);
        }
        let most = MOST_COORDINATES / (kernel.points() * kernel.problem().dim);
        let followed = &walkers[..walkers.len().min(most)];
        let coordinates = Vec::from_iter(followed.iter().map(|it| &it.coordinates[..])).concat();
        let ends = (1..=followed.len() as u32).collect();
        let energy = core::mem::take(&mut self.energy).mean;
        let mixed = self.mixed.drain(..).map(|moments| moments.mean).collect();
        self.generations.push_back(Generation { step, energy, mixed, coordinates, ends });
    }

    fn read(
        &mut self,
        kernel: &dyn Kernel,
        observables: &Observables,
        Generation { energy, mixed, coordinates, ends, .. }: &Generation,
        progress: f64,
    ) {
        let ancestors = Vec::from_iter(coordinates.chunks(kernel.points() * kernel.problem().dim));
        let (mut places, mut descendants) = (Vec::new(), Vec::with_capacity(ends.len()));
        for (&place, &end) in ancestors.iter().zip(ends) {
            descendants.push((end as usize - places.len()) as f64);
            places.resize(end as usize, place);
        }
        let is_guided = kernel.cloud().decay != Decay::Flat;
        let pure = |(values, mixed): (Vec<f64>, &f64)| {
            let weighted = values.iter().zip(&descendants).map(|(value, count)| value * count);
            let plain = values.iter().sum::<f64>() / values.len() as f64;
            // With a good guide, nearly all the noise is that of these few ancestors' plain mean.
            // The mixed mean, of many more samples, takes its place.
            let correction = if is_guided { mixed - plain } else { 0.0 };
            weighted.sum::<f64>() / places.len() as f64 + correction
        };
        let values = values_at(kernel.problem(), observables, &ancestors, *energy);
        let means = Vec::from_iter(values.into_iter().zip(mixed).map(pure));
        if means.iter().all(|mean| mean.is_finite()) {
            self.means.add_means(&means, 1.0);
            self.histograms.add_places(kernel, &places, self.sizes.count, progress);
            self.sizes.push(ancestors.len() as f64);
        }
    }

    /// None while too few generations have been read, or if they are too small.
    pub fn result(
        &self,
        kernel: &dyn Kernel,
        observables: &Observables,
        mixed: &Measurement,
        projection_time: f64,
    ) -> Option<Pure> {
        if self.sizes.count < FEWEST_READINGS || self.sizes.mean < FEWEST_ANCESTORS {
            return None;
        }
        let means = self.means.analysed(observables, &[1.0]).into_iter();
        let observables = Vec::from_iter(means.map(|mean| (mean.quantity, mean.estimate)));
        let falls_short = ["radius", "pair_distance"].into_iter().any(|name| {
            let pure = observables.iter().find(|(quantity, _)| quantity.name == name);
            pure.zip(mixed.observable(name)).is_some_and(|((_, pure), mixed)| {
                2.0 * (pure.mean - mixed.mean).abs() / self.sizes.mean > MOST_SHORTFALL * pure.error
            })
        });
        let local_energy = mixed.densities.local_energy.clone();
        let densities = Densities { local_energy, ..self.histograms.densities(kernel) };
        (!falls_short).then_some(Pure { projection_time, observables, densities })
    }
}
