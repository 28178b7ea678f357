//! Upper bounds on the memory of a run, however long it is.

use crate::ensemble::{LONGEST_BATCH, MOST_TURNS};
use crate::round::{GROUP, MOST_SWEEPS_IN_ROUND, Profile, TeamLayout, Walker, WalkerSums};
use crate::settings::MOST_WINDOWS;
use crate::vmc::AUDITED_WALKERS;
use crate::{Model, PathModel, Settings, Spins};

/// A list that grows by doubling holds its old and its new block for a moment.
const GROWTH: u64 = 3;
/// A walker's totals over the run.
const TOTALS: u64 = 96;
/// What an allocator adds to a block.
const BLOCK_HEADER: u64 = 16;
/// For each sweep until its series are full, a team holds, saves and analyses so many bytes.
const TEAM_SWEEP: u64 = 128;
const FULL_SERIES: u64 = 640;
/// The same for each window of a chosen length.
const TEAM_WINDOW: u64 = 56;
/// A density map and a density curve, with their saved copies, in which a count is shorter.
const MAP: u64 = 52_000;
const CURVE: u64 = 17_000;
/// With many parameters, the sums that the optimiser's groups bring back, and its matrices.
const TRAINING: u64 = 2_000_000;
/// DMC's VMC stage makes this many sweeps, however short the run.
const SHORTEST_STAGE: u64 = 100;
/// No move has a lower cost in nanoseconds, whatever the trial function.
const CHEAPEST_MOVE: u64 = 10;

/// The most memory that a run holds, together with one saved copy of its state.
#[derive(Clone, Copy, Debug, Default)]
pub struct Footprint {
    /// The walkers and the series, whatever the threads.
    state: u64,
    /// The tables of one running job.
    scratch: u64,
    /// The histograms of one job, which outlast it.
    histograms: u64,
    /// The groups of walkers. There are never more jobs than these.
    groups: u64,
    /// The most sweeps of single walkers that a thread makes in a batch.
    sweeps_in_batch: u64,
}

impl Model {
    /// The most bytes that a VMC run on one thread needs, however long it is, with room for one
    /// saved copy of its state. A DMC population may grow to four times its target.
    pub fn memory(&self, settings: &Settings) -> u64 {
        Footprint::of_vmc(self, settings).bytes(1)
    }
}

impl Footprint {
    /// Of a VMC run, or of an optimiser but for its history.
    pub fn of_vmc(model: &Model, settings: &Settings) -> Self {
        let profile = model.kernel().profile();
        let Profile { particles, dim, scales, cost, is_audited, training, .. } = profile;
        let by_spin = 2 * u64::from(profile.spins_of_dot().is_some_and(Spins::have_own_densities));
        let maps = u64::from(dim > 1) + u64::from(scales.has_hidden_order) + by_spin;
        let walkers = Self::of_walkers(settings, particles, dim);
        // An audit has two series, in DMC twice, and a copy of the walkers' positions.
        let audit =
            4 * TEAM_SWEEP * FULL_SERIES + AUDITED_WALKERS as u64 * walker_bytes(particles * dim);
        Self {
            state: walkers
                .state
                .saturating_add(u64::from(is_audited) * audit + training.map_or(0, |_| TRAINING)),
            scratch: cost.scratch_bytes,
            histograms: maps * MAP + (4 + by_spin) * CURVE,
            ..walkers
        }
    }

    /// Of a DMC run whose population has grown as far as it may. Its VMC stage stays in memory.
    pub fn of_dmc(model: &Model, settings: &Settings) -> Self {
        let vmc = Self::of_vmc(model, settings);
        let population = crate::dmc::most_walkers(settings.walkers) as u64;
        // Branching makes a second list of walkers, and gives each a weight and a count. Those
        // born before others have died fit in the room of the saved copy.
        let branching = size_of::<Walker>() as u64 + 16;
        let walker = walker_bytes(model.particles() * model.dim()) + branching;
        // E_T and the population's size have series too.
        let series = series_bytes(settings, TeamLayout::AS_ONE) + 2 * TEAM_SWEEP * FULL_SERIES;
        Self {
            state: population
                .saturating_mul(walker)
                .saturating_add(vmc.state)
                .saturating_add(series),
            histograms: 2 * vmc.histograms,
            groups: population.div_ceil(GROUP as u64),
            ..vmc
        }
    }

    /// Of a path integral.
    pub fn of_path(path: &PathModel, settings: &Settings) -> Self {
        let Profile { dim, cost, .. } = path.kernel.profile();
        Self {
            scratch: cost.scratch_bytes,
            histograms: u64::from(dim > 1) * MAP + dim as u64 * CURVE,
            ..Self::of_walkers(settings, path.slices, dim)
        }
    }

    fn of_walkers(settings: &Settings, particles: usize, dim: usize) -> Self {
        let walkers = settings.walkers;
        let series = series_bytes(settings, TeamLayout { walkers });
        let walker = walker_bytes(particles * dim) + (GROWTH + 1) * TOTALS;
        Self {
            state: (walkers as u64).saturating_mul(walker).saturating_add(series),
            groups: walkers.div_ceil(GROUP) as u64,
            sweeps_in_batch: LONGEST_BATCH as u64 / (CHEAPEST_MOVE * particles as u64),
            ..Self::default()
        }
    }

    /// The bytes, if at most `threads` jobs run at a time.
    pub fn bytes(&self, threads: usize) -> u64 {
        let threads = self.groups.min(threads as u64);
        let jobs = if threads > 1 { self.groups.min(MOST_TURNS as u64 * threads) } else { 1 };
        // A batch brings back an energy for each sweep of each group: a byte for each walker.
        let walkers = self.groups.saturating_mul(GROUP as u64);
        let energies =
            (threads * self.sweeps_in_batch).min(walkers.saturating_mul(MOST_SWEEPS_IN_ROUND));
        self.state.saturating_add(threads * self.scratch + jobs * self.histograms + energies)
    }
}

/// The series of the teams, and of all walkers together.
fn series_bytes(settings: &Settings, layout: TeamLayout) -> u64 {
    let sweeps = settings.warmup.saturating_add(settings.steps).max(SHORTEST_STAGE);
    let windows = settings.window.map_or(0, |window| sweeps / window.max(1));
    let team =
        TEAM_SWEEP * sweeps.min(FULL_SERIES) + TEAM_WINDOW * windows.min(MOST_WINDOWS as u64);
    let reported = if layout.needs_each_walker() { layout.walkers as u64 } else { 0 };
    (layout.teams() as u64 + 1) * team + reported * GROWTH * 8 * sweeps.min(MOST_SWEEPS_IN_ROUND)
}

/// A walker and its sums in a round, in memory and saved.
fn walker_bytes(coordinates: usize) -> u64 {
    let listed = (size_of::<Walker>() + size_of::<WalkerSums>()) as u64;
    2 * 8 * coordinates as u64 + BLOCK_HEADER + (GROWTH + 1) * listed
}
