//! DMC's walkers, and what happens to them between two rounds.

use super::Offspring;
use super::branching::{Branching, Control};
use super::forward::ForwardWalk;
use crate::Settings;
use crate::ensemble::Ensemble;
use crate::estimators::Observables;
use crate::kernel::Kernel;
use crate::measurement::{Record, Timeline};
use crate::round::{ChainLayout, Sums, Walker};
use crate::statistics::Moments;
use crate::wavefunction::Decay;
use alloc::{vec, vec::Vec};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub(super) struct Population {
    pub ensemble: Ensemble,
    pub branching: Branching,
    /// The steps in a round. The warm-up chooses them.
    #[serde(default)]
    pub round_length: u64,
    pub record: Record,
    pub trial_energies: Timeline,
    pub sizes: Timeline,
    /// The means of those of [`Weighed`](crate::round::Weighed), round by round.
    pub clipped: Moments,
    #[serde(default)]
    pub jumps: Moments,
    /// None until the measurement begins.
    #[serde(default)]
    pub forward: Option<ForwardWalk>,
}

impl Population {
    pub fn new(
        walkers: Vec<Walker>,
        control: &Control,
        settings: &Settings,
        observables: &Observables,
    ) -> Self {
        let timeline =
            Timeline::new(&Settings { window: None, ..settings.clone() }, ChainLayout::AS_ONE);
        // Some may begin inside a wall, and would decide the mean.
        let mut energies = Vec::from_iter(walkers.iter().map(|walker| walker.energy));
        energies.sort_by(f64::total_cmp);
        let energy = energies.get(walkers.len() / 2).copied().unwrap_or_default();
        Self {
            ensemble: Ensemble::of(walkers),
            branching: Branching::new(control, energy),
            round_length: 0,
            record: Record::new(settings, 0, observables),
            trial_energies: timeline.clone(),
            sizes: timeline,
            clipped: Moments::default(),
            jumps: Moments::default(),
            forward: None,
        }
    }

    /// Measure, branch, steer.
    pub fn end_round(
        &mut self,
        kernel: &dyn Kernel,
        control: &Control,
        sums: &Sums,
        offspring: Option<&mut Vec<Offspring>>,
    ) {
        let mixed = mixed_means(sums);
        let energies = self.measure(kernel, control, sums, &mixed);
        let mean_energy = energies.iter().sum::<f64>() / energies.len() as f64;

        let (walkers, branching) = (&mut self.ensemble.walkers, &mut self.branching);
        let parents = offspring.is_some().then(|| walkers.clone());
        let weights = sums.weighed.iter().map(|walker| walker.last);
        let copies = branching.branch(control, walkers, weights.clone());
        self.forward.iter_mut().for_each(|forward| forward.follow(&energies, &mixed, &copies));

        branching.count_diffusion(sums);
        if self.record.timeline.sweeps <= control.settling_steps {
            let last = energies.len() - 1;
            branching.forget_reference(
                control,
                mean_energy,
                sums.energies[last] / sums.weights[last],
            );
        }
        branching.steer(control, sums.sweeps, mean_energy, walkers.len());
        self.trial_energies.extend(&vec![branching.trial_energy; energies.len()]);
        self.sizes.extend(&vec![walkers.len() as f64; energies.len()]);
        if !self.record.timeline.is_measuring() || self.round_length == 0 {
            self.round_length = branching.round_length(control, walkers);
        }
        if let Some((offspring, parents)) = offspring.zip(parents) {
            let families = parents.into_iter().zip(weights).zip(copies);
            offspring.extend(families.map(|((parent, weight), copies)| Offspring {
                positions: parent.coordinates,
                local_energy: parent.energy,
                weight,
                copies,
            }));
        }
    }

    /// Records the round, and returns the energy of each of its steps.
    fn measure(
        &mut self,
        kernel: &dyn Kernel,
        control: &Control,
        sums: &Sums,
        mixed: &[f64],
    ) -> Vec<f64> {
        let before = [sums.walkers.len() as f64].into_iter().chain(sums.weights.iter().copied());
        let before = Vec::from_iter(before.take(sums.weights.len()));
        let is_flat = kernel.cloud().decay == Decay::Flat;
        let energies = Vec::from_iter(sums.weights.iter().enumerate().map(|(step, weight)| {
            match is_flat {
                // The local energy is then V, which is huge where walkers die on a wall. The growth
                // of their weight gives the same energy, with far less noise and time-step bias.
                true => self.branching.trial_energy - libm::log(weight / before[step]) / control.dt,
                false => sums.energies[step] / weight,
            }
        }));
        if self.record.timeline.is_measuring() {
            self.record.observables.add_means(mixed, sums.weights[0]);
            let (weight, walkers) = (before.iter().sum::<f64>(), sums.weighed.iter());
            self.clipped.push(walkers.clone().map(|walker| walker.clipped).sum::<f64>() / weight);
            self.jumps.push(walkers.map(|walker| walker.jumps).sum::<f64>() / weight);
        }
        self.record.add_weighted(kernel, sums, &energies, &before);
        energies
    }
}

/// Of each observable, after the round's first step.
fn mixed_means(sums: &Sums) -> Vec<f64> {
    let weights = Vec::from_iter(sums.weighed.iter().map(|walker| walker.first));
    sums.observables.iter().map(|values| weighted_sum(values, &weights) / sums.weights[0]).collect()
}

/// Four sums side by side do not wait for each other.
fn weighted_sum(values: &[f64], weights: &[f64]) -> f64 {
    let ((values, last_values), (weights, last_weights)) =
        (values.as_chunks::<4>(), weights.as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (values, weights) in values.iter().zip(weights) {
        sums = core::array::from_fn(|k| sums[k] + values[k] * weights[k]);
    }
    let rest = last_values.iter().zip(last_weights).map(|(value, weight)| value * weight);
    sums.into_iter().chain(rest).sum()
}
