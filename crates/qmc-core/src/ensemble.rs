//! All the walkers of a run, and how their work is shared out.
//!
//! A round may take too long to wait for, so it is cut into *batches* of walkers, between which a
//! run can pause. A batch is cut into *jobs*, which threads run side by side. No walker depends on
//! another, so neither cut changes a bit of the result.

use crate::estimators::Histograms;
use crate::kernel::{JobInput, Kernel};
use crate::lanes::LARGE_PACK;
use crate::random::Purpose;
use crate::round::{Round, SUMMED_TOGETHER, Sums, Walker};
use crate::saving::{decode_job, encode_job};
use crate::{Densities, Error, Executor, Job, Settings};
use alloc::{vec, vec::Vec};
use core::{iter, mem, ops::RangeInclusive};
use serde::{Deserialize, Serialize};

/// In the nanoseconds of [`Kernel::sweep_nanoseconds`]: a batch should be short enough to pause at once,
/// and a job long enough to repay waking a thread.
pub(crate) const LONGEST_BATCH: f64 = 2e7;
const SHORTEST_JOB: f64 = 1e5;
/// The most jobs for each thread in a batch. Each has histograms of its own.
pub(crate) const JOBS_FOR_A_THREAD: usize = 4;

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Ensemble {
    pub walkers: Vec<Walker>,
    /// Single-particle moves so far.
    pub moves: u64,
    /// What the walkers that have made the present round brought back.
    #[serde(default)]
    sums: Sums,
    /// One set for each job. Counts are integers, so their total does not depend on the sharing.
    histograms: Vec<Histograms>,
}

impl Ensemble {
    pub fn new(seed: u64, purpose: Purpose, walkers: usize) -> Self {
        Self::of((0..walkers).map(|index| Walker::new(seed, purpose, index)).collect())
    }

    pub fn of(walkers: Vec<Walker>) -> Self {
        Self { walkers, moves: 0, sums: Sums::default(), histograms: Vec::new() }
    }

    /// Refuses a restored ensemble that has another shape than its simulation expects.
    pub fn check(&self, kernel: &dyn Kernel, walkers: RangeInclusive<usize>) -> Result<(), Error> {
        let fits = |walker: &Walker| {
            [0, kernel.points() * kernel.problem().dim].contains(&walker.coordinates.len())
        };
        let sound = walkers.contains(&self.walkers.len())
            && self.sums.walkers.len() < self.walkers.len().max(1)
            && self.walkers.iter().all(fits);
        if sound { Ok(()) } else { Err(Error::Checkpoint) }
    }

    /// Forgets a round that only some walkers have made. They make it again, from where they are.
    pub fn restart_round_unless(&mut self, is_whole: impl Fn(&Sums) -> bool) {
        if !is_whole(&self.sums) {
            self.sums = Sums::default();
        }
    }

    /// From the next round on, fills histograms like these empty ones.
    pub fn start_histograms(&mut self, empty: Histograms) {
        self.histograms = vec![empty];
    }

    pub fn has_histograms(&self) -> bool {
        !self.histograms.is_empty()
    }

    pub fn densities(&self, kernel: &dyn Kernel) -> Densities {
        let Some((first, others)) = self.histograms.split_first() else {
            return Densities::default();
        };
        let mut total = first.clone();
        others.iter().for_each(|histograms| total.merge(histograms));
        total.densities(kernel)
    }

    /// The sweeps made in the present round, averaged over all walkers.
    pub fn sweeps_under_way(&self) -> f64 {
        self.sums.sweeps as f64 * self.sums.walkers.len() as f64 / self.walkers.len().max(1) as f64
    }

