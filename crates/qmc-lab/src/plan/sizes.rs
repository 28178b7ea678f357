//! DMC's time step, population and length, from what pilots have found.
//!
//! The error is √(noise/W), for the imaginary time W of all walkers together. With a fixed budget
//! of steps, a smaller time step so buys less bias with more noise. Each bias is held well below
//! that error, or else so small that the extrapolation leaves little of it.

use super::STEP_RATIO;
use super::diffusion::Trial;
use super::target::MARGIN;
use crate::keys::limits::MAX_STEPS;
use crate::keys::{Key, number::round};
use crate::link::Link;
use qmc_core::{Biases, Decay, Dmc, Footprint, Model, Settings};
use std::ops::RangeInclusive;

/// What the last stage takes with `effort=1`, on one thread of a browser.
const BUDGET_NANOSECONDS: f64 = 8e9;
/// The share of that for a pilot, for a trial function that the optimiser has taken its time over,
/// and for one that proves to be exact.
const PILOT_SHARE: f64 = 0.02;
const FLEXIBLE_SHARE: f64 = 0.5;
const EXACT_SHARE: f64 = 0.1;
/// To be sound, a run may take up to so many times the budget.
const MOST_OVERRUN: f64 = 8.0;
/// However small a stated time step, it makes no warm-up or pilot longer than this.
const MOST_EARLY_STEPS: u64 = 100_000;

/// Lengths in relaxation times: of the warm-up and of forward walking, of a pilot, and of the
/// measurement, whose error bar rests on about as many independent stretches.
const PROJECTION: f64 = 10.0;
const PILOT_LENGTH: f64 = 40.0;
const LENGTH: RangeInclusive<f64> = 80.0..=500.0;

/// The bias of steering a population for the time T is up to error² T/2. It is held to this share
/// of the error.
const POPULATION_BIAS: f64 = 0.25;
/// With a constant ψ the extrapolation takes it out, and it may be larger.
const CORRECTED_POPULATION_BIAS: f64 = 0.8;
/// Such a run is precise enough early, or else needs all that it can get: shares of the budget.
const FLAT_SHARE: RangeInclusive<f64> = 0.35..=1.6;
/// Before the extrapolation widens it, as a share of the kinetic energy.
const WANTED_ERROR: f64 = 0.0025;
/// The extrapolation multiplies the squared error by this.
const WIDENING: f64 = 2.0;
const FEWEST_WALKERS: f64 = 64.0;
const MOST_FOR_A_WELL: f64 = 4096.0;
/// Fewer leave lanes and threads idle, which is worth a shorter run.
const SHARED_WELL: f64 = 256.0;
/// The most memory for a population of the plan's choice.
const MOST_BYTES: u64 = 24 << 20;

#[derive(Clone, Copy)]
pub(super) struct Size {
    dt: f64,
    relaxation_time: f64,
    walkers: f64,
    /// The imaginary time that is measured.
    length: f64,
}

impl Size {
    /// Whether it is near enough to a pilot's own for that to speak for it.
    pub fn is_borne_out_by(&self, pilot: &Trial) -> bool {
        self.dt > pilot.found.dt / 7.0
            && PROJECTION * self.relaxation_time < 1.5 * pilot.projection_time
    }

    pub fn largest(sizer: &Sizer) -> Self {
        let walkers = *sizer.walkers.end();
        Self {
            dt: sizer.longest_step,
            relaxation_time: sizer.relaxation_time,
            walkers,
            length: 1e30,
        }
    }
}

pub(super) struct Sizer<'a> {
    link: &'a Link,
    /// In steps of single walkers.
    pub budget: f64,
    most_work: f64,
    /// The longest that the smaller time step may be.
    longest_step: f64,
    /// As it is known before any run.
    relaxation_time: f64,
    energy_scale: f64,
    dim: usize,
    walkers: RangeInclusive<f64>,
}

