//! One run as a chain of simulations: optimise, measure the Padé baseline, measure.

use super::checkpoint::{CheckpointError, Reader, Sink, put};
use crate::keys::Key;
use crate::link::{Link, LinkError, Method};
use crate::report::{Estimate, Iteration};
use crate::systems::Physics;
use qmc_core::{Dmc, Executor, Model, Optimizer, Pimc, Settings, Simulation, Vmc};
use serde::{Deserialize, Serialize};

/// The baseline flips these bits of the seed, so that its error is independent of the run's.
const BASELINE_STREAM: u64 = 0x6261_7365_6c69_6e65;

pub(super) struct Run {
    pub link: Link,
    pub findings: Findings,
    pub stage: Stage,
}

/// What is kept of the stages that have ended. It decides which stage comes next.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct Findings {
    pub history: Vec<Iteration>,
    pub optimum: Option<Vec<f64>>,
    /// Why the optimiser stopped early.
    pub divergence: Option<String>,
    pub pade_energy: Option<Estimate>,
    pub moves: u64,
}

pub(super) enum Stage {
    Optimizing(Box<Optimizer>),
    Baseline(Box<Vmc>),
    Vmc(Box<Vmc>),
    Dmc(Box<Dmc>),
    Pimc(Box<Pimc>),
    /// Stands in while one stage's memory is freed for the next.
    Between,
}

impl Run {
    pub fn new(link: Link) -> Result<Self, LinkError> {
        let findings = Findings::default();
        Ok(Self { stage: Stage::after(&link, &findings)?, link, findings })
    }

    pub fn save(&self, sink: Sink) {
        put(&self.findings, sink);
        self.stage.simulation().save_into(sink);
    }

    /// Reads `saved` to its end.
    pub fn restore(link: Link, mut saved: Reader) -> Result<Self, CheckpointError> {
        let findings = saved.take()?;
        saved.skip_old_length()?;
        let mut stage = Stage::after(&link, &findings).map_err(|_| CheckpointError::Damaged)?;
        stage.simulation_mut().restore(saved.rest).map_err(|_| CheckpointError::Damaged)?;
        Ok(Self { link, findings, stage })
    }

    /// Computes one batch, and more until `is_due`.
    pub fn advance(&mut self, executor: &dyn Executor, is_due: &dyn Fn() -> bool) {
        while !self.is_finished() {
            if self.stage.simulation().is_finished() {
                self.begin_next_stage();
            } else {
                self.stage.simulation_mut().advance(executor);
            }
            if is_due() {
                return;
            }
        }
    }

    fn begin_next_stage(&mut self) {
        self.findings.moves = self.moves();
        match std::mem::replace(&mut self.stage, Stage::Between) {
            Stage::Optimizing(optimizer) => {
                let model = optimizer.model();
                // Other links have their fingerprints from the optimum as it is.
                self.findings.optimum = Some(match self.link.values().has_backflow() {
                    true => self.link.rounded_parameters(&model),
                    false => model.parameters().iter().map(|found| found.value).collect(),
                });
                self.findings.history = history(&optimizer);
                self.findings.divergence = optimizer.stopped().map(|cause| cause.to_string());
            }
            Stage::Baseline(vmc) => self.findings.pade_energy = Some(vmc.result().energy),
            _ => unreachable!("the measurement is the last stage"),
        }
        self.stage = Stage::after(&self.link, &self.findings)
            .expect("the link was validated, and the optimiser keeps to valid parameters");
    }

    pub fn is_finished(&self) -> bool {
        self.stage.is_measurement() && self.stage.simulation().is_finished()
    }

    pub fn moves(&self) -> u64 {
        self.findings.moves + self.stage.simulation().moves()
    }

    /// Moves made over moves expected.
    pub fn progress(&self) -> f64 {
        let simulation = self.stage.simulation();
        let (share, moves) = (simulation.progress(), simulation.moves() as f64);
        let rest = if share > 0.0 { moves * (1.0 - share) / share } else { 0.0 };
        let measured = self.stage.is_measurement() && share > 0.0;
        let later = if measured {
            0.0
        } else {
            planned_sweeps(&self.link) * self.link.workload().particles as f64
        };
        let done = self.moves() as f64;
        done / (done + rest + later).max(1.0)
    }

