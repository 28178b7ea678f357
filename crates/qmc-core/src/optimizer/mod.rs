//! Minimising the energy over the trial function's parameters.

mod convergence;
mod edge;
mod reconfiguration;
mod sample;

use crate::ensemble::Ensemble;
use crate::error::check_positive;
use crate::estimators::{Derivatives, Edge, Estimators};
use crate::random::Purpose;
use crate::round::{Round, SUMMED_TOGETHER, Sums};
use crate::saving::{self, Sink};
use crate::tuning::Tuner;
use crate::wavefunction::Training;
use crate::{Error, Estimate, Executor, Model, Settings, Simulation};
use alloc::{format, string::String, vec::Vec};
use reconfiguration::Reconfiguration;
use sample::Sample;
use serde::{Deserialize, Serialize};

/// Sweeps that let the walkers settle, at the start and after each change of the parameters.
const FIRST_SETTLING: u64 = 128;
const SETTLING: u64 = 8;
const MOST_HALVINGS: usize = 12;

/// How the parameters change from one iteration to the next.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Update {
    /// Stochastic reconfiguration, which needs no tuning.
    #[default]
    Sr,
    /// Steepest descent, p ← p − rate · dE/dp, with no safeguard but stopping.
    Descent {
        /// The learning rate.
        rate: f64,
    },
}

/// What to optimise, and how. Start from the default and set fields.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct OptimizerSettings {
    /// How the parameters change.
    pub method: Update,
    /// The number of changes.
    pub iterations: u64,
    /// While it has not converged, that number grows by half, but not past this.
    pub most_iterations: u64,
    /// The names of the parameters to hold still.
    pub fix: Vec<String>,
}

impl Default for OptimizerSettings {
    fn default() -> Self {
        Self { method: Update::Sr, iterations: 60, most_iterations: 0, fix: Vec::new() }
    }
}

/// One iteration's short measurement. The lowest of these energies is biased low: measure the
/// optimum afresh.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct OptimizerStep {
    /// The energy at `parameters`.
    pub energy: Estimate,
    /// The variance of the local energy.
    pub variance: f64,
    /// In the order of [`Model::parameters`].
    pub parameters: Vec<f64>,
    /// dE/dp, in the same order.
    pub gradient: Vec<f64>,
}

/// Why an optimiser gave up, and went back to the last good parameters.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
#[non_exhaustive]
pub enum Divergence {
    /// A step led to values that are not allowed.
    #[error("A step left the allowed values: {0}")]
    OutOfRange(String),
    /// The energy ended clearly above where it began.
    #[error("The steps overshot the minimum, and the energy rose instead of falling.")]
    EnergyRose,
}

/// Alternates short VMC measurements of the energy's gradient with changes of the parameters.
pub struct Optimizer {
    model: Model,
    settings: Settings,
    method: Update,
    /// The first number of them, and the most.
    iterations: [u64; 2],
    /// The indices of the parameters that may change.
    free: Vec<usize>,
    /// The measured sweeps in an iteration.
    sweeps: u64,
    derivatives: Derivatives,
    state: State,
}

#[derive(Serialize, Deserialize)]
struct State {
    parameters: Vec<f64>,
    ensemble: Ensemble,
    tuner: Tuner,
    /// Sweeps made in the present iteration, settling included.
    #[serde(default)]
    swept: u64,
    #[serde(default)]
    sample: Sample,
    reconfiguration: Reconfiguration,
    history: Vec<OptimizerStep>,
    /// The iterations that were added to the first number.
    #[serde(default)]
    further: u64,
    /// Of the layer at a moving edge of ψ.
    #[serde(default)]
    edge_width: Option<f64>,
    stopped: Option<Divergence>,
}

impl Optimizer {
    /// It takes at least this many walkers, whatever the settings say.
    #[doc(hidden)]
    pub const FEWEST_WALKERS: usize = 2 * SUMMED_TOGETHER;

