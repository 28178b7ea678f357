//! The stages of a path integral: a pilot in each well that may hold the ground state, further
//! pilots until the slices are known, a run with thick slices, and one with thin ones.
//!
//! The error is √(noise/W), for the imaginary time W of all paths and sweeps together. So the length
//! of a ring costs nothing by itself, but thin slices do.

use super::target::MARGIN;
use super::{
    Finding, LARGE_STEP, MEASURE, PILOT, STEP_RATIO, Stage, WORK_RATIO, Work, apart, sweeps,
};
use crate::keys::limits::MAX_STEPS;
use crate::keys::{Key, Values, number::round};
use crate::link::Link;
use crate::systems::Pace;
use qmc_core::{AtTimeStep, Error, MANY_WALKERS, PathModel, Paths, Pimc, Settings};
use serde::{Deserialize, Serialize};

/// What the last stage takes with `effort=1`, on one thread of a browser.
const BUDGET_NANOSECONDS: f64 = 2.5e9;
const PILOT_SHARE: f64 = 0.04;
/// It takes up to so many times that, if the error is else above this share of the kinetic energy,
/// and twice as many if it is well above.
const MOST_OVERRUN: f64 = 4.0;
const WANTED_ERROR: f64 = 0.002;
/// A ring's usual length, and its thickest slices, in units of one over the highest frequency.
const PERIODS: f64 = 100.0;
const THICKEST: f64 = 0.1;
/// Its least length, in units of one over the gap.
const PROJECTION: f64 = 10.0;
/// Of one ring, and of all together.
const MOST_COORDINATES: usize = 24_000;
const ALL_COORDINATES: usize = 6_000_000;
/// The bias that is left to the extrapolation, in errors.
const MOST_BIAS: f64 = 1.5;
const FEWEST_STEPS: f64 = 300.0;
const FIRST_WARMUP: u64 = 64;
const MOST_FURTHER_PILOTS: usize = 4;

/// The scales of a well, from which a ring's length and slices follow.
pub(crate) struct Ring {
    /// The highest.
    pub frequency: f64,
    pub gap: f64,
}

impl Ring {
    /// τ and the slices, with what the link states of them. Pilots improve on the rest.
    pub fn first_guess(&self, dim: usize, values: &Values) -> (f64, usize) {
        let (dt, most) = (THICKEST / self.frequency, most_slices(dim, values));
        let usual = (PERIODS / self.frequency).min(most as f64 * dt).max(PROJECTION / self.gap);
        let tau = values.number(Key::TAU).unwrap_or(round(usual, 2));
        let stated = values.number(Key::SLICES).map(|slices| slices as usize);
        (tau, stated.unwrap_or(slices_for(tau, dt).min(most)))
    }

    pub fn pace(&self) -> Pace {
        let decay_time = PROJECTION * self.frequency / self.gap;
        Pace { decay_time, ..Pace::in_well(1, self.frequency) }
    }
}

/// A multiple of the ratio between the two runs.
fn slices_for(tau: f64, dt: f64) -> usize {
    STEP_RATIO as usize * libm::ceil(tau / (STEP_RATIO * dt) - 1e-9).clamp(4.0, 1e6) as usize
}

/// Many walkers leave room for fewer.
fn most_slices(dim: usize, values: &Values) -> usize {
    let walkers = values.whole(Key::WALKERS).max(1) as usize;
    let most = MOST_COORDINATES.min(ALL_COORDINATES / walkers) / dim;
    most / STEP_RATIO as usize * STEP_RATIO as usize
}

/// What is kept of a run of paths that comes before the last.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct PathTrial {
    pub found: AtTimeStep,
    /// The squared error times the imaginary time of all paths and sweeps.
    noise: f64,
    /// The sweeps of its warm-up, and those in which a path forgets its shape.
    warmup: u64,
    memory: f64,
    /// How far its paths reached from the centre, along each axis.
    extents: [f64; 3],
}

impl PathTrial {
    pub fn of(pimc: &Pimc) -> Self {
        let path = pimc.model();
        let (result, dim, mut extents) = (pimc.result(), path.problem().dim, [0f64; 3]);
        for (index, x) in pimc.paths().flat_map(|path| path.iter().enumerate()) {
            let axis = index % dim;
            extents[axis] = extents[axis].max((x - path.paths().centre[axis]).abs());
        }
        let (measured, error) = (&result.measurement, result.measurement.energy.error);
        Self {
            found: result.in_brief(),
            noise: error * error * measured.samples as f64 * path.paths().tau,
            warmup: pimc.length().warmup,
            memory: measured.tau.max(measured.relaxation),
            extents,
        }
    }

    /// The energy with thin slices, and its error.
    fn corrected(&self) -> (f64, f64) {
        let AtTimeStep { energy, biases, .. } = self.found;
        (energy.mean + biases.splitting, libm::hypot(energy.error, 0.3 * biases.splitting))
    }
}

