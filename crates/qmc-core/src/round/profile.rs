use super::Observable;
use crate::hamiltonian::Scales;
use crate::wave::{Cloud, Cost, Training};
use crate::{Derivative, Moves, Sampler, Settings, Spins};
use alloc::vec::Vec;

pub(crate) const MOST_SWEEPS_IN_ROUND: u64 = 256;

/// What the methods know of a system, beside what they measure.
#[derive(Clone)]
pub(crate) struct Profile {
    /// The moves in a sweep.
    pub particles: usize,
    pub dim: usize,
    /// None if the particles are not electrons.
    pub spins: Option<Spins>,
    pub scales: Scales,
    pub cloud: Cloud,
    pub cost: Cost,
    pub training: Option<Training>,
    /// A job wastes no lanes if it gets a multiple of this many walkers.
    pub full_job: usize,
    /// Whether its rounds bring [`AuditSums`](super::AuditSums).
    pub is_audited: bool,
    pub observables: Vec<Observable>,
}

impl Profile {
    /// The spins, if these are electrons in a round trap.
    pub fn spins_of_dot(&self) -> Option<Spins> {
        self.spins.filter(|_| self.scales.has_hidden_order)
    }

    /// The nanoseconds of one walker's sweep, allowing for the slower ways to sample.
    pub fn sweep_cost(&self, settings: &Settings) -> f64 {
        let differences = self.dim as f64 + 0.5;
        // Each move, and each difference, then takes about half of a sweep of all at once.
        let (differences, mut factor) = match (self.cost.recomputes, settings.moves == Moves::All) {
            (true, is_of_all) => {
                let each_alone = 0.5 * self.particles as f64;
                (2.0 * differences * each_alone, if is_of_all { 1.0 } else { 1.0 + each_alone })
            }
            (false, is_of_all) => (differences, if is_of_all { 2.5 } else { 1.0 }),
        };
        if settings.laplacian == Derivative::Numeric {
            factor += differences;
        }
        if settings.force == Derivative::Numeric && settings.sampler == Sampler::Drift {
            factor += 2.0 * differences;
        }
        self.cost.sweep_nanoseconds * factor
    }

    /// The most sweeps in a round: enough to repay loading a pack, few enough to pause at once.
    pub fn longest_round(&self, settings: &Settings) -> u64 {
        ((2.5e6 / self.sweep_cost(settings)) as u64).clamp(1, MOST_SWEEPS_IN_ROUND)
    }
}
