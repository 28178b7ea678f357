//! The memory that a run takes, and how many threads it can therefore afford.

use crate::keys::limits::MAX_STEPS;
use crate::link::{Link, Method};
use crate::plan::{baseline_settings, largest_paths, largest_run};
use crate::report::{Iteration, Report};
use crate::systems::Physics;
use qmc_core::{Footprint, Optimizer};

/// What a session may plan to take. A browser has 256 MiB, of which the module and the stacks of
/// 64 threads take 20; the rest is for the gaps in the heap and the page's other runs.
const BUDGET: u64 = 216 << 20;
/// A machine with a wide address space is taken to have this much more for each thread. That is
/// more than any thread needs, so there no run is denied one.
const BUDGET_PER_THREAD: u64 = if usize::BITS > 32 { 32 << 20 } else { 0 };
/// A result with its JSON: whole, and as a scan keeps it with curves or without.
const RESULT: u64 = 1_000_000;
const POINT_WITH_CURVES: u64 = 600_000;
const BARE_POINT: u64 = 8 * size_of::<Report>() as u64 + 20_000;
/// A point of a trace is three numbers, and some sixty characters of JSON.
const TRACE_POINT: u64 = 60;
/// Of the warm-up and the measurement together.
const MOST_WINDOWS: u64 = 10_000;

pub(super) fn budget(threads: usize) -> u64 {
    BUDGET + BUDGET_PER_THREAD * threads as u64
}

/// An upper bound on what a run takes, with room for a snapshot and for a checkpoint to resume.
#[derive(Clone, Copy, Default)]
pub(super) struct MemoryNeed {
    /// Of a measurement as large as any of its stages. Each is freed as the next begins.
    footprint: Footprint,
    /// One copy of the lists that a link can make long: the optimiser's history, and the trace.
    lists: u64,
}

impl MemoryNeed {
    pub fn of(link: &Link) -> Self {
        let mut physics = link.valid_physics();
        let mut settings = match &mut physics {
            Physics::Path(path) => {
                let settings;
                (*path, settings) = largest_paths(link, path);
                settings
            }
            Physics::Wavefunction(model) if link.method() == Method::Dmc => {
                largest_run(link, model)
            }
            _ => link.settings(),
        };
        settings.warmup = settings.warmup.max(settings.longest_warmup);
        if link.target_error().is_some() || link.extensions() > 0 {
            settings.steps = MAX_STEPS;
        }
        let sweeps = settings.warmup + settings.steps;
        let windows = settings.window.map_or(0, |window| (sweeps / window).min(MOST_WINDOWS));
        let mut lists = windows * TRACE_POINT;
        if let (Some(optimizer), Physics::Wavefunction(model)) = (link.optimizer(), &physics) {
            settings.walkers = settings.walkers.max(Optimizer::FEWEST_WALKERS);
            lists += optimizer.iterations.max(optimizer.most_iterations)
                * iteration_bytes(model.parameters().len());
        }
        if link.values().is_flexible() {
            let baseline = baseline_settings(&settings);
            settings.warmup = settings.warmup.max(baseline.warmup);
            settings.steps = settings.steps.max(baseline.steps);
        }
        let footprint = physics.footprint(link.method(), &settings);
        Self { footprint, lists }
    }

    /// The bytes while it runs on so many threads.
    pub fn on(&self, threads: usize) -> u64 {
        // The lists are in the run and in the result, and their growing JSON counts twice.
        self.footprint.bytes(threads) + RESULT + 4 * self.lists
    }

    /// The bytes once it is a finished point of a scan, and its copy in a result.
    pub fn as_point(&self, has_curves: bool) -> u64 {
        if has_curves { POINT_WITH_CURVES + 2 * self.lists } else { BARE_POINT }
    }

    /// The most of `threads` that fit in `room`, but at least one.
    pub fn affordable(&self, threads: usize, room: u64) -> usize {
        (1..=threads).rfind(|&width| self.on(width) <= room).unwrap_or(1)
    }
}

/// An iteration holds a tree of named parameters, whose nodes have eleven places each.
fn iteration_bytes(parameters: usize) -> u64 {
    let places = if parameters <= 11 { 12 } else { parameters + 24 };
    (size_of::<Iteration>() + places * size_of::<(String, f64)>() + 16 * parameters) as u64
}
