use crate::ensemble::Ensemble;
use crate::estimators::{Estimators, Histograms, WarmupSummary};
use crate::kernel::Kernel;
use crate::measurement::Record;
use crate::random::Purpose;
use crate::round::{Round, Sums, Walker};
use crate::saving::{self, Sink};
use crate::settling::Settling;
use crate::statistics::MANY_WALKERS;
use crate::tuning::Tuner;
use crate::{Error, Executor, Length, Measurement, Model, Settings, Simulation};
use alloc::sync::Arc;
use serde::{Deserialize, Serialize};

/// The step can be tuned once a round, so a warm-up that tunes it has at least this many.
pub(crate) const TUNING_ROUNDS: u64 = 48;

/// Variational Monte Carlo: independent walkers sample |ψ|² and average the local energy.
pub struct Vmc {
    kernel: Arc<dyn Kernel>,
    settings: Settings,
    estimators: Estimators,
    /// The sweeps in a round of the warm-up, and in one of the measurement.
    round_lengths: [u64; 2],
    state: State,
}

#[derive(Serialize, Deserialize)]
struct State {
    ensemble: Ensemble,
    tuner: Tuner,
    warmup: WarmupSummary,
    #[serde(default)]
    settling: Settling,
    record: Record,
}

impl Vmc {
    /// Checks the settings. Nothing is computed until the run is advanced.
    pub fn new(model: &Model, settings: &Settings) -> Result<Self, Error> {
        settings.validate()?;
        // With few walkers, the observables' errors come from the series of the rounds.
        let rounds = if settings.walkers < MANY_WALKERS { 256 } else { 4 };
        Self::on(model.kernel(), settings, [TUNING_ROUNDS, rounds])
    }

    /// Tunes and measures in at least so many rounds, given as many sweeps.
    pub(crate) fn on(
        kernel: Arc<dyn Kernel>,
        settings: &Settings,
        [tuning_rounds, rounds]: [u64; 2],
    ) -> Result<Self, Error> {
        settings.validate_numbers()?;
        let warmup_rounds = if settings.step.is_none() { tuning_rounds } else { 4 };
        let round_lengths = [settings.warmup / warmup_rounds, settings.steps / rounds]
            .map(|sweeps| sweeps.clamp(1, kernel.longest_round(settings)));
        let estimators = kernel.estimators(settings);
        let state = State {
            ensemble: Ensemble::new(settings.seed, Purpose::Measuring, settings.walkers),
            tuner: Tuner::new(&*kernel, settings),
            warmup: WarmupSummary::default(),
            settling: Settling::default(),
            record: Record::new(settings, settings.walkers, &estimators.observables),
        };
        Ok(Self { kernel, settings: settings.clone(), estimators, round_lengths, state })
    }

    /// The result so far.
    pub fn result(&self) -> Measurement {
        let (State { ensemble, record, .. }, reach) = (&self.state, self.kernel.cloud().reach);
        Measurement {
            step: self.step(),
            densities: ensemble.densities(&*self.kernel),
            ..record.measurement(&self.estimators.observables, &self.settings, reach, 1.0)
        }
    }

    /// Lets a finished run go on, until it has measured so many `steps` in all.
    pub fn prolong(&mut self, steps: u64) {
        self.state.record.prolong(steps);
        self.settings.steps = self.length().steps;
    }

    /// As it stands. A warm-up may still grow.
    pub fn length(&self) -> Length {
        self.state.record.timeline.length()
    }

    #[doc(hidden)]
    pub fn step(&self) -> f64 {
        self.state.tuner.step
    }

    /// Where each walker stands, particle by particle.
    pub fn positions(&self) -> impl Iterator<Item = &[f64]> {
        self.walkers().iter().map(|walker| &walker.coordinates[..])
    }

    pub(crate) fn walkers(&self) -> &[Walker] {
        &self.state.ensemble.walkers
    }

    pub(crate) fn record(&self) -> &Record {
        &self.state.record
    }

    /// Empty histograms with this run's bins.
    pub(crate) fn empty_histograms(&self) -> Histograms {
        self.kernel.histograms(&self.state.warmup)
    }

    /// Reads its record from the start of `saved`.
    pub(crate) fn restore_from(&mut self, saved: &mut &[u8]) -> Result<(), Error> {
        let mut state: State = saving::read(saved)?;
        state.record.keep(&self.estimators.observables);
        state.ensemble.check(&*self.kernel, self.settings.walkers..=self.settings.walkers)?;
        Length { warmup: self.settings.warmup, steps: self.settings.steps, .. } =
            state.record.timeline.length();
        self.state = state;
        Ok(())
    }

    /// Takes in a round that all walkers have made.
    fn absorb(&mut self, sums: &Sums) {
        let State { ensemble, tuner, warmup, settling, record } = &mut self.state;
        let (timeline, length) = (&mut record.timeline, self.settings.warmup);
        if !timeline.is_measuring() {
            tuner.learn(&*self.kernel, &self.settings, sums);
        }
        if !timeline.is_measuring() && 2 * length <= self.settings.longest_warmup {
            settling.add(sums, timeline.sweeps, length);
            let coordinates = self.kernel.points() * self.kernel.problem().dim;
            let relaxation = self.kernel.cloud().reach / sums.diffusion(coordinates);
            if timeline.sweeps + sums.sweeps == length && !settling.has_settled(length, relaxation)
            {
                (self.settings.warmup, *warmup) = (2 * length, WarmupSummary::default());
                timeline.set_warmup(2 * length);
            }
        }
        // Without a warm-up, the first measured round shows where the bins belong.
        if timeline.sweeps + sums.sweeps > self.settings.warmup / 2 && !ensemble.has_histograms() {
            warmup.energy.merge(sums.local_energies());
            let radii = record.observables.index_of("radius").map(|index| &sums.observables[index]);
            warmup.radii += radii.into_iter().flatten().sum::<f64>();
        }
        let is_second_half = 2 * timeline.measured_sweeps() >= self.settings.steps;
        record.add(&*self.kernel, sums, is_second_half);
        if record.timeline.is_measuring() && !ensemble.has_histograms() {
            ensemble.start_histograms(self.kernel.histograms(warmup));
        }
    }
}

impl Simulation for Vmc {
    fn advance(&mut self, executor: &dyn Executor) {
        if self.is_finished() {
            return;
        }
        let (State { ensemble, tuner, record, .. }, settings) = (&mut self.state, &self.settings);
        let timeline = &record.timeline;
        let longest = self.round_lengths[usize::from(timeline.is_measuring())];
        let sweeps = longest.min(timeline.sweeps_left());
        let round = Round {
            chains: timeline.layout(),
            sweeps_before: timeline.sweeps,
            ..Round::new(settings, tuner.step, sweeps, &self.estimators).next_in(timeline)
        };
        if let Some(sums) = ensemble.advance(&*self.kernel, settings, &round, executor) {
            self.absorb(&sums);
        }
    }

    fn is_finished(&self) -> bool {
        self.state.record.timeline.is_finished()
    }

    fn progress(&self) -> f64 {
        let sweeps =
            self.state.record.timeline.sweeps as f64 + self.state.ensemble.sweeps_under_way();
        sweeps / (self.settings.warmup + self.settings.steps) as f64
    }

    fn moves(&self) -> u64 {
        self.state.ensemble.moves
    }

    fn save_into(&self, sink: Sink) {
        saving::write(&self.state, sink);
    }

    fn restore(&mut self, mut saved: &[u8]) -> Result<(), Error> {
        self.restore_from(&mut saved)
    }
}