    /// Starts from the model's parameters. It samples as `settings` say, but chooses the size of
    /// each iteration's sample itself.
    pub fn new(
        model: &Model,
        settings: &Settings,
        options: &OptimizerSettings,
    ) -> Result<Self, Error> {
        settings.validate()?;
        check_positive("iterations", options.iterations as f64)?;
        if let Update::Descent { rate } = options.method {
            check_positive("rate", rate)?;
        }
        let parameters = model.parameters();
        let names: Vec<_> = parameters.iter().map(|parameter| parameter.name.as_str()).collect();
        if let Some(name) = options.fix.iter().find(|name| !names.contains(&name.as_str())) {
            let message = format!("`fix` can hold {}, but not `{name}`.", names.join(", "));
            return Err(Error::invalid("fix", message));
        }
        let is_free = |&index: &usize| {
            !parameters[index].held && !options.fix.contains(&parameters[index].name)
        };

        // Larger systems average over their particles, and need fewer samples.
        let usual =
            (32_768 / model.particles()).clamp(512, 16_384) * parameters.len().div_ceil(8).max(1);
        let Training { samples, has_moving_edge, .. } = model.training();
        // Few samples lie near an edge, and they decide the gradient.
        let for_edge = if has_moving_edge { 32usize.div_ceil(model.particles()) } else { 1 };
        let samples = samples.unwrap_or(usual) * for_edge;
        let walkers = settings.walkers.min(samples / 32).max(Self::FEWEST_WALKERS);
        let state = State {
            parameters: parameters.iter().map(|parameter| parameter.value).collect(),
            ensemble: Ensemble::new(settings.seed, Purpose::Optimizing, walkers),
            tuner: Tuner::new(&*model.kernel(), settings),
            swept: 0,
            sample: Sample::default(),
            reconfiguration: Reconfiguration::new(parameters.len()),
            history: Vec::new(),
            further: 0,
            edge_width: None,
            stopped: None,
        };
        Ok(Self {
            model: model.clone(),
            settings: Settings { walkers, ..settings.clone() },
            method: options.method,
            iterations: [options.iterations, options.most_iterations],
            free: (0..parameters.len()).filter(is_free).collect(),
            sweeps: (samples / walkers) as u64,
            derivatives: Derivatives {
                parameters: parameters.len(),
                keeps_rows: samples < parameters.len(),
                edge: None,
            },
            state,
        })
    }

    /// The iterations so far.
    pub fn history(&self) -> &[OptimizerStep] {
        &self.state.history
    }

    /// The number of iterations, as far as it is known yet.
    pub fn iterations(&self) -> u64 {
        self.iterations[0] + self.state.further
    }

    /// The model with the present parameters: the optimum, once finished.
    pub fn model(&self) -> Model {
        self.model.clone()
    }

    /// The step of its walkers' moves.
    #[doc(hidden)]
    pub fn sampling_step(&self) -> f64 {
        self.state.tuner.step
    }

    /// Why it gave up, if it did.
    pub fn stopped(&self) -> Option<Divergence> {
        self.state.stopped.clone()
    }

    fn settling(&self) -> u64 {
        if self.state.history.is_empty() { FIRST_SETTLING } else { SETTLING }
    }

    fn absorb(&mut self, sums: &Sums) {
        if self.state.swept < self.settling() {
            self.state.tuner.follow(&*self.model.kernel(), &self.settings, sums);
            let width = || edge::width(&self.state.ensemble.walkers, self.model.dim());
            self.state.edge_width = self.model.training().has_moving_edge.then(width);
        } else {
            self.state.sample.add(self.derivatives, sums);
        }
        self.state.swept += sums.sweeps;
        if self.state.swept == self.settling() + self.sweeps {
            self.state.swept = 0;
            if let Err(divergence) = self.end_iteration() {
                self.give_up(divergence);
            }
        }
    }

    fn end_iteration(&mut self) -> Result<(), Divergence> {
        let State { parameters, sample, reconfiguration, history, further, .. } = &mut self.state;
        let sample = core::mem::take(sample);
        let covariances = sample.covariances(self.derivatives);
        history.push(OptimizerStep {
            energy: sample.energy(),
            variance: sample.variance(),
            parameters: parameters.clone(),
            gradient: covariances.gradient.as_slice().into(),
        });
        let ([first, most], done) = (self.iterations, history.len() as u64);
        if done == first + *further && done < most && !convergence::has_converged(history) {
            *further += done.div_ceil(2).min(most - done);
        }
        let mut next = parameters.clone();
        match self.method {
            Update::Descent { rate } => {
                self.free.iter().for_each(|&p| next[p] -= rate * covariances.gradient[p]);
            }
            Update::Sr => {
                let (described, training) = (self.model.parameters(), self.model.training());
                let setting = (self.model.problem(), &training);
                let step =
                    reconfiguration.step(setting, &described, &self.free, history, &covariances);
                let last = done == first + *further;
                for &p in &self.free {
                    let value = if last {
                        late_mean(history, p, next[p] + step[p])
                    } else {
                        next[p] + step[p]
                    };
                    next[p] = value.clamp(*described[p].range.start(), *described[p].range.end());
                }
            }
        }
        if self.is_finished() && !self.state.history.last().is_some_and(|last| self.is_good(last)) {
            return Err(Divergence::EnergyRose);
        }
        self.step_to(next).map_err(|error| Divergence::OutOfRange(format!("{error}")))
    }