    /// The trial function as it stands; a path integral has none.
    pub fn model(&self) -> Option<Model> {
        match &self.stage {
            Stage::Optimizing(optimizer) => Some(optimizer.model()),
            _ => self.findings.model(&self.link).ok(),
        }
    }
}

impl Findings {
    fn model(&self, link: &Link) -> Result<Model, LinkError> {
        let start = link.model()?;
        match &self.optimum {
            Some(optimum) => {
                // By way of its own link, so that a typed function's walkers start where they would there.
                let moved = start.with_parameters(optimum)?;
                Ok(link.with_parameters(&moved).and_then(|link| link.model()).unwrap_or(moved))
            }
            None => Ok(start),
        }
    }
}

impl Stage {
    fn after(link: &Link, findings: &Findings) -> Result<Self, LinkError> {
        let mut settings = link.settings();
        if let Physics::Path(path) = link.physics()? {
            return Ok(Self::Pimc(Box::new(Pimc::on(&path, &settings)?)));
        }
        let model = findings.model(link)?;
        if let (Some(optimizer), None) = (link.optimizer(), &findings.optimum) {
            if link.method() == Method::Dmc {
                // A time step small enough for DMC would make the optimiser's walkers crawl.
                settings.step = None;
            }
            return Ok(Self::Optimizing(Box::new(Optimizer::new(&model, &settings, &optimizer)?)));
        }
        if is_flexible(link) && findings.pade_energy.is_none() {
            let baseline = Vmc::new(&link.pade()?.model()?, &baseline_settings(&settings))?;
            return Ok(Self::Baseline(Box::new(baseline)));
        }
        Ok(match link.method() {
            Method::Dmc => Self::Dmc(Box::new(Dmc::new(&model, &settings)?)),
            _ => Self::Vmc(Box::new(Vmc::new(&model, &settings)?)),
        })
    }

    fn is_measurement(&self) -> bool {
        matches!(self, Self::Vmc(_) | Self::Dmc(_) | Self::Pimc(_))
    }

    fn simulation(&self) -> &dyn Simulation {
        match self {
            Self::Optimizing(optimizer) => &**optimizer,
            Self::Baseline(vmc) | Self::Vmc(vmc) => &**vmc,
            Self::Dmc(dmc) => &**dmc,
            Self::Pimc(pimc) => &**pimc,
            Self::Between => unreachable!("a stage follows at once"),
        }
    }

    fn simulation_mut(&mut self) -> &mut dyn Simulation {
        match self {
            Self::Optimizing(optimizer) => &mut **optimizer,
            Self::Baseline(vmc) | Self::Vmc(vmc) => &mut **vmc,
            Self::Dmc(dmc) => &mut **dmc,
            Self::Pimc(pimc) => &mut **pimc,
            Self::Between => unreachable!("a stage follows at once"),
        }
    }
}

pub(super) fn is_flexible(link: &Link) -> bool {
    matches!(link.values().word(Key::JASTROW), "flex" | "backflow")
}

/// The baseline's error hardly enters the share of the gap that is closed, so it runs short.
pub(super) fn baseline_settings(run: &Settings) -> Settings {
    let mut settings = Settings::default();
    settings.walkers = run.walkers;
    settings.warmup = run.warmup.clamp(100, 500);
    settings.steps = (run.steps / 4).max(run.steps.clamp(200, 2000));
    settings.seed = run.seed ^ BASELINE_STREAM;
    settings
}

/// The sweeps of all walkers in the final measurement.
pub(super) fn planned_sweeps(link: &Link) -> f64 {
    let settings = link.settings();
    settings.walkers as f64 * (settings.warmup + settings.steps) as f64
}

pub(super) fn history(optimizer: &Optimizer) -> Vec<Iteration> {
    let parameters = optimizer.model().parameters();
    let names = || parameters.iter().map(|parameter| parameter.name.clone());
    let iterations = optimizer.history().iter().map(|step| Iteration {
        energy: step.energy,
        variance: step.variance,
        parameters: names().zip(step.parameters.iter().copied()).collect(),
    });
    iterations.collect()
}
