//! Diffusion Monte Carlo.

mod biases;
mod branching;
mod densities;
mod forward;
mod population;
mod time_step;

pub use biases::Biases;
pub(crate) use branching::{LONGEST_ROUND, MOST_GROWTH, most_walkers};
pub use forward::Pure;
pub(crate) use forward::{GENERATIONS, MOST_COORDINATES};
pub use time_step::{AtTimeStep, AtZero};

use crate::estimators::Estimators;
use crate::kernel::Kernel;
use crate::round::{Round, Walker};
use crate::saving::{self, Sink};
use crate::wavefunction::Decay;
use crate::{Densities, Error, Estimate, Executor, Length, Measurement, Model, WarningKind};
use crate::{Sampler, Serial, Settings, Simulation, Trace, Vmc};
use alloc::{sync::Arc, vec::Vec};
use branching::Control;
use forward::{Clock, ForwardWalk};
use population::Population;

/// The observables' errors come from the series of the rounds, so there are at least this many.
const FEWEST_ROUNDS: u64 = 256;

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
    relaxation_time: f64,
    vmc: Vmc,
    /// The VMC run's share of the work.
    vmc_share: f64,
    /// None until the VMC run has ended.
    population: Option<Population>,
}

/// What DMC has measured so far.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct DmcResult {
    /// The mixed estimators. Only the energy's is free of the trial function's error.
    pub mixed: Measurement,
    /// None until the run is some way past the projection time, and if it has too few walkers.
    pub pure: Option<Pure>,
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
    /// Whether ψ_T is constant, so that walkers do not drift.
    pub is_flat: bool,
    /// In units of the problem's typical excitation energy.
    feedback: f64,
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
            // Its sweeps go much further than DMC's steps, so a long run needs few of them.
            true => {
                let steps = (settings.steps / 4).clamp(50, 1500).max(settings.steps / 16);
                ((settings.warmup / 4).clamp(50, 500), steps.min(8000), None)
            }
            // There is no density to sample. One step gives each walker its local energy.
            false => (0, 1, Some(control.dt)),
        };
        let first =
            Settings { warmup, steps, step, longest_warmup: 0, window: None, ..settings.clone() };
        let mut estimators = kernel.estimators(&settings);
        estimators.observables.retain(|observable| !observable.is_audit());
        Ok(Self {
            control,
            vmc: Vmc::new(model, &first)?,
            vmc_share: 1.0
                / (1.0 + (settings.warmup + settings.steps) as f64 / (warmup + steps) as f64),
            relaxation_time: Self::relaxation_time(model),
            population: None,
            estimators,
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
                unborn = self.population(Vec::new());
                &unborn
            }
        };
        let Population { ensemble, branching, record, trial_energies, sizes, .. } = population;
        let (problem, cloud) = (self.kernel.problem(), self.kernel.cloud());
        let observables = &self.estimators.observables;
        let mut mixed = Measurement {
            step: dt,
            densities: ensemble.densities(&*self.kernel),
            ..record.measurement(observables, &self.settings, self.relaxation_time, dt)
        };
        if record.timeline.sweeps == 0 {
            (mixed.energy.mean, mixed.acceptance) = (vmc.energy.mean, vmc.acceptance);
        } else if ensemble.walkers.is_empty() {
            mixed.warnings.push(WarningKind::PopulationDiedOut);
        }
        mixed.warnings.extend(branching.hit_bound.then_some(WarningKind::PopulationBound));
        let (clipped, jumps) = (population.clipped.mean, population.jumps.mean);
        let mut biases = Biases::of(&mixed, dt, record.timeline.measured_sweeps(), clipped, jumps);
        let (is_flat, feedback) =
            (cloud.decay == Decay::Flat, self.control.feedback / problem.energy_scale);
        if is_flat {
            biases = biases.without_drift(problem.particles * problem.dim);
        }
        if record.timeline.is_finished() {
            let is_trap = problem.potential.trap().is_some();
            let is_narrow = !mixed.exact && biases::is_narrow(&mixed, &vmc, &cloud, is_trap);
            let narrow = is_narrow.then_some(WarningKind::NarrowTrial);
            mixed.warnings.extend(narrow.or(biases.warning(mixed.energy.error, feedback)));
        }
        DmcResult {
            pure: self.pure(population, &mixed),
            trial_energy: trial_energies.estimate(),
            trial_energy_trace: trial_energies.trace(dt),
            population: sizes.trace(dt),
            extrapolated: densities::extrapolate(&mixed.densities, &vmc.densities),
            mixed,
            vmc,
            biases,
            is_flat,
            feedback,
        }
    }

    fn pure(&self, population: &Population, mixed: &Measurement) -> Option<Pure> {
        if mixed.exact {
            let (observables, densities) = (mixed.observables.clone(), mixed.densities.clone());
            return Some(Pure { projection_time: 0.0, observables, densities });
        }
        let (forward, observables) = (population.forward.as_ref()?, &self.estimators.observables);
        forward.result(&*self.kernel, observables, mixed, self.projection_time())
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

    /// Where each walker stands, particle by particle. Relatives follow each other.
    pub fn positions(&self) -> impl ExactSizeIterator<Item = &[f64]> {
        let walkers = self.population.as_ref().map_or(&[][..], |it| &it.ensemble.walkers);
        walkers.iter().map(|walker| &walker.coordinates[..])
    }

    /// As [`Vmc::prolong`].
    pub fn prolong(&mut self, steps: u64) {
        if let Some(Population { record, trial_energies, sizes, .. }) = &mut self.population {
            record.prolong(steps);
            [trial_energies, sizes].into_iter().for_each(|timeline| timeline.prolong(steps));
            self.settings.steps = record.timeline.length().steps;
        }
    }

    /// As it stands.
    pub fn length(&self) -> Length {
        let planned =
            Length { warmup: self.settings.warmup, steps: self.settings.steps, prolonged: 0 };
        self.population.as_ref().map_or(planned, |it| it.record.timeline.length())
    }

    /// The E_T that the next step is weighted with; none before the walkers diffuse.
    pub fn trial_energy(&self) -> Option<f64> {
        self.population.as_ref().map(|population| population.branching.trial_energy)
    }

    /// The imaginary time in which a model's cloud forgets its size by a factor e.
    pub fn relaxation_time(model: &Model) -> f64 {
        // However compact the trial function, the ground state emerges at the problem's own pace.
        model.cloud().reach.max(0.5 / model.problem().energy_scale)
    }

    fn projection_time(&self) -> f64 {
        self.settings.projection_time.unwrap_or(10.0 * self.relaxation_time)
    }

    fn population(&self, walkers: Vec<Walker>) -> Population {
        Population::new(walkers, &self.control, &self.settings, &self.estimators.observables)
    }

    fn advance_watched(&mut self, executor: &dyn Executor, offspring: Option<&mut Vec<Offspring>>) {
        let projection = libm::ceil(self.projection_time() / self.control.dt).min(1e15) as u64;
        let Some(population) = &mut self.population else {
            self.vmc.advance(executor);
            if self.vmc.is_finished() {
                self.population = Some(self.population(self.vmc.walkers().to_vec()));
            }
            return;
        };
        let Self { kernel, settings, estimators, control, .. } = self;
        let Population { ensemble, branching, record, forward, round_length, .. } = population;
        if record.timeline.is_measuring() && forward.is_none() {
            let empty = self.vmc.empty_histograms();
            *forward = Some(ForwardWalk::new(&estimators.observables, empty.clone().of_places()));
            if !ensemble.has_histograms() {
                ensemble.start_histograms(empty);
            }
        }
        let longest = kernel.longest_round(settings).min(settings.steps / FEWEST_ROUNDS);
        let steps = if offspring.is_some() { 1 } else { longest.min(*round_length).max(1) };
        let steps = steps.min(record.timeline.sweeps_left());
        let mut round =
            Round::new(settings, control.dt, steps, estimators).next_in(&record.timeline);
        (round.weighing, round.sampling.fixed_node) = (Some(branching.weighing(control)), true);
        let Some(sums) = ensemble.advance(&**kernel, settings, &round, executor) else { return };

        population.end_round(&**kernel, control, &sums, offspring);
        if let Population { forward: Some(forward), ensemble, record, .. } = population {
            let (step, part) = (record.timeline.measured_sweeps(), record.timeline.present_part());
            let clock = Clock { step, part, projection };
            forward.renew(&**kernel, &estimators.observables, &ensemble.walkers, clock);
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
        if let Some(Population { ensemble, record, forward, .. }) = &mut population {
            let (observables, walkers) = (&self.estimators.observables, ensemble.walkers.len());
            record.keep(observables);
            ensemble.check(&*self.kernel, 0..=self.control.most_walkers)?;
            ensemble.restart_round_unless(|sums| sums.weighed.len() == sums.walkers.len());
            if forward.as_mut().is_some_and(|forward| !forward.restored(observables, walkers)) {
                return Err(Error::Checkpoint);
            }
            Length { warmup: self.settings.warmup, steps: self.settings.steps, .. } =
                record.timeline.length();
        }
        self.population = population;
        Ok(())
    }
}