    /// SR backtracks until ψ is sound. Descent has no safeguard.
    fn step_to(&mut self, mut next: Vec<f64>) -> Result<(), Error> {
        for _ in 0..if self.method == Update::Sr { MOST_HALVINGS } else { 0 } {
            if self.adopt(next.clone()).is_ok() {
                return Ok(());
            }
            for (next, present) in next.iter_mut().zip(&self.state.parameters) {
                *next = (*next + present) / 2.0;
            }
            self.state.reconfiguration.forget_momentum();
        }
        self.adopt(next)
    }

    /// Whether an iteration was no worse than the first, beyond doubt.
    fn is_good(&self, step: &OptimizerStep) -> bool {
        let (first, this) = (self.state.history[0].energy, step.energy);
        this.mean - first.mean <= 5.0 * (first.error + this.error) + 1e-9 * first.mean.abs()
    }

    fn give_up(&mut self, divergence: Divergence) {
        let history = &self.state.history;
        let good = history.iter().rfind(|step| self.is_good(step)).unwrap_or(&history[0]);
        self.adopt(good.parameters.clone()).expect("these parameters have been measured with");
        self.state.stopped = Some(divergence);
    }

    fn adopt(&mut self, parameters: Vec<f64>) -> Result<(), Error> {
        self.model = self.model.with_parameters(&parameters)?;
        self.state.parameters = parameters;
        if self.model.training().has_moving_edge {
            edge::fetch_stranded(&self.model, &mut self.state.ensemble.walkers);
        }
        Ok(())
    }
}

/// Near the optimum the parameters jitter with the noise; their mean over the last quarter of the
/// iterations is closer to it than any one of them.
fn late_mean(history: &[OptimizerStep], index: usize, latest: f64) -> f64 {
    let late = &history[history.len() - history.len() / 4..];
    late.iter().map(|step| step.parameters[index]).fold(latest, |sum, value| sum + value)
        / (late.len() + 1) as f64
}

impl Simulation for Optimizer {
    fn advance(&mut self, executor: &dyn Executor) {
        if self.is_finished() {
            return;
        }
        let (kernel, swept, settling) = (self.model.kernel(), self.state.swept, self.settling());
        let (sweeps, derivatives) = match swept < settling {
            true => (SETTLING.min(settling - swept), None),
            false => {
                let energy = self.state.history.last().map_or(0.0, |step| step.energy.mean);
                let edge = self.state.edge_width.map(|width| Edge { width, energy });
                (settling + self.sweeps - swept, Some(Derivatives { edge, ..self.derivatives }))
            }
        };
        let (settings, estimators) =
            (&self.settings, Estimators { derivatives, ..Estimators::default() });
        let sweeps = sweeps.min(kernel.longest_round(settings));
        let round = Round::new(settings, self.state.tuner.step, sweeps, &estimators);
        if let Some(sums) = self.state.ensemble.advance(&*kernel, settings, &round, executor) {
            self.absorb(&sums);
        }
    }

    fn is_finished(&self) -> bool {
        self.state.stopped.is_some() || self.state.history.len() as u64 >= self.iterations()
    }

    fn progress(&self) -> f64 {
        let under_way = self.state.swept as f64 / (self.settling() + self.sweeps) as f64;
        let done = self.state.history.len() as f64 + under_way;
        if self.is_finished() { 1.0 } else { done / self.iterations() as f64 }
    }

    fn moves(&self) -> u64 {
        self.state.ensemble.moves
    }

    fn save_into(&self, sink: Sink) {
        saving::write(&self.state, sink);
    }

    fn restore(&mut self, mut saved: &[u8]) -> Result<(), Error> {
        let state: State = saving::read(&mut saved)?;
        state
            .ensemble
            .check(&*self.model.kernel(), self.settings.walkers..=self.settings.walkers)?;
        self.model =
            self.model.with_parameters(&state.parameters).map_err(|_| Error::Checkpoint)?;
        self.state = state;
        Ok(())
    }
}
