//! Births, deaths and the control of the population (Umrigar, Nightingale and Runge, J. Chem. Phys. 99, 2865, 1993).

use crate::random::{Purpose, Stream};
use crate::round::{Sums, Walker, Weighing};
use crate::wavefunction::{Cloud, Decay};
use crate::{Problem, Settings};
use alloc::vec::Vec;
use serde::{Deserialize, Serialize};

/// The population may grow to this many times its target.
pub(crate) const MOST_GROWTH: usize = 4;
/// E_ref forgets over this many of the feedback's relaxation times.
const REFERENCE_MEMORY: f64 = 20.0;

/// Walkers branch once their weights differ by about this share, or after so many steps.
const SPREAD_OF_WEIGHTS: f64 = 0.15;
pub(crate) const LONGEST_ROUND: u64 = 16;

pub(crate) fn most_walkers(target: usize) -> usize {
    target.saturating_mul(MOST_GROWTH).max(64)
}

/// The constants of population control.
pub(super) struct Control {
    pub dt: f64,
    seed: u64,
    target: usize,
    pub most_walkers: usize,
    /// The strength g of the feedback on E_T.
    pub feedback: f64,
    /// For so many steps E_ref is the latest mixed energy. The start may lie so far above the
    /// ground state that the population would explode while E_ref lags behind.
    pub settling_steps: u64,
    /// How far below E_ref a local energy may count in a weight.
    cutoff: f64,
    energy_scale: f64,
}