pub(super) fn next_stage(link: &Link, first: &PathModel, done: &[Finding]) -> Result<Stage, Error> {
    let pilots = done.iter().filter(|finding| finding.stage == PILOT);
    let pilots = Vec::from_iter(pilots.filter_map(|finding| finding.path_trial.as_ref()));
    let (mut path, mut settings) = (first.clone(), link.settings());
    if [Key::STEPS, Key::SLICES, Key::TAU].into_iter().any(|key| link.is_auto(key)) {
        let (sizer, starts) = (Sizer::new(link, first), &first.paths().starts);
        if let Some(&start) = starts.get(pilots.len()) {
            return sizer.pilot(vec![start], sizer.thickest, pilots.len());
        }
        let (of_wells, further) = pilots.split_at(starts.len());
        let (starts, lowest) = sizer.lowest_wells(of_wells);
        let pilots = [&[lowest], further].concat();
        let (last, dt) = (pilots[pilots.len() - 1], sizer.thickness(&pilots));
        if dt < last.found.dt / 5.0 && further.len() < MOST_FURTHER_PILOTS {
            // A power that holds at one thickness says little of a far smaller one.
            return sizer.pilot(starts, dt.max(last.found.dt / 12.0), done.len());
        }
        (path, settings) = sizer.measurement(starts, dt, last)?;
    }
    if !link.is_auto(Key::SLICES) || done.last().is_some_and(|it| it.stage == LARGE_STEP) {
        return Ok(Stage { name: MEASURE, work: Work::Paths(path), settings, later_moves: 0.0 });
    }
    let later_moves = sweeps(&settings) * path.points() as f64;
    let slices = path.paths().slices / STEP_RATIO as usize;
    let thick = PathModel::new(path.problem().clone(), Paths { slices, ..path.paths().clone() })?;
    let steps = settings.steps * STEP_RATIO as u64 / WORK_RATIO;
    settings.steps = steps.max(settings.steps.min(200));
    let settings = apart(settings, done.len());
    Ok(Stage { name: LARGE_STEP, work: Work::Paths(thick), settings, later_moves })
}

/// Paths and settings that take at least as much memory as those of any stage.
pub(crate) fn largest_paths(link: &Link, first: &PathModel) -> (PathModel, Settings) {
    let (mut paths, mut settings) = (first.paths().clone(), link.settings());
    if link.is_auto(Key::STEPS) {
        settings.steps = MAX_STEPS;
        if link.is_auto(Key::WALKERS) {
            settings.walkers = MANY_WALKERS;
        }
    }
    if link.is_auto(Key::SLICES) {
        paths.slices = most_slices(first.problem().dim, link.values());
    }
    settings.walkers = settings.walkers.max(MANY_WALKERS / 2);
    (PathModel::new(first.problem().clone(), paths).unwrap_or_else(|_| first.clone()), settings)
}

struct Sizer<'a> {
    link: &'a Link,
    first: &'a PathModel,
    /// In moves of single points.
    budget: f64,
    thickest: f64,
    shortest: f64,
    walkers: usize,
}

impl<'a> Sizer<'a> {
    fn new(link: &'a Link, first: &'a PathModel) -> Self {
        let (values, &Paths { tau, slices, .. }) = (link.values(), first.paths());
        let of_move = first.sweep_nanoseconds() / slices as f64;
        let pace = link.system().pace(values);
        let can_shrink = link.is_auto(Key::TAU) && link.is_auto(Key::SLICES);
        Self {
            budget: values.number_or_one(Key::EFFORT) * BUDGET_NANOSECONDS / of_move,
            thickest: tau / slices as f64,
            shortest: if can_shrink {
                tau.min(round(pace.decay_time / pace.frequency, 2))
            } else {
                tau
            },
            walkers: values.number(Key::WALKERS).map_or(MANY_WALKERS, |it| it as usize),
            link,
            first,
        }
    }

    fn most_slices(&self) -> usize {
        most_slices(self.first.problem().dim, self.link.values())
    }

