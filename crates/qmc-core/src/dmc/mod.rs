//! Diffusion Monte Carlo.

mod biases;
mod branching;
mod extrapolation;

pub use biases::Biases;
pub(crate) use branching::most_walkers;

use crate::ensemble::Ensemble;
use crate::kernel::Kernel;
use crate::measurement::{Diagnostics, Record, Timeline, WalkerTotals};
use crate::round::{Profile, Round, RoundPlan, TeamLayout};
use crate::simulation::{collect, decode_start, encode_into, saved_length};
use crate::wave::Guide;
use crate::{Densities, Doubt, Error, Estimate, Executor, Measurement, Model};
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
    profile: Profile,
    settings: Settings,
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
    /// The error of `trial_energy` that a fingerprint hashes.
    #[doc(hidden)]
    pub pinned_trial_error: f64,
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
        let mut profile = kernel.profile();
        // However compact the trial function, the ground state emerges at the system's own pace.
        profile.cloud.reach = profile.cloud.reach.max(0.5 / profile.scales.energy);
        let control = Control::new(&profile, &settings);
        let (warmup, steps, step) = match profile.cloud.guide.is_normalisable() {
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
            kernel,
            profile,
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
        let Population { ensemble, branching, record, trial_energies, sizes } = population;
        let mut mixed = Measurement {
            step: dt,
            densities: ensemble.densities(&self.profile),
            ..record.measurement(&self.profile, &self.settings, &WalkerTotals::none(), dt)
        };
        if record.timeline.sweeps == 0 {
            (mixed.energy.mean, mixed.acceptance) = (vmc.energy.mean, vmc.acceptance);
        } else if ensemble.walkers.is_empty() {
            mixed.doubts.push(Doubt::PopulationDiedOut);
        }
        mixed.doubts.extend(branching.hit_bound.then_some(Doubt::PopulationBound));
        let (steps, clipped) = (record.timeline.measured_sweeps(), record.diagnostics.clipped.mean);
        let mut biases = Biases::of(&mixed, dt, steps, clipped);
        if self.profile.cloud.guide == Guide::Flat {
            // With no drift, the step is a symmetric splitting, whose error is of second order.
            biases.time_step *= (dt * self.profile.scales.energy).min(1.0);
        }
        if record.timeline.is_finished() {
            let narrow = !mixed.exact && biases::is_narrow(&mixed, &vmc, &self.profile.cloud);
            mixed
                .doubts
                .extend(narrow.then_some(Doubt::NarrowTrial).or(biases.doubt(mixed.energy.error)));
        }
        let (trial_energy, pinned_trial_error, trial_energy_trace) = trial_energies.summary(dt);
        let extrapolated = extrapolation::extrapolate(&mixed.densities, &vmc.densities);
        DmcResult {
            mixed,
            vmc,
            trial_energy,
            trial_energy_trace,
            population: sizes.summary(dt).2,
            extrapolated,
            biases,
            pinned_trial_error,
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
        let timeline = Timeline::new(self.settings.warmup, self.settings.steps);
        Population {
            ensemble,
            branching: Branching::new(&self.control, energy),
            record: Record::new(&self.settings, TeamLayout::AS_ONE),
            trial_energies: timeline.clone(),
            sizes: timeline,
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
        let mut plan = RoundPlan::new(&self.profile, &self.settings, self.control.dt, 1);
        (plan.first_sweep, plan.sampling.fixed_node) = (timeline.measured_sweeps(), true);
        if let Some(round) = ensemble.advance(&*self.kernel, &self.profile, &plan, executor) {
            population.end_step(&self.profile, &self.control, &round, offspring);
        }
    }
}

impl Population {
    /// Weigh, measure, branch, steer.
    fn end_step(
        &mut self,
        profile: &Profile,
        control: &Control,
        round: &Round,
        offspring: Option<&mut Vec<Offspring>>,
    ) {
        let walkers = &mut self.ensemble.walkers;
        let weights = self.branching.weights(control, round);
        if self.record.timeline.is_measuring() {
            self.record.diagnostics.clipped.push(self.branching.clipped(control, round));
        }
        let mixed_energy = self.record.add_weighted(profile, round, &weights);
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

    fn save(&self) -> Vec<u8> {
        collect(self)
    }

    fn save_into(&self, sink: &mut dyn FnMut(&[u8])) {
        encode_into(&saved_length(&self.vmc), sink);
        self.vmc.save_into(sink);
        encode_into(&self.population, sink);
        if let Some(population) = &self.population {
            population.record.diagnostics.save_into(sink);
        }
    }

    fn restore(&mut self, saved: &[u8]) -> Result<(), Error> {
        type State<'a> = (&'a [u8], Option<Population>);
        let ((vmc, mut population), rest) = decode_start::<State>(saved)?;
        let diagnostics = Diagnostics::read(rest)?;
        if let Some(Population { ensemble, record, .. }) = &mut population {
            record.restore(diagnostics);
            ensemble.check(&self.profile, 0..=self.control.most_walkers)?;
        }
        self.vmc.restore(vmc)?;
        self.population = population;
        Ok(())
    }
}
