//! One run: it carries out the stages that the plan names, one after another.

use super::checkpoint::CheckpointError::{self, Damaged};
use crate::import;
use crate::link::{Link, LinkError};
use crate::plan::{self, Finding, Optimum, PathTrial, Stage, Trial, Work};
use crate::report::{ENGINE, Estimate, Iteration};
use crate::systems::Physics;
use qmc_core::saving::{self, Sink};
use qmc_core::{Dmc, Error, Executor, Length, Optimizer, Pimc, Simulation, Vmc};

pub(super) struct Run {
    pub link: Link,
    /// The engine that began it.
    pub engine: u32,
    /// The stages before the present one, and the physics that they have left.
    pub done: Vec<Finding>,
    pub physics: Physics,
    /// The present stage, which stays once it is the last and has ended.
    pub stage: Stage,
    pub method: Method,
}

/// The simulation of a stage.
pub(super) enum Method {
    Optimizer(Box<Optimizer>),
    Vmc(Box<Vmc>),
    Dmc(Box<Dmc>),
    Pimc(Box<Pimc>),
}

impl Run {
    pub fn new(link: Link) -> Result<Self, LinkError> {
        Self::after(link, ENGINE, Vec::new())
    }

    fn after(link: Link, engine: u32, done: Vec<Finding>) -> Result<Self, LinkError> {
        let (link, physics) = (import::as_planned_by(engine, &link), plan::physics(&link, &done)?);
        let stage = plan::next_stage(&link, &physics, &done)?;
        Ok(Self { link, engine, done, physics, method: Method::of(&stage)?, stage })
    }

    pub fn save(&self, sink: Sink) {
        saving::write(&(self.engine, &self.done), sink);
        self.method.simulation().save_into(sink);
    }

    pub fn restore(link: Link, mut saved: &[u8]) -> Result<Self, CheckpointError> {
        let (engine, done) = saving::read(&mut saved)?;
        let mut run = Self::after(link, engine, done).map_err(|_| Damaged)?;
        run.method.simulation_mut().restore(saved)?;
        run.follow_plan();
        Ok(run)
    }

    /// Computes one batch, and more until `is_due`.
    pub fn advance(&mut self, executor: &dyn Executor, is_due: &dyn Fn() -> bool) {
        while !self.is_finished() {
            self.method.simulation_mut().advance(executor);
            self.follow_plan();
            if is_due() {
                return;
            }
        }
    }

    /// Lets a finished run go on as this link's, which extends its own.
    pub fn extend(&mut self, link: &Link) {
        self.link = import::as_planned_by(self.engine, link);
        self.follow_plan();
    }

    /// Once a stage has ended, begins the next, or prolongs the last.
    fn follow_plan(&mut self) {
        while self.is_finished()
            && let Some(length) = self.method.length()
            && let Some(steps) = plan::prolonged(&self.link, length, || self.report().energy.error)
        {
            self.method.prolong(steps);
        }
        if self.method.simulation().is_finished() && self.stage.name != plan::MEASURE {
            let finding = self.finding();
            let mut done = std::mem::take(&mut self.done);
            done.push(finding);
            *self = Self::after(self.link.clone(), self.engine, done)
                .expect("the link was validated, and the plan keeps to valid values");
        }
    }

    fn finding(&self) -> Finding {
        let (mut optimum, mut trial, mut path_trial) = (None, None, None);
        match &self.method {
            Method::Optimizer(optimizer) => {
                optimum = Some(Optimum {
                    parameters: optimizer.model().parameters().iter().map(|it| it.value).collect(),
                    history: history(optimizer),
                    divergence: optimizer.stopped().map(|cause| cause.to_string()),
                });
            }
            Method::Dmc(dmc) => trial = Some(Trial::of(&dmc.result(), &self.stage.settings)),
            Method::Pimc(pimc) => path_trial = Some(PathTrial::of(pimc)),
            Method::Vmc(_) => {}
        }
        let energy = trial.as_ref().map_or_else(|| self.method.energy(), |it| it.found.energy);
        let moves = self.method.simulation().moves();
        Finding { stage: self.stage.name.into(), energy, moves, optimum, trial, path_trial }
    }

    pub fn is_finished(&self) -> bool {
        self.stage.name == plan::MEASURE && self.method.simulation().is_finished()
    }

    pub fn moves(&self) -> u64 {
        self.done.iter().map(|finding| finding.moves).sum::<u64>()
            + self.method.simulation().moves()
    }

    /// Moves made over moves expected.
    pub fn progress(&self) -> f64 {
        let simulation = self.method.simulation();
        let (share, moves) = (simulation.progress(), simulation.moves() as f64);
        let Stage { name, settings, later_moves, .. } = &self.stage;
        let rest = match *name {
            _ if share > 0.0 => moves * (1.0 - share) / share,
            plan::MEASURE => plan::sweeps(settings) * self.physics.points() as f64,
            _ => 0.0,
        };
        let last = if *name == plan::MEASURE { moves + rest } else { *later_moves };
        let of_extensions = last * (plan::growth_to_come(&self.link, self.method.length()) - 1.0);
        let done = self.moves() as f64;
        done / (done + rest + later_moves + of_extensions).max(1.0)
    }
}

impl Method {
    fn of(Stage { work, settings, .. }: &Stage) -> Result<Self, Error> {
        Ok(match work {
            Work::Optimizer(model, options) => {
                Self::Optimizer(Box::new(Optimizer::new(model, settings, options)?))
            }
            Work::Vmc(model) => Self::Vmc(Box::new(Vmc::new(model, settings)?)),
            Work::Dmc(model) => Self::Dmc(Box::new(Dmc::new(model, settings)?)),
            Work::Paths(path) => Self::Pimc(Box::new(Pimc::new(path, settings)?)),
        })
    }

    /// The latest.
    pub fn energy(&self) -> Estimate {
        match self {
            Self::Optimizer(it) => it.history().last().map(|step| step.energy).unwrap_or_default(),
            Self::Vmc(vmc) => vmc.result().energy,
            Self::Dmc(dmc) => dmc.result().mixed.energy,
            Self::Pimc(pimc) => pimc.result().measurement.energy,
        }
    }

    /// None for the optimiser.
    pub fn length(&self) -> Option<Length> {
        match self {
            Self::Optimizer(_) => None,
            Self::Vmc(vmc) => Some(vmc.length()),
            Self::Dmc(dmc) => Some(dmc.length()),
            Self::Pimc(pimc) => Some(pimc.length()),
        }
    }

    fn prolong(&mut self, steps: u64) {
        match self {
            Self::Optimizer(_) => {}
            Self::Vmc(vmc) => vmc.prolong(steps),
            Self::Dmc(dmc) => dmc.prolong(steps),
            Self::Pimc(pimc) => pimc.prolong(steps),
        }
    }

    pub fn simulation(&self) -> &dyn Simulation {
        match self {
            Self::Optimizer(optimizer) => &**optimizer,
            Self::Vmc(vmc) => &**vmc,
            Self::Dmc(dmc) => &**dmc,
            Self::Pimc(pimc) => &**pimc,
        }
    }

    fn simulation_mut(&mut self) -> &mut dyn Simulation {
        match self {
            Self::Optimizer(optimizer) => &mut **optimizer,
            Self::Vmc(vmc) => &mut **vmc,
            Self::Dmc(dmc) => &mut **dmc,
            Self::Pimc(pimc) => &mut **pimc,
        }
    }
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