impl<'a> Sizer<'a> {
    pub fn new(link: &'a Link, model: &Model, trials: &[&Trial]) -> Self {
        let (pace, stated) = (link.system().pace(link.values()), link.settings());
        // Weighing and branching add to each sweep. With a constant ψ, the random numbers count most.
        let of_sweep = model.sweep_nanoseconds(&stated);
        let step_nanoseconds = match model.cloud().decay {
            Decay::Flat => 0.75 * of_sweep + 10.0 * (1 + model.particles() * model.dim()) as f64,
            _ => 1.15 * of_sweep + 30.0,
        };
        let share = if link.values().is_flexible() { FLEXIBLE_SHARE } else { 1.0 };
        let usual = share * BUDGET_NANOSECONDS / step_nanoseconds;
        let budget = usual * link.values().number_or_one(Key::EFFORT);
        let relaxation_time =
            Dmc::relaxation_time(model).max(pace.decay_time / (PROJECTION * pace.frequency));
        let lost = trials.iter().filter(|trial| !trial.is_sound).map(|trial| trial.found.dt / 2.0);
        let longest_step = match link.values().number(Key::DT) {
            Some(dt) => dt,
            None => lost.fold(pace.longest_dmc_step, f64::min) / STEP_RATIO,
        };
        let walkers = match link.values().number(Key::WALKERS) {
            Some(walkers) => walkers..=walkers,
            None => {
                let useful = match link.target_error() {
                    Some(_) => f64::INFINITY,
                    None => budget * longest_step / (LENGTH.start() * relaxation_time),
                };
                let most = MOST_BYTES / Footprint::of_dmc(model, &stated).each_walker;
                // Without a guide, few walkers are in a shallow well at a time, and some always must be.
                // In three dimensions, one that leaves may never return.
                let periods = relaxation_time * pace.frequency;
                let in_well = match model.cloud().decay {
                    Decay::Flat if model.dim() == 3 => 40.0 * periods,
                    Decay::Flat => 2.0 * periods,
                    _ => 0.0,
                };
                let fewest = in_well.min(MOST_FOR_A_WELL.min(most as f64)).max(FEWEST_WALKERS);
                fewest..=useful.max(1024.0).min(most as f64).max(fewest)
            }
        };
        let most_work = link.target_error().map_or(MOST_OVERRUN * budget.max(usual), |_| 1e30);
        let (energy_scale, dim) = (pace.frequency, model.dim());
        Self { link, budget, most_work, longest_step, relaxation_time, energy_scale, dim, walkers }
    }

    /// The best by the last of the `pilots`.
    pub fn size(&self, pilots: &[&Trial]) -> Size {
        let pilot = pilots.last().filter(|pilot| pilot.is_sound);
        // A cloud takes the square of its size to cross.
        let growth = pilot.map_or(1.0, |pilot| pilot.growth.max(1.0));
        let mut relaxation_time = self.relaxation_time * growth * growth;
        if let Some(pilot) = pilot.filter(|pilot| pilot.is_flat) {
            // The first guess for a shallow well has allowed for that already.
            let to_cross = 1.2 * pilot.radius * pilot.radius / self.dim as f64;
            relaxation_time = relaxation_time.min(to_cross.max(self.relaxation_time));
        }
        let noise = pilot.map_or(0.0, |pilot| pilot.noise);
        let budget =
            self.budget * if pilot.is_some_and(|it| it.is_exact) { EXACT_SHARE } else { 1.0 };

        let shortest = LENGTH.start() * relaxation_time;
        let flat = pilot.filter(|pilot| pilot.is_flat && self.link.is_auto(Key::DT));
        let population_bias = flat.map_or(POPULATION_BIAS, |_| CORRECTED_POPULATION_BIAS);
        let for_population = noise * libm::pow(shortest / (2.0 * population_bias), 2.0);
        let least_time =
            for_population.clamp(self.walkers.start() * shortest, self.walkers.end() * shortest);
        let widening = if self.link.is_auto(Key::DT) { WIDENING } else { 1.0 };
        let for_target = self.link.target_error().map(|it| MARGIN * widening * noise / (it * it));
        let usual_time = |dt: f64| {
            let Some(pilot) = flat else { return budget * dt };
            let effort = self.link.values().number_or_one(Key::EFFORT);
            let wanted =
                effort * noise / libm::pow(0.6 * WANTED_ERROR * pilot.kinetic_energy(), 2.0);
            wanted.min(FLAT_SHARE.end() * budget * dt).max(FLAT_SHARE.start() * budget * dt)
        };
        let time_at = |dt: f64| for_target.unwrap_or_else(|| usual_time(dt)).max(least_time);
        let error_at = |dt: f64| libm::sqrt(noise / time_at(dt));

        let mut dt = self.longest_step;
        if let Some(pilot) = pilot.filter(|_| self.link.is_auto(Key::DT)) {
            let least = self.shortest_step(pilots).max(least_time / self.most_work);
            while 0.8 * dt > least && !is_small_enough(dt, error_at(dt), pilot) {
                dt *= 0.8;
            }
        }
        dt = if self.link.is_auto(Key::DT) { round(dt, 2) } else { dt };
        let length = (2.0 * population_bias / error_at(dt)).min(LENGTH.end() * relaxation_time);
        let for_threads = SHARED_WELL.min(time_at(dt) / (2.0 * shortest));
        let walkers = (time_at(dt) / length.max(shortest)).max(for_threads);
        let walkers = walkers.clamp(*self.walkers.start(), *self.walkers.end());
        Size { dt, relaxation_time, walkers, length: time_at(dt) / walkers }
    }

