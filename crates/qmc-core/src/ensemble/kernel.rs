//! The boundary between the methods, which are written once, and the SIMD kernels, which are
//! compiled for each system. It is crossed once for a job, never inside a sweep.

use super::Lineup;
use crate::histograms::{Histograms, Survey};
use crate::measurement::Observable;
use crate::random::{Purpose, Stream};
use crate::sampling::Sampling;
use crate::slow_motion::Move;
use crate::statistics::Moments;
use crate::system::Scales;
use crate::{Derivative, Moves, Sampler, Settings};
use alloc::vec::Vec;
use serde::{Deserialize, Serialize};

/// Sums over walkers are taken in groups of this many, then over the groups. Jobs hold whole
/// groups, so the order of additions is the same however the walkers are shared out.
pub(crate) const GROUP: usize = 8;

/// What a kernel measures beside the energy: the kinetic, external and interaction energies,
/// and two more that its [`Profile::observables`] give a meaning to.
pub(crate) type Quantities<T = f64> = [T; 5];

pub(crate) trait Kernel: Send + Sync {
    fn profile(&self) -> Profile;

    /// Empty histograms that suit what was seen during the warm-up.
    fn histograms(&self, survey: &Survey) -> Histograms;

    /// Moves and measures the walkers.
    fn walk(&self, plan: &Plan, shard: Shard) -> Harvest;
}

/// What the methods know of a system.
#[derive(Clone)]
pub(crate) struct Profile {
    /// The moves in a sweep.
    pub particles: usize,
    pub dim: usize,
    pub scales: Scales,
    pub observables: Vec<Observable>,
    /// The rough cost of one walker's sweep in nanoseconds. A formula, not a timing: it sets the
    /// lengths of rounds, on which the bits depend.
    pub sweep_cost: f64,
    /// The bytes that a job needs while it runs.
    pub scratch_bytes: u64,
}

impl Profile {
    /// [`Self::sweep_cost`] with the slower ways to sample.
    pub fn cost(&self, settings: &Settings) -> f64 {
        let differences = self.dim as f64 + 0.5;
        let mut factor = if settings.moves == Moves::All { 2.5 } else { 1.0 };
        if settings.laplacian == Derivative::Numeric {
            factor += differences;
        }
        if settings.force == Derivative::Numeric && settings.sampler == Sampler::Drift {
            factor += 2.0 * differences;
        }
        self.sweep_cost * factor
    }

    /// The most sweeps in a round: enough to repay loading a pack, few enough to pause at once.
    pub fn longest_round(&self, settings: &Settings) -> u64 {
        ((2.5e6 / self.cost(settings)) as u64).clamp(1, 256)
    }
}

/// One round: every walker makes the same sweeps in the same way.
#[derive(Clone, Copy)]
pub(crate) struct Plan {
    pub sampling: Sampling,
    pub laplacian: Derivative,
    pub sweeps: u64,
    /// The number of the first sweep, counted from the end of the warm-up.
    pub first_sweep: u64,
    /// The same, counted from the start of the warm-up.
    pub sweeps_before: u64,
    /// The sweeps of the whole measurement.
    pub steps: u64,
    pub lineup: Lineup,
    /// Histograms, once there are any, take every so-manyth sweep.
    pub histogram_interval: u64,
    /// The number of parameters to take derivatives by: all or none.
    pub derivatives: usize,
    /// Whether to report the first walker's moves.
    pub watched: bool,
    /// [`Profile::cost`]
    pub cost: f64,
}

impl Plan {
    pub fn new(profile: &Profile, settings: &Settings, step: f64, sweeps: u64) -> Self {
        // About a million points make smooth histograms; more would only cost time.
        let points = settings.walkers as f64 * settings.steps as f64 * profile.particles as f64;
        Self {
            sampling: Sampling::new(settings, step),
            laplacian: settings.laplacian,
            sweeps,
            first_sweep: 0,
            sweeps_before: 0,
            steps: settings.steps,
            lineup: Lineup::AS_ONE,
            histogram_interval: ((points / 1.5e6) as u64)
                .clamp(1, 64)
                .min(settings.steps.div_ceil(16)),
            derivatives: 0,
            watched: false,
            cost: profile.cost(settings),
        }
    }

    /// The length of [`Harvest::sums`] for one group.
    pub fn sums_per_group(&self) -> usize {
        self.sweeps as usize + self.derivative_sums()
    }

    /// Σ O_p, then Σ E O_p, then Σ O_p O_q for q ≤ p, where O_p = ∂ ln ψ / ∂p.
    pub fn derivative_sums(&self) -> usize {
        self.derivatives * (self.derivatives + 5) / 2
    }
}

/// All that a walker is between rounds. Tables and inverses are rebuilt from it, so memory does
/// not grow with N² for each walker, and a checkpoint or a birth copies little.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Walker {
    /// Particle by particle; empty until a kernel gives the walker its start.
    pub coordinates: Vec<f64>,
    pub stream: Stream,
    /// The local energy where it stands.
    pub energy: f64,
}

impl Walker {
    pub fn new(seed: u64, purpose: Purpose, index: usize) -> Self {
        let stream = Stream::new(seed, purpose, index as u64);
        Self { coordinates: Vec::new(), stream, energy: 0.0 }
    }
}

/// The walkers of one job.
pub(crate) struct Shard<'a> {
    pub walkers: &'a mut [Walker],
    /// The index of the first among all walkers.
    pub first: usize,
    pub histograms: Option<&'a mut Histograms>,
}

/// What one walker did in one round.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Tally {
    pub energy: Moments,
    /// The local energy before the round.
    pub previous_energy: f64,

    pub sums: Quantities,
    pub accepted: f64,
    pub diffusion_offered: f64,
    pub diffusion_accepted: f64,
}

/// What a job brings back.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Harvest {
    pub tallies: Vec<Tally>,
    /// For each group: its summed energy after each sweep, then its derivative sums.
    pub sums: Vec<f64>,
    /// Each walker's energy after each sweep, where the plan's [`Lineup`] needs them.
    pub energies: Vec<f64>,
    #[serde(skip)]
    pub moves: Vec<Move>,
}
