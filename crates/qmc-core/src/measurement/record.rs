use super::Timeline;
use super::audit::AuditRecord;
use super::teams::Teams;
use crate::round::Observable;
use crate::round::{Profile, Quantities, Round, TeamLayout};
use crate::simulation::{decode, decode_start, encode_into};
use crate::statistics::{Moments, Windows};
use crate::{Error, Settings};
use alloc::vec::Vec;
use serde::{Deserialize, Serialize};

/// Everything that a run measures, in bounded memory.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Record {
    /// The walkers' mean energy.
    pub timeline: Timeline,
    pub(super) latest_acceptance: f64,
    pub(super) acceptance: Moments,
    /// All local energies, unweighted.
    pub(super) local: Moments,
    /// The walkers' external energies, round by round: they show whether anything moves.
    pub(super) external: Moments,
    /// Sums over all samples, each with its walker's weight.
    pub(super) weight: f64,
    pub(super) energy_sum: f64,
    pub(super) sums: Quantities,
    /// The quantities' means in each round.
    pub(super) rounds: Quantities<Windows<512>>,
    /// Saved after the rest of a simulation's state, since checkpoints of format 1 lack it.
    #[serde(skip)]
    pub diagnostics: Diagnostics,
}

/// What only error bars and doubts depend on.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Diagnostics {
    pub(super) teams: Teams,
    /// The squared distance that one coordinate diffuses in a sweep.
    pub(super) diffusion: Moments,
    /// In DMC, what the cutoff takes off the mean local energy in the weights.
    pub clipped: Moments,
    /// Only a typed function has one. It is saved after the rest.
    #[serde(skip)]
    pub(super) audit: Option<AuditRecord>,
}

impl Diagnostics {
    pub fn save_into(&self, sink: &mut dyn FnMut(&[u8])) {
        encode_into(self, sink);
        self.audit.iter().for_each(|audit| encode_into(audit, sink));
    }

    /// From all that follows a simulation's state, which in a checkpoint of format 1 is nothing.
    pub fn read(saved: &[u8]) -> Result<Option<Self>, Error> {
        if saved.is_empty() {
            return Ok(None);
        }
        let (diagnostics, rest) = decode_start(saved)?;
        let audit = (!rest.is_empty()).then(|| decode(rest)).transpose()?;
        Ok(Some(Self { audit, ..diagnostics }))
    }
}

impl Record {
    pub fn new(settings: &Settings, layout: TeamLayout) -> Self {
        let teams = Teams::new(layout, settings.window);
        Self {
            timeline: Timeline::new(settings.warmup, settings.steps),
            latest_acceptance: 0.0,
            acceptance: Moments::default(),
            local: Moments::default(),
            external: Moments::default(),
            weight: 0.0,
            energy_sum: 0.0,
            sums: Quantities::default(),
            rounds: Quantities::default(),
            diagnostics: Diagnostics { teams, ..Diagnostics::default() },
        }
    }

    /// Completes a record that was restored. Without diagnostics, the walkers' own pasts are
    /// unknown, so all of them go on as one team.
    pub fn restore(&mut self, diagnostics: Option<Diagnostics>) {
        self.diagnostics = diagnostics.unwrap_or_else(|| {
            let (early, measured) = self.timeline.windows();
            let teams = Teams::single(early.clone(), measured.clone(), self.rounds.clone());
            Diagnostics { teams, ..Diagnostics::default() }
        });
    }

    /// The teams whose energies the rounds must bring.
    pub fn layout(&self) -> TeamLayout {
        self.diagnostics.teams.layout()
    }

    /// Adds a round whose walkers count equally.
    pub fn add(&mut self, profile: &Profile, round: &Round) {
        let (_, means) = self.add_sums(profile, round, core::iter::repeat(1.0));
        self.add_series(round, &Vec::from_iter(round.energies()), means);
    }

    /// Adds a round of one sweep, and returns the walkers' weighted mean energy.
    pub fn add_weighted(&mut self, profile: &Profile, round: &Round, weights: &[f64]) -> f64 {
        let (energy, means) = self.add_sums(profile, round, weights.iter().copied());
        self.add_series(round, &[energy], means);
        energy
    }

    fn add_series(&mut self, round: &Round, energies: &[f64], means: Quantities) {
        let (teams, measuring) = (&mut self.diagnostics.teams, self.timeline.is_measuring());
        match teams.layout().teams() {
            1 => teams.add_means(energies, means, measuring),
            _ => teams.add(round, measuring),
        }
        energies.iter().for_each(|&energy| self.timeline.push(energy));
    }

    /// Returns the round's mean energy and quantities.
    fn add_sums(
        &mut self,
        profile: &Profile,
        round: &Round,
        weights: impl Iterator<Item = f64>,
    ) -> (f64, Quantities) {
        let sweeps = round.sweeps as f64;
        let (mut total_weight, mut energy_sum, mut sums) = (0.0, 0.0, Quantities::<f64>::default());
        for (tally, weight) in round.tallies.iter().zip(weights) {
            total_weight += weight * sweeps;
            energy_sum += weight * sweeps * tally.energy.mean;
            sums.iter_mut().zip(tally.sums).for_each(|(total, sum)| *total += weight * sum);
        }
        self.latest_acceptance = round.acceptance(profile);
        if self.timeline.is_measuring() {
            let tallies = round.tallies.iter();
            self.local.merge(Moments::pooled(tallies.clone().map(|tally| tally.energy)));
            self.external
                .merge(Moments::pooled(tallies.map(|tally| Moments::one(tally.sums[1] / sweeps))));
            let each_sweep = |mean| Moments { count: round.sweeps, mean, squares: 0.0 };
            self.acceptance.merge(each_sweep(self.latest_acceptance));
            self.diagnostics.diffusion.merge(each_sweep(round.diffusion(profile)));
            if profile.is_audited {
                self.diagnostics.audit.get_or_insert_default().add(round, sums[0] / total_weight);
            }
            self.weight += total_weight;
            self.energy_sum += energy_sum;
            for ((total, windows), sum) in self.sums.iter_mut().zip(&mut self.rounds).zip(sums) {
                *total += sum;
                windows.push(sum / total_weight);
            }
        }
        (energy_sum / total_weight, sums.map(|sum| sum / total_weight))
    }

    /// The profile's observables, and ⟨T⟩/⟨V⟩, each with its mean.
    pub(super) fn observables(&self, profile: &Profile) -> Vec<(Observable, f64)> {
        let means = self.sums.map(|sum| sum / self.weight);
        let mut observables: Vec<_> =
            profile.observables.iter().map(|&each| (each, each.of(&means))).collect();
        // To first order, ⟨T⟩/⟨V⟩ fluctuates as (T − ratio V) / ⟨V⟩.
        let potential = (self.sums[1] + self.sums[2]) / self.weight;
        let ratio = means[0] / potential;
        if ratio.is_finite() {
            let weights = [1.0, -ratio, -ratio, 0.0, 0.0].map(|weight| weight / potential);
            let name = "kinetic_over_potential";
            observables.push((Observable { name, weights, offset: ratio }, ratio));
        }
        observables
    }
}
