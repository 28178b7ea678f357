//! All the walkers of a run, and how their work is shared out.
//!
//! A round may take too long to wait for, so it is cut into *batches* of walkers, between which a
//! run can pause. A batch is cut into *jobs*, which threads run side by side. No walker depends on
//! another, so neither cut changes a bit of the result.

use crate::histograms::Histograms;
use crate::kernel::{JobInput, Kernel};
use crate::random::Purpose;
use crate::round::{JobOutput, Profile, Round, RoundPlan, Walker};
use crate::simulation::{Executor, Job, decode, encode};
use crate::{Densities, Error};
use alloc::{vec, vec::Vec};
use core::{iter, mem, ops::RangeInclusive};
use serde::{Deserialize, Serialize};

/// In the nanoseconds of [`Profile::sweep_cost`]: a batch should be short enough to pause at once,
/// and a job long enough to repay waking a thread.
pub(crate) const LONGEST_BATCH: f64 = 2e7;
const SHORTEST_JOB: f64 = 1e5;
/// The most jobs for each thread in a batch. Each has histograms of its own.
pub(crate) const MOST_TURNS: usize = 4;

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Ensemble {
    pub walkers: Vec<Walker>,
    /// Single-particle moves so far.
    pub moves: u64,
    /// What the walkers that have made the present round brought back.
    round: Round,
    /// One set for each job. Counts are integers, so their total does not depend on the sharing.
    histograms: Vec<Histograms>,
}

impl Ensemble {
    pub fn new(seed: u64, purpose: Purpose, walkers: usize) -> Self {
        Self::of((0..walkers).map(|index| Walker::new(seed, purpose, index)).collect())
    }

    pub fn of(walkers: Vec<Walker>) -> Self {
        Self { walkers, moves: 0, round: Round::default(), histograms: Vec::new() }
    }

    /// Refuses a restored ensemble that has another shape than its simulation expects.
    pub fn check(&self, profile: &Profile, walkers: RangeInclusive<usize>) -> Result<(), Error> {
        let fits = |walker: &Walker| {
            [0, profile.particles * profile.dim].contains(&walker.coordinates.len())
        };
        let sound = walkers.contains(&self.walkers.len())
            && self.round.tallies.len() < self.walkers.len().max(1)
            && self.walkers.iter().all(fits);
        if sound { Ok(()) } else { Err(Error::Checkpoint) }
    }

    /// From the next round on, fills histograms like these empty ones.
    pub fn start_histograms(&mut self, empty: Histograms) {
        self.histograms = vec![empty];
    }

    pub fn has_histograms(&self) -> bool {
        !self.histograms.is_empty()
    }

    pub fn densities(&self, profile: &Profile) -> Densities {
        let Some((first, others)) = self.histograms.split_first() else {
            return Densities::default();
        };
        let mut total = first.clone();
        others.iter().for_each(|histograms| total.merge(histograms));
        total.densities().about(&profile.cloud.centre[..profile.dim])
    }

    /// The sweeps made in the present round, averaged over all walkers.
    pub fn sweeps_under_way(&self) -> f64 {
        self.round.sweeps as f64 * self.round.tallies.len() as f64
            / self.walkers.len().max(1) as f64
    }

    /// Lets the next batch of walkers make the round, and returns the round once all have.
    pub fn advance(
        &mut self,
        kernel: &dyn Kernel,
        profile: &Profile,
        plan: &RoundPlan,
        executor: &dyn Executor,
    ) -> Option<Round> {
        let mut first = self.round.tallies.len();
        let mut waiting = &mut self.walkers[first..];
        let shares = share_out(waiting.len(), profile.full_job, plan, executor);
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
            jobs.push(WalkJob { kernel, plan, input, output: JobOutput::default() });
            first += count;
        }
        match jobs.as_mut_slice() {
            [only] => only.run(),
            many => executor
                .execute(&mut Vec::from_iter(many.iter_mut().map(|job| job as &mut dyn Job))),
        }

        for WalkJob { output, .. } in jobs {
            self.moves += plan.sweeps * (output.tallies.len() * profile.particles) as u64;
            self.round.add(plan, output);
        }
        (first == self.walkers.len()).then(|| mem::take(&mut self.round))
    }
}

/// The most walkers for each job of the next batch. They are handed out in groups of `group`.
fn share_out(
    walkers: usize,
    group: usize,
    plan: &RoundPlan,
    executor: &dyn Executor,
) -> Vec<usize> {
    let groups = walkers.div_ceil(group);
    // Loading a pack and unloading it take about a sweep each, which counts in a DMC step.
    let group_cost = plan.cost * (plan.sweeps + 2) as f64 * group as f64;
    let most_jobs = |groups: usize| {
        let worthwhile = (group_cost * groups as f64 / SHORTEST_JOB) as usize;
        groups.min(worthwhile).max(1)
    };
    let threads = executor.width().clamp(1, most_jobs(groups));
    // One thread waits for no other, so it loses nothing by short batches.
    let longest = if threads == 1 { LONGEST_BATCH / 6.0 } else { LONGEST_BATCH };
    // Batches of equal size, in which every thread gets as many groups.
    let batches = groups.div_ceil(threads * ((longest / group_cost) as usize).clamp(1, groups));
    let batch = groups.div_ceil(batches).next_multiple_of(threads).min(groups);
    let turns = if threads > 1 && executor.balances_load() { MOST_TURNS } else { 1 };
    let jobs = threads * (most_jobs(batch) / threads).clamp(1, turns);
    // Where threads take turns, the jobs shrink, so that the last ones keep nobody waiting long.
    let weight = |job: usize| if jobs > threads { jobs - 1 - job } else { 1 };
    let (mut spare, mut weights) = (batch - jobs, (0..jobs).map(weight).sum::<usize>());
    let share = |job| {
        let extra = (spare * weight(job)).div_ceil(weights.max(1));
        (spare, weights) = (spare - extra, weights - weight(job));
        (1 + extra) * group
    };
    (0..jobs).map(share).collect()
}

struct WalkJob<'a> {
    kernel: &'a dyn Kernel,
    plan: &'a RoundPlan,
    input: JobInput<'a>,
    output: JobOutput,
}

impl Job for WalkJob<'_> {
    fn run(&mut self) {
        let JobInput { walkers, first, histograms } = &mut self.input;
        let input = JobInput { walkers, first: *first, histograms: histograms.as_deref_mut() };
        self.output = self.kernel.walk(self.plan, input);
    }

    fn save(&self) -> Vec<u8> {
        encode(&(&*self.input.walkers, self.input.histograms.as_deref(), &self.output))
    }

    fn restore(&mut self, saved: &[u8]) -> Result<(), Error> {
        let (walkers, histograms, output): (Vec<Walker>, Option<Histograms>, _) = decode(saved)?;
        if walkers.len() != self.input.walkers.len() {
            return Err(Error::Checkpoint);
        }
        self.input.walkers.iter_mut().zip(walkers).for_each(|(own, saved)| *own = saved);
        if let (Some(own), Some(saved)) = (&mut self.input.histograms, histograms) {
            **own = saved;
        }
        self.output = output;
        Ok(())
    }
}