    /// The starts whose pilots do not lie clearly above the lowest, and that pilot.
    fn lowest_wells<'t>(&self, pilots: &[&'t PathTrial]) -> (Vec<[f64; 3]>, &'t PathTrial) {
        let lowest = pilots.iter().min_by(|a, b| a.corrected().0.total_cmp(&b.corrected().0));
        let (lowest, paths) = (*lowest.expect("each well had one"), self.first.paths());
        let thermal = if self.link.is_auto(Key::TAU) { 0.0 } else { PROJECTION / paths.tau };
        let counts = |pilot: &PathTrial| {
            let [(energy, error), (least, of_least)] = [pilot, lowest].map(PathTrial::corrected);
            energy - least <= 3.0 * libm::hypot(error, of_least) + thermal
        };
        let starts = paths.starts.iter().zip(pilots).filter(|(_, pilot)| counts(pilot));
        (starts.map(|(start, _)| *start).collect(), lowest)
    }

    /// The moves of the measurement, with slices of this thickness.
    fn work(&self, dt: f64, pilot: &PathTrial) -> f64 {
        let for_error = |error: f64| pilot.noise / (error * error * dt);
        let kinetic = pilot.found.observables.get("kinetic").map_or(0.0, |it| it.mean);
        match self.link.target_error() {
            None if !self.link.is_auto(Key::STEPS) => {
                let Settings { walkers, steps, .. } = self.link.settings();
                walkers as f64 * steps as f64 * self.first.paths().tau / dt
            }
            // The extrapolation widens the error too.
            Some(target) => 1.5 * MARGIN * for_error(target),
            None => {
                let effort = self.link.values().number_or_one(Key::EFFORT);
                let wanted = effort * for_error(WANTED_ERROR * kinetic);
                let needed = effort * for_error(1.4 * WANTED_ERROR * kinetic);
                let most = MOST_OVERRUN * self.budget;
                wanted.min(most).max(needed.min(2.0 * most)).max(self.budget)
            }
        }
    }

    /// The thickest slices whose bias the extrapolation can be trusted with.
    fn thickness(&self, pilots: &[&PathTrial]) -> f64 {
        let bias_of = |pilot: &PathTrial| (pilot.found.dt, pilot.found.biases.splitting);
        let (last, (known, bias)) = (pilots[pilots.len() - 1], bias_of(pilots[pilots.len() - 1]));
        let power = match pilots {
            [.., before, _] => {
                let (dt, larger) = bias_of(before);
                (libm::log(larger / bias) / libm::log(dt / known)).clamp(0.5, 2.0)
            }
            _ => 1.75,
        };
        let is_too_thick = |dt: f64| {
            let error = libm::sqrt(last.noise / (self.work(dt, last) * dt));
            bias * libm::pow(dt / known, power) > MOST_BIAS * error
        };
        let (mut dt, thinnest) = (self.thickest, self.shortest / self.most_slices() as f64);
        while self.link.is_auto(Key::SLICES) && 0.8 * dt > thinnest && is_too_thick(dt) {
            dt *= 0.8;
        }
        dt
    }

    /// With about so many slices, unless the ring must be longer or the link states them.
    fn paths(&self, starts: Vec<[f64; 3]>, dt: f64, slices: f64) -> Paths {
        let mut paths = Paths { starts, ..self.first.paths().clone() };
        if self.link.is_auto(Key::SLICES) {
            paths.tau = round(slices * dt, 2).clamp(self.shortest, paths.tau);
            paths.slices = slices_for(paths.tau, dt).min(self.most_slices());
        }
        paths
    }

    fn settings(&self, walkers: usize, steps: f64, warmup: u64) -> Settings {
        let mut settings = self.link.settings();
        (settings.walkers, settings.steps) = (walkers, (round(steps, 2) as u64).min(MAX_STEPS));
        if self.link.is_auto(Key::WARMUP) {
            (settings.warmup, settings.longest_warmup) = (warmup, (4 * warmup).max(1024));
        }
        settings.window = settings.window.map(|window| window.max(settings.shortest_window()));
        settings
    }

    /// It tries out the thickness `dt`, between the two that would be run.
    fn pilot(&self, starts: Vec<[f64; 3]>, dt: f64, earlier: usize) -> Result<Stage, Error> {
        let (walkers, fewest_steps) = (MANY_WALKERS / 2, FEWEST_STEPS / 4.0);
        let of_walker = PILOT_SHARE * self.budget / walkers as f64;
        let paths = self.paths(starts, 2.0 * dt, of_walker / (2.0 * fewest_steps));
        let steps = (of_walker / paths.slices as f64).max(fewest_steps);
        let settings = apart(self.settings(walkers, steps, FIRST_WARMUP), earlier);
        let work = Work::Paths(PathModel::new(self.first.problem().clone(), paths)?);
        Ok(Stage { name: PILOT, work, settings, later_moves: self.budget })
    }

    fn measurement(
        &self,
        starts: Vec<[f64; 3]>,
        dt: f64,
        pilot: &PathTrial,
    ) -> Result<(PathModel, Settings), Error> {
        let fewest_steps = FEWEST_STEPS.max(20.0 * pilot.memory).min(20.0 * FEWEST_STEPS);
        let (of_walker, is_free) =
            (self.work(dt, pilot) / self.walkers as f64, self.link.is_auto(Key::STEPS));
        let slices =
            if is_free { of_walker / (4.0 * fewest_steps) } else { self.most_slices() as f64 };
        let mut paths = self.paths(starts, dt, slices);
        for (width, extent) in paths.widths.iter_mut().zip(pilot.extents) {
            *width = width.max(extent / 4.0);
        }
        let steps = of_walker / paths.slices as f64;
        // Long rings leave too few sweeps for so many walkers.
        let halves = self.link.is_auto(Key::WALKERS) && steps < 2.0 * fewest_steps;
        let (walkers, steps) =
            if halves { (self.walkers / 2, 2.0 * steps) } else { (self.walkers, steps) };
        let warmup = pilot.warmup.max((steps as u64 / 16).min(2000));
        let settings = match is_free {
            true => self.settings(walkers, steps.max(fewest_steps), warmup),
            false => self.link.settings(),
        };
        Ok((PathModel::new(self.first.problem().clone(), paths)?, settings))
    }
}