    /// Lets the next batch of walkers make the round, and returns their sums once all have.
    pub fn advance(
        &mut self,
        kernel: &dyn Kernel,
        settings: &Settings,
        round: &Round,
        executor: &dyn Executor,
    ) -> Option<Sums> {
        let (mut first, count) = (self.sums.walkers.len(), self.walkers.len());
        let mut waiting = &mut self.walkers[first..];
        let unit = if kernel.cost().has_large_packs { LARGE_PACK } else { SUMMED_TOGETHER };
        // Loading a pack and unloading it take about a sweep each, which counts in a DMC step.
        let cost = kernel.sweep_nanoseconds(settings) * (round.sweeps + 2) as f64;
        let shares = share_out(waiting.len(), unit, cost * unit as f64, executor);
        // Once there are histograms, each job needs its own.
        while (1..shares.len()).contains(&self.histograms.len()) {
            self.histograms.push(self.histograms[0].emptied());
        }
        let histograms = self.histograms.iter_mut().map(Some).chain(iter::repeat_with(|| None));
        let mut jobs = Vec::with_capacity(shares.len());
        for (share, histograms) in shares.into_iter().zip(histograms) {
            let count = waiting.len().min(share);
            let walkers = waiting.split_off_mut(..count).unwrap_or_default();
            let input = JobInput { walkers, first, histograms };
            jobs.push(WalkJob { kernel, round, input, sums: Sums::default() });
            first += count;
        }
        match jobs.as_mut_slice() {
            [only] => only.run(),
            many => executor
                .execute(&mut Vec::from_iter(many.iter_mut().map(|job| job as &mut dyn Job))),
        }

        for WalkJob { sums, .. } in jobs {
            self.moves += round.sweeps * (sums.walkers.len() * kernel.points()) as u64;
            self.sums.add(round, count, sums);
        }
        (first == count).then(|| mem::take(&mut self.sums))
    }
}

/// The most walkers for each job of the next batch. They are handed out in multiples of `unit`,
/// each of which takes `unit_cost`.
fn share_out(walkers: usize, unit: usize, unit_cost: f64, executor: &dyn Executor) -> Vec<usize> {
    let units = walkers.div_ceil(unit);
    let most_jobs =
        |units: usize| units.min((unit_cost * units as f64 / SHORTEST_JOB) as usize).max(1);
    let threads = executor.width().clamp(1, most_jobs(units));
    // One thread waits for no other, so it loses nothing by short batches.
    let longest = if threads == 1 { LONGEST_BATCH / 6.0 } else { LONGEST_BATCH };
    // Batches of equal size, in which every thread gets as many walkers.
    let batches = units.div_ceil(threads * ((longest / unit_cost) as usize).clamp(1, units));
    let batch = units.div_ceil(batches).next_multiple_of(threads).min(units);
    let most_each = if threads > 1 && executor.balances_load() { JOBS_FOR_A_THREAD } else { 1 };
    let jobs = threads * (most_jobs(batch) / threads).clamp(1, most_each);
    // Where a thread has several, the jobs shrink, so that the last ones keep nobody waiting long.
    let weight = |job: usize| if jobs > threads { jobs - 1 - job } else { 1 };
    let (mut spare, mut weights) = (batch - jobs, (0..jobs).map(weight).sum::<usize>());
    let share = |job| {
        let extra = (spare * weight(job)).div_ceil(weights.max(1));
        (spare, weights) = (spare - extra, weights - weight(job));
        (1 + extra) * unit
    };
    (0..jobs).map(share).collect()
}

struct WalkJob<'a> {
    kernel: &'a dyn Kernel,
    round: &'a Round<'a>,
    input: JobInput<'a>,
    sums: Sums,
}

impl Job for WalkJob<'_> {
    fn run(&mut self) {
        let JobInput { walkers, first, histograms } = &mut self.input;
        let input = JobInput { walkers, first: *first, histograms: histograms.as_deref_mut() };
        self.sums = self.kernel.walk(self.round, input);
    }

    fn save(&self) -> Vec<u8> {
        encode_job(&(&*self.input.walkers, self.input.histograms.as_deref(), &self.sums))
    }

    fn restore(&mut self, saved: &[u8]) -> Result<(), Error> {
        let (walkers, histograms, sums): (Vec<Walker>, Option<Histograms>, _) = decode_job(saved)?;
        if walkers.len() != self.input.walkers.len() {
            return Err(Error::Checkpoint);
        }
        self.input.walkers.iter_mut().zip(walkers).for_each(|(own, saved)| *own = saved);
        if let (Some(own), Some(saved)) = (&mut self.input.histograms, histograms) {
            **own = saved;
        }
        self.sums = sums;
        Ok(())
    }
}