impl Control {
    pub fn new(problem: &Problem, cloud: &Cloud, settings: &Settings) -> Self {
        let Settings { walkers: target, seed, .. } = *settings;
        let (dt, energy) = (settings.step.unwrap_or(problem.time_step), problem.energy_scale);
        // The cutoff recedes as dt → 0, and grows as √N like the fluctuations (Zen et al., 2016).
        // In a Coulomb well, a walker must gain what the exact propagator gives at the centre.
        let of_fluctuations = libm::sqrt(problem.particles as f64);
        let of_well = if problem.potential.trap().is_some() { 0.0 } else { 3.0 * cloud.bare_share };
        let mut cutoff = of_fluctuations.max(of_well) * libm::sqrt(energy / dt);
        if cloud.decay == Decay::Flat {
            // No move is rejected, so no walker can sit in a well and breed.
            cutoff = (4.0 * cutoff).min(2.0 / dt).max(cutoff);
        }
        Self {
            dt,
            seed,
            target,
            most_walkers: most_walkers(target),
            // More than 1/dt would overshoot.
            feedback: settings.feedback.unwrap_or(energy.min(0.5 / dt)),
            settling_steps: ((3.0 / (energy * dt)) as u64).min(settings.warmup / 2),
            cutoff,
            energy_scale: energy,
        }
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Branching {
    /// E_ref: the recent mean of the mixed energy.
    reference_energy: f64,
    /// E_T
    pub trial_energy: f64,
    diffusion_offered: f64,
    diffusion_accepted: f64,
    stream: Stream,
    births: u64,
    pub hit_bound: bool,
}

impl Branching {
    pub fn new(control: &Control, energy: f64) -> Self {
        Self {
            reference_energy: energy,
            trial_energy: energy,
            diffusion_offered: 0.0,
            diffusion_accepted: 0.0,
            stream: Stream::new(control.seed, Purpose::Branching, 0),
            births: 0,
            hit_bound: false,
        }
    }

    /// Rejected moves slow the diffusion, so dt_eff is dt times the share of it that was accepted.
    pub fn weighing(&self, control: &Control) -> Weighing {
        let share = self.diffusion_accepted / self.diffusion_offered;
        Weighing {
            effective_dt: control.dt * if share > 0.0 { share } else { 1.0 },
            trial_energy: self.trial_energy,
            floor: self.reference_energy - control.cutoff,
        }
    }

    pub fn count_diffusion(&mut self, sums: &Sums) {
        for walker in &sums.walkers {
            self.diffusion_offered += walker.offered;
            self.diffusion_accepted += walker.diffused;
        }
    }

    /// The steps between two branchings. Until then the walkers carry their weights, which changes
    /// no mean, and spares most of the work of loading them and of waking threads.
    pub fn round_length(&self, control: &Control, walkers: &[Walker]) -> u64 {
        let gap =
            |walker: &Walker| (walker.energy - self.reference_energy).abs().min(control.cutoff);
        let spread = walkers.iter().map(gap).sum::<f64>() / walkers.len() as f64;
        let fastest = spread.max(control.energy_scale).max(control.feedback);
        (libm::round(SPREAD_OF_WEIGHTS / (fastest * control.dt)) as u64).clamp(1, LONGEST_ROUND)
    }

    /// Replaces each walker by ⌊weight + u⌋ copies of itself, and returns their numbers.
    pub fn branch(
        &mut self,
        control: &Control,
        walkers: &mut Vec<Walker>,
        weights: impl Iterator<Item = f64>,
    ) -> Vec<usize> {
        let mut copies: Vec<_> =
            weights.map(|weight| (weight + self.stream.uniform()) as usize).collect();
        let mut room = control.most_walkers - copies.iter().filter(|&&count| count > 0).count();
        let mut next = Vec::with_capacity(walkers.len() + walkers.len() / 8);
        for (parent, count) in walkers.drain(..).zip(&mut copies).filter(|(_, count)| **count > 0) {
            let births = room.min(*count - 1);
            self.hit_bound |= births < *count - 1;
            (room, *count) = (room - births, births + 1);
            for _ in 0..births {
                let stream = Stream::new(control.seed, Purpose::Newborn, self.births);
                next.push(Walker { stream, ..parent.clone() });
                self.births += 1;
            }
            next.push(parent);
        }
        *walkers = next;
        copies
    }

    /// The first deaths on a wall must not lift it so far that the survivors' `mixed_energy` is cut off.
    pub fn forget_reference(&mut self, control: &Control, energy: f64, mixed_energy: f64) {
        self.reference_energy = energy.min(mixed_energy + 0.5 * control.cutoff);
    }

    /// E_T = E_ref + g ln(target / population), after a round of so many `steps`.
    pub fn steer(&mut self, control: &Control, steps: u64, mixed_energy: f64, population: usize) {
        let rate = (steps as f64 * control.dt * control.feedback / REFERENCE_MEMORY).min(1.0);
        self.reference_energy += rate * (mixed_energy - self.reference_energy);
        let shortfall = control.target as f64 / population.max(1) as f64;
        self.trial_energy = self.reference_energy + control.feedback * libm::log(shortfall);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::round::WalkerSums;

    const CONTROL: Control = Control {
        dt: 0.1,
        seed: 1,
        target: 100,
        most_walkers: 400,
        feedback: 4.0,
        settling_steps: 0,
        cutoff: 2.0,
        energy_scale: 1.0,
    };

    #[track_caller]
    fn assert_close(found: f64, expected: f64) {
        assert!((found - expected).abs() < 1e-12, "{found} is not {expected}");
    }

    #[test]
    fn weights_count_the_accepted_time_and_energies_down_to_the_cutoff() {
        let mut branching = Branching::new(&CONTROL, 10.0);
        let walker = |diffused| WalkerSums { offered: 1.0, diffused, ..WalkerSums::default() };
        branching
            .count_diffusion(&Sums { walkers: [1.0, 0.6].map(walker).into(), ..Sums::default() });
        assert_close(branching.weighing(&CONTROL).effective_dt, 0.08);
        assert_close(branching.weighing(&CONTROL).floor, 8.0);
    }

    #[test]
    fn a_crowd_lowers_the_trial_energy() {
        let mut branching = Branching::new(&CONTROL, 10.0);
        branching.steer(&CONTROL, 1, 15.0, 200);
        assert_close(branching.reference_energy, 10.1);
        assert_close(branching.trial_energy, 10.1 - 4.0 * core::f64::consts::LN_2);
    }
}
