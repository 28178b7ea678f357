//! Diffusion Monte Carlo.

mod biases;
mod branching;
mod extrapolation;

pub use biases::Biases;
pub(crate) use branching::{MOST_GROWTH, most_walkers};

use crate::ensemble::Ensemble;
use crate::estimators::Estimators;
use crate::kernel::Kernel;
use crate::measurement::{Record, Timeline};
use crate::round::{ChainLayout, Round, Sums};
use crate::saving::{self, Sink};
use crate::statistics::Moments;
use crate::wavefunction::Decay;
use crate::{Densities, Error, Estimate, Executor, Measurement, Model, WarningKind};
use crate::{Sampler, Serial, Settings, Simulation, Trace, Vmc};
use alloc::{sync::Arc, vec::Vec};
use branching::{Branching, Control};
use serde::{Deserialize, Serialize};

/// Diffusion Monte Carlo: walkers drift, diffuse, multiply and die in imaginary time until they
/// sample ψ_T ψ₀, where ψ₀ is the lowest state with the trial function's nodes.
///
/// A short VMC run comes first. It brings the walkers to |ψ_T|², and measures what DMC is
/// compared with.
pub struct Dmc {
    kernel: Arc<dyn Kernel>,
    settings: Settings,
    estimators: Estimators,
    control: Control,
    vmc: Vmc,
    /// The VMC run's share of the work.
    vmc_share: f64,
    /// None until the VMC run has ended.
    population: Option<Population>,
}

#[derive(Serialize, Deserialize)]
struct Population {
    ensemble: Ensemble,
    branching: Branching,
    record: Record,
    trial_energies: Timeline,
    sizes: Timeline,
    /// What the cutoff takes off the mean local energy in the weights, step by step.
    clipped: Moments,
}

/// What DMC has measured so far.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct DmcResult {
    /// The mixed estimators. Only the energy's is free of the trial function's error.
    pub mixed: Measurement,
    /// The VMC run that came first.
    pub vmc: Measurement,
    /// The mean of E_T: the growth estimator.
    pub trial_energy: Estimate,
    /// E_T against imaginary time.
    pub trial_energy_trace: Trace,
    /// The number of walkers against imaginary time.
    pub population: Trace,
    /// 2 DMC − VMC, which estimates the ground state's densities.
    pub extrapolated: Densities,
    /// What the mixed energy's error bar leaves out.
    pub biases: Biases,
}

/// A walker at the end of a step.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Offspring {
    /// Where it has moved to, particle by particle.
    pub positions: Vec<f64>,
    /// The local energy there.
    pub local_energy: f64,
    /// The number of copies that it is owed on average.
    pub weight: f64,
    /// The number that it got: 0 is a death, and 2 a birth.
    pub copies: usize,
}

impl Dmc {
    /// Checks the settings. `walkers` is the target population, and `step` the time step.
    pub fn new(model: &Model, settings: &Settings) -> Result<Self, Error> {
        let settings = Settings { sampler: Sampler::Drift, ..settings.clone() };
        settings.validate()?;
        let kernel = model.kernel();
        let control = Control::new(model.problem(), &model.cloud(), &settings);
        let (warmup, steps, step) = match model.cloud().decay == Decay::Normalisable {
            true => {
                ((settings.warmup / 4).clamp(50, 500), (settings.steps / 4).clamp(50, 8000), None)
            }
            // There is no density to sample. One step gives each walker its local energy.
            false => (0, 1, Some(control.dt)),
        };
        let first = Settings { warmup, steps, step, window: None, ..settings.clone() };
        Ok(Self {
            control,
            vmc: Vmc::new(model, &first)?,
            // A step that branches takes about as long as two sweeps that do not.
            vmc_share: 1.0
                / (1.0 + 2.0 * (settings.warmup + settings.steps) as f64 / (warmup + steps) as f64),
            population: None,
            estimators: kernel.estimators(&settings),
            kernel,
            settings,
        })
    }

    /// The result so far. Until the walkers diffuse, the mixed energy is the VMC run's.
    pub fn result(&self) -> DmcResult {
        let (vmc, dt) = (self.vmc.result(), self.control.dt);
        let unborn;
        let population = match &self.population {
            Some(population) => population,
            None => {
                unborn = self.population(Ensemble::of(Vec::new()), 0.0);
                &unborn
            }
        };
        let Population { ensemble, branching, record, trial_energies, sizes, clipped } = population;
        let (problem, cloud) = (self.kernel.problem(), self.kernel.cloud());
        // However compact the trial function, the ground state emerges at the problem's own pace.
        let reach = cloud.reach.max(0.5 / problem.energy_scale);
        let mut mixed = Measurement {
            step: dt,
            densities: ensemble.densities(&*self.kernel),
            ..record.measurement(&self.estimators.observables, &self.settings, reach, dt)
        };
        if record.timeline.sweeps == 0 {
            (mixed.energy.mean, mixed.acceptance) = (vmc.energy.mean, vmc.acceptance);
        } else if ensemble.walkers.is_empty() {
            mixed.warnings.push(WarningKind::PopulationDiedOut);
        }
        mixed.warnings.extend(branching.hit_bound.then_some(WarningKind::PopulationBound));
        let mut biases = Biases::of(&mixed, dt, record.timeline.measured_sweeps(), clipped.mean);
        if cloud.decay == Decay::Flat {
            // With no drift, the step is a symmetric splitting, whose error is of second order.
            biases.time_step *= (dt * problem.energy_scale).min(1.0);
        }
        if record.timeline.is_finished() {
            let is_trap = problem.potential.trap().is_some();
            let is_narrow = !mixed.exact && biases::is_narrow(&mixed, &vmc, &cloud, is_trap);
            let feedback = self.control.feedback / problem.energy_scale;
            let narrow = is_narrow.then_some(WarningKind::NarrowTrial);
            mixed.warnings.extend(narrow.or(biases.warning(mixed.energy.error, feedback)));
        }
        DmcResult {
            trial_energy: trial_energies.estimate(),
            trial_energy_trace: trial_energies.trace(dt),
            population: sizes.trace(dt),
            extrapolated: extrapolation::extrapolate(&mixed.densities, &vmc.densities),
            mixed,
            vmc,
            biases,
        }
    }

