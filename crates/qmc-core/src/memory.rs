//! Upper bounds on the memory of a run, however long it is.

use crate::dmc::{GENERATIONS, LONGEST_ROUND, MOST_COORDINATES, MOST_GROWTH, most_walkers};
use crate::ensemble::{JOBS_FOR_A_THREAD, LONGEST_BATCH};
use crate::kernel::Kernel;
use crate::round::{ChainLayout, SUMMED_TOGETHER};
use crate::settings::MOST_WINDOWS;
use crate::wavefunction::Cost;
use crate::{Model, PathModel, Settings, Spins};

// Each figure counts a thing both in memory and saved, on a machine with 64-bit addresses.

/// A walker with its sums in a round, but for its coordinates and its observables.
const WALKER: u64 = 420;
/// An independent walker's totals over the run.
const TOTALS: u64 = 170;
/// A number in a list.
const NUMBER: u64 = 17;
/// A chain holds, saves and analyses so many bytes for each window of a series.
const WINDOW: u64 = 40;
const FULL_SERIES: u64 = 640;
/// A density map and a density curve.
const MAP: u64 = 58_000;
const CURVE: u64 = 17_000;
/// With many parameters, the sums that the optimiser's jobs bring back, and its matrices.
const TRAINING: u64 = 1_500_000;
/// DMC's VMC stage makes this many sweeps, however short the run.
const SHORTEST_STAGE: u64 = 100;
/// No move has a lower cost in nanoseconds, whatever the trial function.
const CHEAPEST_MOVE: u64 = 10;

/// The most memory that a run holds, together with one saved copy of its state.
#[derive(Clone, Copy, Debug, Default)]
pub struct Footprint {
    /// What each of the settings' walkers takes. It is the same on every machine.
    pub each_walker: u64,
    /// The walkers and the series, whatever the threads.
    state: u64,
    /// The tables of one running job.
    scratch: u64,
    /// The histograms of one job, which outlast it.
    histograms: u64,
    most_jobs: u64,
    /// The most sweeps of single walkers that a thread makes in a batch.
    sweeps_in_batch: u64,
}

impl Footprint {
    /// Of a VMC run, or of an optimiser but for its history.
    pub fn of_vmc(model: &Model, settings: &Settings) -> Self {
        let (problem, walkers) = (model.problem(), Self::of_walkers(&*model.kernel(), settings));
        let spins = problem.spins_of_dot();
        let by_spin = 2 * u64::from(spins.is_some_and(Spins::have_own_densities));
        let maps = u64::from(problem.dim > 1) + u64::from(spins.is_some()) + by_spin;
        let training = if model.parameters().len() > 32 { TRAINING } else { 0 };
        Self {
            state: walkers.state.saturating_add(training),
            histograms: maps * MAP + (4 + by_spin) * CURVE,
            ..walkers
        }
    }

    /// Of a DMC run whose population has grown as far as it may. Its VMC stage stays in memory.
    pub fn of_dmc(model: &Model, settings: &Settings) -> Self {
        let (vmc, kernel) =
            (Self::of_vmc(model, &Settings { window: None, ..settings.clone() }), model.kernel());
        let population = most_walkers(settings.walkers) as u64;
        // Branching makes a second list of walkers, and gives each a weight and a count. Those
        // born before others have died fit in the room of the saved copy.
        let walker = walker_bytes(&*kernel) + 64 + 24;
        // E_T and the population's size have series too.
        let series =
            series_bytes(&*kernel, settings, ChainLayout::AS_ONE) + 2 * WINDOW * FULL_SERIES;
        // The generations of forward walking, and the values of one as it is read.
        let coordinates = (model.particles() * model.dim()) as u64;
        let followed = population.min(MOST_COORDINATES as u64 / coordinates);
        let ancestors = (GENERATIONS as u64 + 1) * followed * (NUMBER * coordinates + 9)
            + population * (20 + 8 * kernel.observables().len() as u64);
        // A round brings back a weight and an energy for each step of eight walkers.
        let series = 2 * series + ancestors + 2 * LONGEST_ROUND * population;
        Self {
            each_walker: vmc.each_walker + MOST_GROWTH as u64 * walker,
            state: population
                .saturating_mul(walker)
                .saturating_add(vmc.state)
                .saturating_add(series),
            histograms: 3 * vmc.histograms,
            most_jobs: population.div_ceil(SUMMED_TOGETHER as u64),
            ..vmc
        }
    }

    /// Of a path integral.
    pub fn of_path(path: &PathModel, settings: &Settings) -> Self {
        let dim = path.problem().dim as u64;
        Self {
            histograms: u64::from(dim > 1) * MAP + dim * CURVE,
            ..Self::of_walkers(path, settings)
        }
    }

    fn of_walkers(kernel: &dyn Kernel, settings: &Settings) -> Self {
        let walkers = settings.walkers;
        let series = series_bytes(kernel, settings, ChainLayout { walkers });
        let each_walker =
            walker_bytes(kernel) + TOTALS + NUMBER * (kernel.observables().len() as u64 + 1);
        Self {
            each_walker,
            state: (walkers as u64).saturating_mul(each_walker).saturating_add(series),
            // Jobs come and go, and their tables leave gaps in the heap.
            scratch: kernel.cost().scratch_bytes * 5 / 4,
            histograms: 0,
            most_jobs: walkers.div_ceil(SUMMED_TOGETHER) as u64,
            sweeps_in_batch: LONGEST_BATCH as u64 / (CHEAPEST_MOVE * kernel.points() as u64),
        }
    }

    /// The bytes, if at most `threads` jobs run at a time.
    pub fn bytes(&self, threads: usize) -> u64 {
        let threads = self.most_jobs.min(threads as u64);
        let jobs =
            if threads > 1 { self.most_jobs.min(JOBS_FOR_A_THREAD as u64 * threads) } else { 1 };
        // A batch brings back an energy for each sweep of eight walkers: a byte for each.
        let walkers = self.most_jobs.saturating_mul(SUMMED_TOGETHER as u64);
        let energies = (threads * self.sweeps_in_batch)
            .min(walkers.saturating_mul(Cost::MOST_SWEEPS_IN_ROUND));
        self.state.saturating_add(threads * self.scratch + jobs * self.histograms + energies)
    }
}

/// The series of the chains: the energy's, each observable's, and those of a round.
fn series_bytes(kernel: &dyn Kernel, settings: &Settings, layout: ChainLayout) -> u64 {
    let sweeps = settings.warmup.saturating_add(settings.steps).max(SHORTEST_STAGE);
    let chosen = settings.window.map_or(0, |window| sweeps / window.max(1));
    let of_observables = kernel.observables().len() as u64 * settings.steps.min(FULL_SERIES);
    let of_energy = 2 * (sweeps.min(FULL_SERIES) + chosen.min(MOST_WINDOWS as u64));
    let windows = of_observables + of_energy;
    let reported = layout.chains() + if layout.unit() == 1 { layout.walkers } else { 0 };
    (layout.chains() as u64 + 1) * WINDOW * windows
        + reported as u64 * NUMBER * sweeps.min(Cost::MOST_SWEEPS_IN_ROUND)
}

/// A walker and its sums in a round.
fn walker_bytes(kernel: &dyn Kernel) -> u64 {
    WALKER + NUMBER * (kernel.points() * kernel.problem().dim + kernel.observables().len()) as u64
}
