//! What a run does, stage by stage.
//!
//! The plan is a pure function of the link and of what the stages so far have found. It counts
//! work and never time, so a link takes the same course on every machine.

mod diffusion;
mod paths;
mod sizes;
mod target;

pub(crate) use diffusion::{Trial, largest_run};
pub(crate) use paths::{PathTrial, Ring, largest_paths};
pub(crate) use target::{growth_to_come, prolonged};

use crate::link::{Link, LinkError, Method};
use crate::report::{Estimate, Iteration};
use crate::systems::Physics;
use qmc_core::{AtTimeStep, Model, OptimizerSettings, PathModel, Settings};
use serde::{Deserialize, Serialize};

/// The baseline flips these bits of the seed, so that its error is independent of the run's.
const BASELINE_STREAM: u64 = 0x6261_7365_6c69_6e65;

/// Each trial changes the seed by a multiple of this, so that all are independent.
const TRIAL_STREAM: u64 = 0x9e37_79b9_7f4a_7c15;
/// A line is best drawn from two steps in this ratio, with 8/9 of the work at the smaller (Lee,
/// Conduit, Nemec, López Ríos and Drummond, Phys. Rev. E 83, 066706, 2011).
const STEP_RATIO: f64 = 4.0;
const WORK_RATIO: u64 = 8;

/// The names of the stages, as results and checkpoints have them.
pub(crate) const OPTIMIZE: &str = "optimize";
pub(crate) const BASELINE: &str = "baseline";
pub(crate) const PILOT: &str = "pilot";
pub(crate) const LARGE_STEP: &str = "large_step";
/// A run ends with this one.
pub(crate) const MEASURE: &str = "measure";

/// One simulation, ready to start.
pub(crate) struct Stage {
    pub name: &'static str,
    pub work: Work,
    pub settings: Settings,
    /// Roughly the moves of the stages after it.
    pub later_moves: f64,
}

pub(crate) enum Work {
    Optimizer(Model, OptimizerSettings),
    Vmc(Model),
    Dmc(Model),
    Paths(PathModel),
}

/// What is kept of a stage that has ended.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Finding {
    pub stage: String,
    pub energy: Estimate,
    pub moves: u64,
    pub optimum: Option<Optimum>,
    #[serde(default)]
    pub trial: Option<Trial>,
    #[serde(default)]
    pub path_trial: Option<PathTrial>,
}

/// Where an optimiser ended.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Optimum {
    pub parameters: Vec<f64>,
    pub history: Vec<Iteration>,
    /// Why it stopped early.
    pub divergence: Option<String>,
}

/// The stage that follows those that are `done`, for the [`physics`] that they have left.
pub(crate) fn next_stage(
    link: &Link,
    physics: &Physics,
    done: &[Finding],
) -> Result<Stage, LinkError> {
    let is_due = |name| done.iter().all(|finding| finding.stage != name);
    let mut settings = link.settings();
    let mut later_sweeps = sweeps(&settings);
    let (name, work) = match (physics.clone(), link.optimizer()) {
        (Physics::Path(path), _) => return Ok(paths::next_stage(link, &path, done)?),
        (Physics::Wavefunction(model), Some(optimizer)) if is_due(OPTIMIZE) => {
            if link.method() == Method::Dmc {
                // A time step small enough for DMC would make the optimiser's walkers crawl.
                settings.step = None;
            }
            (OPTIMIZE, Work::Optimizer(model, optimizer))
        }
        // What a flexible factor gains is measured against the Padé function.
        _ if link.values().is_flexible() && is_due(BASELINE) => {
            settings = baseline_settings(&settings);
            (BASELINE, Work::Vmc(link.pade()?.model()?))
        }
        (Physics::Wavefunction(model), _) if link.method() == Method::Dmc => {
            let name;
            (name, settings, later_sweeps) = diffusion::next_stage(link, &model, done);
            (name, Work::Dmc(model))
        }
        (Physics::Wavefunction(model), _) => {
            let name;
            (name, settings) = target::next_of_vmc(link, done);
            (name, Work::Vmc(model))
        }
    };
    let later_moves = if name == MEASURE { 0.0 } else { later_sweeps * physics.points() as f64 };
    Ok(Stage { name, work, settings, later_moves })
}

/// The run from which the last one is extrapolated, if there is one.
pub(crate) fn larger_step(done: &[Finding]) -> Option<&AtTimeStep> {
    let Finding { trial, path_trial, .. } = done.last().filter(|it| it.stage == LARGE_STEP)?;
    let trial = trial.as_ref().filter(|trial| trial.is_sound && !trial.is_exact);
    trial.map(|trial| &trial.found).or(path_trial.as_ref().map(|trial| &trial.found))
}

/// For a stage before the last, with random numbers of its own. So many of its kind came earlier.
fn apart(mut settings: Settings, earlier: usize) -> Settings {
    settings.seed ^= TRIAL_STREAM.wrapping_mul(earlier as u64 + 1);
    settings.window = None;
    settings
}

pub(crate) fn optimum(done: &[Finding]) -> Option<&Optimum> {
    done.iter().rev().find_map(|finding| finding.optimum.as_ref())
}

/// The link's physics, at the latest optimum if there is one.
pub(crate) fn physics(link: &Link, done: &[Finding]) -> Result<Physics, LinkError> {
    let Some(optimum) = optimum(done) else { return link.physics() };
    let moved = link.model()?.with_parameters(&optimum.parameters)?;
    // Made afresh, so that the walkers start where they would in a link with these parameters.
    let afresh = link.system().physics(&link.values_at(&moved));
    Ok(afresh.unwrap_or(Physics::Wavefunction(moved)))
}

/// The baseline's error hardly enters the share of the gap that is closed, so it runs short.
pub(crate) fn baseline_settings(run: &Settings) -> Settings {
    let mut settings = Settings::default();
    settings.walkers = run.walkers;
    settings.warmup = run.warmup.clamp(100, 500);
    settings.steps = (run.steps / 4).max(run.steps.clamp(200, 2000));
    settings.seed = run.seed ^ BASELINE_STREAM;
    settings
}

/// Those of all walkers together.
pub(crate) fn sweeps(settings: &Settings) -> f64 {
    settings.walkers as f64 * (settings.warmup + settings.steps) as f64
}
