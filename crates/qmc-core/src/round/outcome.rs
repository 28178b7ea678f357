//! What walkers bring back from a round: each one, each job, and all together.

use super::{AUDIT_SUMS, Profile, Quantities, RoundPlan, TeamLayout};
use crate::Move;
use crate::statistics::Moments;
use alloc::vec::Vec;
use serde::{Deserialize, Serialize};

/// What one walker did in one round.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) struct WalkerSums {
    pub energy: Moments,
    /// The local energy before the round.
    pub previous_energy: f64,
    pub sums: Quantities,
    pub accepted: f64,
    pub diffusion_offered: f64,
    pub diffusion_accepted: f64,
}

/// Of a wave that nobody has checked: ½ Σ |∇ ln ψ|², and the sweeps in which ψ, and in which the
/// local energy, was undefined.
pub(crate) type AuditSums<T = f64> = [T; AUDIT_SUMS];

/// What a job brings back.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct JobOutput {
    pub tallies: Vec<WalkerSums>,
    /// For each group: its summed energy after each sweep, then its derivative and audit sums.
    pub sums: Vec<f64>,
    /// Each walker's energy after each sweep, where the plan's [`TeamLayout`] needs them.
    pub energies: Vec<f64>,
    #[serde(skip)]
    pub moves: Vec<Move>,
}

/// The outcome of a round.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Round {
    pub sweeps: u64,
    /// One for each walker.
    pub tallies: Vec<WalkerSums>,
    /// As [`JobOutput::sums`], over all groups. Then, if there are several teams, each one's summed
    /// energy after each sweep.
    sums: Vec<f64>,
}

impl Round {
    /// The walkers' mean energy after each sweep.
    pub fn energies(&self) -> impl Iterator<Item = f64> {
        self.sums[..self.sweeps as usize].iter().map(|sum| sum / self.tallies.len() as f64)
    }

    pub fn derivative_sums(&self) -> &[f64] {
        &self.sums[self.sweeps as usize..]
    }

    /// Of an audited round that takes no derivatives.
    pub fn audit_sums(&self) -> AuditSums {
        core::array::from_fn(|index| self.sums[self.sweeps as usize + index])
    }

    /// For each of several teams, its summed energy after each sweep.
    pub fn team_energies(&self, layout: TeamLayout) -> impl Iterator<Item = &[f64]> {
        let sweeps = self.sweeps as usize;
        self.sums[self.sums.len() - layout.teams() * sweeps..].chunks(sweeps)
    }

    pub fn acceptance(&self, profile: &Profile) -> f64 {
        self.tallies.iter().map(|tally| tally.accepted).sum::<f64>() / self.moves(profile)
    }

    /// The mean squared distance that one coordinate has diffused in a sweep.
    pub fn diffusion(&self, profile: &Profile) -> f64 {
        let squares: f64 = self.tallies.iter().map(|tally| tally.diffusion_accepted).sum();
        squares / (self.moves(profile) * profile.dim as f64)
    }

    fn moves(&self, profile: &Profile) -> f64 {
        self.sweeps as f64 * (self.tallies.len() * profile.particles) as f64
    }

    /// Takes in what the next job has brought back.
    pub fn add(&mut self, plan: &RoundPlan, output: JobOutput) {
        let RoundPlan { layout, sweeps, .. } = *plan;
        let (sweeps, per_group) = (sweeps as usize, plan.sums_per_group());
        let teams = if layout.teams() > 1 { layout.teams() } else { 0 };
        self.sweeps = plan.sweeps;
        self.sums.resize(per_group + teams * sweeps, 0.0);
        let (of_all, of_teams) = self.sums.split_at_mut(per_group);
        let add = |totals: &mut [f64], sums: &[f64]| {
            totals.iter_mut().zip(sums).for_each(|(total, sum)| *total += sum);
        };
        output.sums.chunks_exact(per_group).for_each(|group| add(of_all, group));
        if teams > 0 {
            let units = match layout.needs_each_walker() {
                true => output.energies.chunks_exact(sweeps),
                false => output.sums.chunks_exact(per_group),
            };
            for (walker, unit) in (self.tallies.len()..).step_by(layout.unit()).zip(units) {
                add(&mut of_teams[layout.team_of(walker) * sweeps..][..sweeps], unit);
            }
        }
        self.tallies.extend(output.tallies);
    }
}
