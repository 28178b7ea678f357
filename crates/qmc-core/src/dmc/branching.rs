//! Weights, births and deaths (Umrigar, Nightingale and Runge, J. Chem. Phys. 99, 2865, 1993).

use crate::random::{Purpose, Stream};
use crate::round::{Sums, Walker};
use crate::wavefunction::Cloud;
use crate::{Problem, Settings};
use alloc::vec::Vec;
use serde::{Deserialize, Serialize};

/// The population may grow to this many times its target.
pub(crate) const MOST_GROWTH: usize = 4;
/// E_ref forgets over this many of the feedback's relaxation times.
const REFERENCE_MEMORY: f64 = 20.0;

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
    /// How far below E_ref a local energy may count in a weight. There is no limit above it, so
    /// that walkers die on a wall.
    cutoff: f64,
}

impl Control {
    pub fn new(problem: &Problem, cloud: &Cloud, settings: &Settings) -> Self {
        let Settings { walkers: target, seed, .. } = *settings;
        let (dt, energy) = (settings.step.unwrap_or(problem.time_step), problem.energy_scale);
        // The cutoff recedes as dt → 0, and grows as √N like the fluctuations (Zen et al., 2016).
        // In a Coulomb well, a walker must gain what the exact propagator gives at the centre.
        let of_fluctuations = libm::sqrt(problem.particles as f64);
        let of_well = if problem.potential.trap().is_some() { 0.0 } else { 3.0 * cloud.bare_share };
        Self {
            dt,
            seed,
            target,
            most_walkers: most_walkers(target),
            // More than 1/dt would overshoot.
            feedback: settings.feedback.unwrap_or(energy.min(0.5 / dt)),
            settling_steps: ((3.0 / (energy * dt)) as u64).min(settings.warmup / 2),
            cutoff: of_fluctuations.max(of_well) * libm::sqrt(energy / dt),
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

    /// exp(−dt_eff ((E_L + E_L′)/2 − E_T)) for each walker. Rejected moves slow the diffusion,
    /// so dt_eff is dt times the share of it that has been accepted.
    pub fn weights(&mut self, control: &Control, sums: &Sums) -> Vec<f64> {
        for walker in &sums.walkers {
            self.diffusion_offered += walker.offered;
            self.diffusion_accepted += walker.diffused;
        }
        let effective_dt = control.dt * self.diffusion_accepted / self.diffusion_offered;
        let cut = |energy: f64| self.cut(control, energy);
        let shift = self.trial_energy - self.reference_energy;
        let excess = |before, after| 0.5 * (cut(before) + cut(after)) - shift;
        let exponents = sums
            .walkers
            .iter()
            .map(|walker| -effective_dt * excess(walker.before, walker.energy.mean));
        exponents.map(|exponent| libm::exp(exponent.clamp(-50.0, 50.0))).collect()
    }

    /// E_L − E_ref, as it counts in a weight.
    fn cut(&self, control: &Control, energy: f64) -> f64 {
        (energy - self.reference_energy).max(-control.cutoff)
    }

    /// What the cutoff takes off the walkers' mean local energy.
    pub fn clipped(&self, control: &Control, sums: &Sums) -> f64 {
        let energies = sums.walkers.iter().map(|walker| walker.energy.mean);
        let clipped =
            energies.map(|energy| energy - self.reference_energy - self.cut(control, energy));
        clipped.sum::<f64>() / sums.walkers.len() as f64
    }

    /// Replaces each walker by ⌊weight + u⌋ copies of itself, and returns their numbers.
    pub fn branch(
        &mut self,
        control: &Control,
        walkers: &mut Vec<Walker>,
        weights: &[f64],
    ) -> Vec<usize> {
        let mut copies: Vec<_> =
            weights.iter().map(|weight| (weight + self.stream.uniform()) as usize).collect();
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

    pub fn forget_reference(&mut self, mixed_energy: f64) {
        self.reference_energy = mixed_energy;
    }

    /// E_T = E_ref + g ln(target / population)
    pub fn steer(&mut self, control: &Control, mixed_energy: f64, population: usize) {
        let rate = (control.dt * control.feedback / REFERENCE_MEMORY).min(1.0);
        self.reference_energy += rate * (mixed_energy - self.reference_energy);
        let shortfall = control.target as f64 / population.max(1) as f64;
        self.trial_energy = self.reference_energy + control.feedback * libm::log(shortfall);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::round::WalkerSums;
    use crate::statistics::Moments;

    const CONTROL: Control = Control {
        dt: 0.1,
        seed: 1,
        target: 100,
        most_walkers: 400,
        feedback: 4.0,
        settling_steps: 0,
        cutoff: 2.0,
    };

    /// A walker for each pair of local energies, before and after its step.
    fn round(energies: &[(f64, f64)], diffused: f64) -> Sums {
        let walker = |&(before, mean): &(f64, f64)| {
            let energy = Moments { count: 1, mean, squares: 0.0 };
            WalkerSums { energy, before, accepted: 1.0, offered: 1.0, diffused }
        };
        Sums { walkers: energies.iter().map(walker).collect(), ..Sums::default() }
    }

    #[track_caller]
    fn assert_close(found: f64, expected: f64) {
        assert!((found - expected).abs() < 1e-12, "{found} is not {expected}");
    }

    #[test]
    fn weights_follow_the_clipped_energies_over_the_accepted_time() {
        let mut branching = Branching::new(&CONTROL, 10.0);
        branching.trial_energy = 10.5;
        branching.weights(&CONTROL, &round(&[(10.0, 10.0); 3], 1.0));
        // Four fifths of both rounds' diffusion were accepted, and energies count from 8 up.
        let energies = [(11.0, 11.4), (10.0, 50.0), (-7.0, 9.0)];
        let weights = branching.weights(&CONTROL, &round(&energies, 0.6));
        assert_eq!(weights.len(), 3);
        for (weight, energy) in weights.into_iter().zip([11.2, 30.0, 8.5]) {
            assert_close(weight, libm::exp(-0.08 * (energy - 10.5)));
        }
    }

    #[test]
    fn what_is_clipped_is_averaged_over_all_walkers() {
        let round = round(&[(0.0, 11.9), (0.0, 13.0), (0.0, 3.0), (0.0, 8.0)], 1.0);
        assert_close(Branching::new(&CONTROL, 10.0).clipped(&CONTROL, &round), -5.0 / 4.0);
    }

    #[test]
    fn a_crowd_lowers_the_trial_energy() {
        let mut branching = Branching::new(&CONTROL, 10.0);
        branching.steer(&CONTROL, 15.0, 200);
        assert_close(branching.reference_energy, 10.1);
        assert_close(branching.trial_energy, 10.1 - 4.0 * core::f64::consts::LN_2);
    }
}