    /// A pilot speaks for no step far below its own. And at a hard wall no step is small enough:
    /// the bias goes as √dt, and must be left to the fit.
    fn shortest_step(&self, pilots: &[&Trial]) -> f64 {
        match pilots {
            [.., before, last]
                if last.is_flat
                    && last.found.dt * self.energy_scale < 0.005
                    && last.found.biases.splitting
                        > before.found.biases.splitting
                            * libm::sqrt(last.found.dt / before.found.dt) =>
            {
                last.found.dt / 3.0
            }
            [.., last] => last.found.dt / 16.0,
            [] => 0.0,
        }
    }

    /// A short run that tries out a `size`, between its two time steps.
    pub fn pilot(&self, size: Size) -> Settings {
        let dt = if self.link.is_auto(Key::DT) { 2.0 * size.dt } else { size.dt };
        let length = (PILOT_LENGTH * size.relaxation_time).max(200.0 * dt);
        let walkers = (PILOT_SHARE * self.budget * dt / length).max(*self.walkers.start());
        let mut settings =
            self.settings(Size { dt, length, walkers: walkers.min(*self.walkers.end()), ..size });
        settings.warmup = steps(PROJECTION * size.relaxation_time, dt).min(MOST_EARLY_STEPS);
        settings.steps = settings.steps.min(MOST_EARLY_STEPS);
        settings
    }

    /// What the link states is obeyed.
    pub fn settings(&self, Size { dt, relaxation_time, walkers, length }: Size) -> Settings {
        let (mut settings, projection_time) = (self.link.settings(), PROJECTION * relaxation_time);
        settings.longest_warmup = 0;
        (settings.step, settings.projection_time) = (Some(dt), Some(projection_time));
        let most_steps = ((self.most_work / walkers) as u64).clamp(8 * MOST_EARLY_STEPS, MAX_STEPS);
        settings.steps = steps(length, dt).clamp(400, most_steps);
        if self.link.is_auto(Key::WALKERS) {
            // Whole packs.
            settings.walkers = 32 * libm::round(walkers / 32.0) as usize;
        }
        if self.link.is_auto(Key::WARMUP) {
            settings.warmup = steps(projection_time, dt).min(MOST_EARLY_STEPS);
        }
        settings.window = settings.window.map(|window| window.max(settings.shortest_window()));
        settings
    }

    /// For a link that states its `steps`, and so gets no pilot.
    pub fn stated(&self) -> Settings {
        let mut settings = self.link.settings();
        settings.projection_time = Some(PROJECTION * self.relaxation_time);
        settings
    }
}

fn steps(time: f64, dt: f64) -> u64 {
    round(time / dt, 2).clamp(50.0, MAX_STEPS as f64) as u64
}

/// Whether the extrapolation from `dt` leaves no bias that counts beside this `error`.
fn is_small_enough(dt: f64, error: f64, pilot: &Trial) -> bool {
    let (Biases { time_step, splitting, cutoff, .. }, share) =
        (pilot.found.biases, dt / pilot.found.dt);
    let splitting = splitting * libm::pow(share, 1.5);
    match pilot.is_flat {
        // Splitting is then all that the fit has to remove. More is left to it where noise is dear.
        true => {
            let most = if error > WANTED_ERROR * pilot.kinetic_energy() { 2.0 } else { 0.7 };
            splitting <= most * error && cutoff * share <= 0.5 * error
        }
        // A line removes what is linear in dt, and overshoots on the rest.
        // For helium, it leaves four to seven times the splitting error.
        false => {
            splitting <= 0.08 * error
                && cutoff * share <= 0.25 * error
                && time_step * share <= 4.0 * error
        }
    }
}
