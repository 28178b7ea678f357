//! Measures configurations at which no walker stands, and so without a wavefunction.

use super::{Histograms, Observables, Visit};
use crate::kernel::Kernel;
use crate::problem::Problem;
use crate::round::{ChainLayout, SUMMED_TOGETHER as WIDTH};
use crate::samples::{Column, PackRows, Samples};
use alloc::{vec, vec::Vec};

/// Each observable's value at each of the `places`, in an eigenstate of this `energy`.
pub(crate) fn values_at(
    problem: &Problem,
    observables: &Observables,
    places: &[&[f64]],
    energy: f64,
) -> Vec<Vec<f64>> {
    let mut samples = Samples::for_any_pack(problem.particles, problem.dim);
    let (mut potential, capacity) = (problem.potential.evaluator(), samples.capacity());
    let mut values = vec![vec![0.0; places.len().next_multiple_of(WIDTH)]; observables.len()];
    for (first, places) in (0..).step_by(capacity).zip(places.chunks(capacity)) {
        samples.set_places(places);
        potential(&mut samples);
        for index in 0..places.len() {
            let [external, interaction] = [Column::External, Column::Interaction]
                .map(|column| samples.numbers(column)[index]);
            samples.numbers_mut(Column::Kinetic)[index] = energy - external - interaction;
        }
        let pack = |row| PackRows { first_walker: first + row * WIDTH, rows: row..row + 1 };
        let packs = Vec::from_iter((0..places.len().div_ceil(WIDTH)).map(pack));
        for (observable, values) in observables.iter().zip(&mut values) {
            observable.add(&samples, WIDTH, &packs, values);
        }
    }
    values.iter_mut().for_each(|values| values.truncate(places.len()));
    values
}

impl Histograms {
    /// Counts the `places`, in this [turn](Visit::turn) and at this `progress` of a run.
    pub fn add_places(&mut self, kernel: &dyn Kernel, places: &[&[f64]], turn: u64, progress: f64) {
        let (problem, chains) = (kernel.problem(), ChainLayout::AS_ONE.in_histograms(0, progress));
        let mut samples = Samples::for_any_pack(problem.particles, problem.dim);
        let capacity = samples.capacity();
        for (first, places) in (0..).step_by(capacity).zip(places.chunks(capacity)) {
            samples.set_places(places);
            let visit = |start: usize| Visit {
                first: start,
                walkers: WIDTH.min(places.len() - start),
                chains,
                turn: turn + ((first + start) / WIDTH) as u64,
            };
            let visits = Vec::from_iter((0..places.len()).step_by(WIDTH).map(visit));
            self.add(&samples, kernel.cloud().centre, &visits);
        }
    }
}
