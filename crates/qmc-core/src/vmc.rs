use crate::ensemble::Ensemble;
use crate::histograms::{Histograms, WarmupSummary};
use crate::kernel::Kernel;
use crate::measurement::{Diagnostics, Record, WalkerTotals};
use crate::random::Purpose;
use crate::round::{Profile, Round, RoundPlan, TeamLayout, Walker};
use crate::simulation::{collect, decode_start, encode_into};
use crate::statistics::MANY_WALKERS;
use crate::tuning::Tuner;
use crate::{Error, Executor, Measurement, Model, Settings, Simulation};
use alloc::{sync::Arc, vec::Vec};
use serde::{Deserialize, Serialize};

/// The step can be tuned once a round, so a warm-up that tunes it has at least this many.
const TUNING_ROUNDS: u64 = 48;
/// The most whose positions go into an audit.
pub(crate) const AUDITED_WALKERS: usize = 512;

/// Variational Monte Carlo: independent walkers sample |ψ|² and average the local energy.
pub struct Vmc {
    kernel: Arc<dyn Kernel>,
    profile: Profile,
    settings: Settings,
    /// The sweeps in a round of the warm-up, and in one of the measurement.
    round_lengths: [u64; 2],
    state: State,
}

#[derive(Serialize, Deserialize)]
struct State {
    ensemble: Ensemble,
    tuner: Tuner,
    warmup_summary: WarmupSummary,
    record: Record,
    totals: WalkerTotals,
}

impl Vmc {
    /// Checks the settings. Nothing is computed until the run is advanced.
    pub fn new(model: &Model, settings: &Settings) -> Result<Self, Error> {
        settings.validate()?;
        // With few walkers, the observables' errors come from the series of the rounds.
        let rounds = match settings.walkers {
            ..MANY_WALKERS => 256,
            // So does the error of the second kinetic energy.
            _ if model.kernel().profile().is_audited => 64,
            _ => 4,
        };
        Self::on(model.kernel(), settings, rounds)
    }

    /// Measures in at least `rounds` rounds, given as many steps.
    pub(crate) fn on(
        kernel: Arc<dyn Kernel>,
        settings: &Settings,
        rounds: u64,
    ) -> Result<Self, Error> {
        settings.validate_numbers()?;
        let profile = kernel.profile();
        let warmup_rounds = if settings.step.is_none() { TUNING_ROUNDS } else { 4 };
        let round_lengths = [settings.warmup / warmup_rounds, settings.steps / rounds]
            .map(|sweeps| sweeps.clamp(1, profile.longest_round(settings)));
        let state = State {
            ensemble: Ensemble::new(settings.seed, Purpose::Measuring, settings.walkers),
            tuner: Tuner::new(&profile, settings),
            warmup_summary: WarmupSummary::default(),
            record: Record::new(settings, TeamLayout { walkers: settings.walkers }),
            totals: WalkerTotals::new(settings.walkers),
        };
        Ok(Self { kernel, profile, settings: settings.clone(), round_lengths, state })
    }

    /// The result so far.
    pub fn result(&self) -> Measurement {
        let State { ensemble, record, totals, .. } = &self.state;
        let mut measurement = Measurement {
            step: self.step(),
            densities: ensemble.densities(&self.profile),
            ..record.measurement(&self.profile, &self.settings, totals, 1.0)
        };
        if let Some(audit) = measurement.audit.as_mut().filter(|_| self.is_finished()) {
            let walkers = ensemble.walkers.iter().take(AUDITED_WALKERS);
            audit.positions = walkers.map(|walker| walker.coordinates.clone()).collect();
        }
        measurement
    }

    #[doc(hidden)]
    pub fn step(&self) -> f64 {
        self.state.tuner.step
    }

    pub(crate) fn walkers(&self) -> &[Walker] {
        &self.state.ensemble.walkers
    }

    pub(crate) fn record(&self) -> &Record {
        &self.state.record
    }

    /// Empty histograms with this run's bins.
    pub(crate) fn empty_histograms(&self) -> Histograms {
        self.kernel.histograms(&self.state.warmup_summary)
    }

    /// No round straddles the end of the warm-up.
    fn plan(&self) -> RoundPlan {
        let (timeline, Settings { warmup, steps, .. }) =
            (&self.state.record.timeline, &self.settings);
        let sweeps = match timeline.is_measuring() {
            false => self.round_lengths[0].min(warmup - timeline.sweeps),
            true => self.round_lengths[1].min(steps - timeline.measured_sweeps()),
        };
        let plan = RoundPlan::new(&self.profile, &self.settings, self.step(), sweeps);
        RoundPlan {
            first_sweep: timeline.measured_sweeps(),
            sweeps_before: timeline.sweeps,
            layout: self.state.record.layout(),
            ..plan
        }
    }

    fn absorb(&mut self, round: &Round) {
        let State { ensemble, tuner, warmup_summary, record, totals } = &mut self.state;
        let timeline = &record.timeline;
        if timeline.is_measuring() {
            totals.add(round, 2 * timeline.measured_sweeps() >= self.settings.steps);
        } else {
            tuner.learn(&self.profile, &self.settings, round);
        }
        // Without a warm-up, the first measured round shows where the bins belong.
        if timeline.sweeps + round.sweeps > self.settings.warmup / 2 && !ensemble.has_histograms() {
            warmup_summary.add(round);
        }
        record.add(&self.profile, round);
        if record.timeline.is_measuring() && !ensemble.has_histograms() {
            ensemble.start_histograms(self.kernel.histograms(warmup_summary));
        }
    }
}

impl Simulation for Vmc {
    fn advance(&mut self, executor: &dyn Executor) {
        if self.is_finished() {
            return;
        }
        let plan = self.plan();
        if let Some(round) =
            self.state.ensemble.advance(&*self.kernel, &self.profile, &plan, executor)
        {
            self.absorb(&round);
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

    fn save(&self) -> Vec<u8> {
        collect(self)
    }

    fn save_into(&self, sink: &mut dyn FnMut(&[u8])) {
        encode_into(&self.state, sink);
        self.state.record.diagnostics.save_into(sink);
    }

    fn restore(&mut self, saved: &[u8]) -> Result<(), Error> {
        let (mut state, rest): (State, _) = decode_start(saved)?;
        state.record.restore(Diagnostics::read(rest)?);
        state.ensemble.check(&self.profile, self.settings.walkers..=self.settings.walkers)?;
        self.state = state;
        Ok(())
    }
}
