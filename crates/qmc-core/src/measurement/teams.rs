//! The series of the walkers, team by team. Teams are independent of each other, so their scatter
//! measures an error at any time of the run, in memory that does not grow with the walkers.

use crate::round::Observable;
use crate::round::{Quantities, Round, TeamLayout};
use crate::settings::MOST_WINDOWS;
use crate::statistics::{Chain, Chains, Window, Windows};
use alloc::{vec, vec::Vec};
use serde::{Deserialize, Serialize};

#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct Teams {
    /// The length of the trace's windows, if one was chosen.
    window: Option<u64>,
    teams: Vec<Team>,
}

/// Its walkers' means against time.
#[derive(Clone, Default, Serialize, Deserialize)]
struct Team {
    walkers: usize,
    /// The energy, sweep by sweep.
    early: Windows<128>,
    measured: Windows<512>,
    /// The same in the chosen windows.
    chosen: [Windows<MOST_WINDOWS>; 2],
    /// The quantities, round by round.
    rounds: Quantities<Windows<512>>,
}

impl Teams {
    pub fn new(layout: TeamLayout, window: Option<u64>) -> Self {
        let mut teams = vec![Team::default(); layout.teams()];
        (0..layout.walkers).for_each(|walker| teams[layout.team_of(walker)].walkers += 1);
        Self { window, teams }
    }

    /// One team of all walkers, whose series so far are these.
    pub fn single(
        early: Windows<128>,
        measured: Windows<512>,
        rounds: Quantities<Windows<512>>,
    ) -> Self {
        let team = Team { walkers: 1, early, measured, rounds, ..Team::default() };
        Self { window: None, teams: vec![team] }
    }

    pub fn layout(&self) -> TeamLayout {
        TeamLayout { walkers: self.teams.iter().map(|team| team.walkers).sum() }
    }

    pub fn has_chosen_window(&self) -> bool {
        self.window.is_some()
    }

    /// Adds a round of several teams.
    pub fn add(&mut self, round: &Round, measuring: bool) {
        let layout = self.layout();
        let mut sums = vec![Quantities::<f64>::default(); self.teams.len()];
        for (walker, tally) in round.tallies.iter().enumerate() {
            let totals = &mut sums[layout.team_of(walker)];
            totals.iter_mut().zip(tally.sums).for_each(|(total, sum)| *total += sum);
        }
        let energies = round.team_energies(layout);
        for ((team, energies), sums) in self.teams.iter_mut().zip(energies).zip(sums) {
            let share = 1.0 / team.walkers as f64;
            let means = sums.map(|sum| sum * share / round.sweeps as f64);
            team.add(energies.iter().map(|sum| sum * share), means, measuring, self.window);
        }
    }

    /// Adds a round of the only team.
    pub fn add_means(&mut self, energies: &[f64], means: Quantities, measuring: bool) {
        self.teams[0].add(energies.iter().copied(), means, measuring, self.window);
    }

    /// The measured energy, in windows that do not depend on the chosen length.
    pub fn energy(&self) -> Chains {
        self.chains(|team| team.measured.to_vec())
    }

    /// The energy in the windows of the trace: in the warm-up, and in the measurement.
    pub fn trace(&self) -> [Chains; 2] {
        match self.window {
            Some(unit) => [0, 1].map(|part| self.chains(|team| team.chosen[part].in_units(unit))),
            None => [self.chains(|team| team.early.to_vec()), self.energy()],
        }
    }

    /// An observable, round by round.
    pub fn observable(&self, observable: &Observable) -> Chains {
        self.chains(|team| observable.in_windows(&team.rounds))
    }

    fn chains(&self, windows: impl Fn(&Team) -> Vec<Window>) -> Chains {
        let chain = |team: &Team| Chain { weight: team.walkers as f64, windows: windows(team) };
        Chains(self.teams.iter().map(chain).collect())
    }
}

impl Team {
    fn add(
        &mut self,
        energies: impl ExactSizeIterator<Item = f64> + Clone,
        means: Quantities,
        measuring: bool,
        window: Option<u64>,
    ) {
        if let Some(unit) = window {
            self.chosen[usize::from(measuring)].extend(unit, energies.clone());
        }
        if measuring {
            self.measured.extend(1, energies);
            self.rounds.iter_mut().zip(means).for_each(|(windows, mean)| windows.push(mean));
        } else {
            self.early.extend(1, energies);
        }
    }
}