    /// Advances to the end of the next step, and tells what became of each walker in it.
    /// The next step lists their copies in the same order. A finished run tells nothing.
    pub fn watch_step(&mut self) -> Vec<Offspring> {
        let mut offspring = Vec::new();
        while offspring.is_empty() && !self.is_finished() {
            self.advance_watched(&Serial, Some(&mut offspring));
        }
        offspring
    }

    /// The E_T that the next step is weighted with; none before the walkers diffuse.
    pub fn trial_energy(&self) -> Option<f64> {
        self.population.as_ref().map(|population| population.branching.trial_energy)
    }

    fn population(&self, ensemble: Ensemble, energy: f64) -> Population {
        let timeline =
            Timeline::new(&Settings { window: None, ..self.settings.clone() }, ChainLayout::AS_ONE);
        Population {
            ensemble,
            branching: Branching::new(&self.control, energy),
            record: Record::new(&self.settings, 0, &self.estimators.observables),
            trial_energies: timeline.clone(),
            sizes: timeline,
            clipped: Moments::default(),
        }
    }

    fn advance_watched(&mut self, executor: &dyn Executor, offspring: Option<&mut Vec<Offspring>>) {
        let Some(population) = &mut self.population else {
            self.vmc.advance(executor);
            if self.vmc.is_finished() {
                let ensemble = Ensemble::of(self.vmc.walkers().to_vec());
                self.population = Some(self.population(ensemble, self.vmc.result().energy.mean));
            }
            return;
        };
        let Population { ensemble, record: Record { timeline, .. }, .. } = population;
        if timeline.is_measuring() && !ensemble.has_histograms() {
            ensemble.start_histograms(self.vmc.empty_histograms());
        }
        let mut round = Round::new(&self.settings, self.control.dt, 1, &self.estimators);
        (round.measured_before, round.sampling.fixed_node) = (timeline.measured_sweeps(), true);
        if let Some(sums) = ensemble.advance(&*self.kernel, &self.settings, &round, executor) {
            population.end_step(&*self.kernel, &self.control, &sums, offspring);
        }
    }
}

impl Population {
    /// Weigh, measure, branch, steer.
    fn end_step(
        &mut self,
        kernel: &dyn Kernel,
        control: &Control,
        sums: &Sums,
        offspring: Option<&mut Vec<Offspring>>,
    ) {
        let walkers = &mut self.ensemble.walkers;
        let weights = self.branching.weights(control, sums);
        if self.record.timeline.is_measuring() {
            self.clipped.push(self.branching.clipped(control, sums));
        }
        let mixed_energy = self.record.add_weighted(kernel, sums, &weights);
        let parents = offspring.is_some().then(|| walkers.clone());
        let copies = self.branching.branch(control, walkers, &weights);
        if self.record.timeline.sweeps <= control.settling_steps {
            self.branching.forget_reference(mixed_energy);
        }
        self.branching.steer(control, mixed_energy, walkers.len());
        self.trial_energies.push(self.branching.trial_energy);
        self.sizes.push(walkers.len() as f64);
        if let Some((offspring, parents)) = offspring.zip(parents) {
            let families = parents.into_iter().zip(weights).zip(copies);
            offspring.extend(families.map(|((parent, weight), copies)| Offspring {
                positions: parent.coordinates,
                local_energy: parent.energy,
                weight,
                copies,
            }));
        }
    }
}

impl Simulation for Dmc {
    fn advance(&mut self, executor: &dyn Executor) {
        if !self.is_finished() {
            self.advance_watched(executor, None);
        }
    }

    fn is_finished(&self) -> bool {
        self.population.as_ref().is_some_and(|Population { ensemble, record, .. }| {
            record.timeline.is_finished() || ensemble.walkers.is_empty()
        })
    }

    fn progress(&self) -> f64 {
        let Some(Population { record, .. }) = &self.population else {
            return self.vmc_share * self.vmc.progress();
        };
        let share =
            record.timeline.sweeps as f64 / (self.settings.warmup + self.settings.steps) as f64;
        if self.is_finished() { 1.0 } else { self.vmc_share + (1.0 - self.vmc_share) * share }
    }

    fn moves(&self) -> u64 {
        self.vmc.moves()
            + self.population.as_ref().map_or(0, |population| population.ensemble.moves)
    }

    fn save_into(&self, sink: Sink) {
        self.vmc.save_into(sink);
        saving::write(&self.population, sink);
    }

    fn restore(&mut self, mut saved: &[u8]) -> Result<(), Error> {
        self.vmc.restore_from(&mut saved)?;
        let mut population: Option<Population> = saving::read(&mut saved)?;
        if let Some(Population { ensemble, record, .. }) = &mut population {
            record.keep(&self.estimators.observables);
            ensemble.check(&*self.kernel, 0..=self.control.most_walkers)?;
        }
        self.population = population;
        Ok(())
    }
}
