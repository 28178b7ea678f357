//! Schedules the runs of a scan: side by side while there are enough, within a bound on memory.

mod saving;
mod task;
#[cfg(test)]
mod tests;

use super::memory::MemoryNeed;
use super::point::{keeps_curves, point_report};
use super::pool::{PoolShare, ThreadsUsed};
use super::run::Run;
use crate::link::Link;
use crate::report::{Outcome, Reference, Report};
use crate::table::run_nanoseconds;
use rayon::prelude::*;
use std::collections::{BTreeMap, VecDeque};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, OnceLock};
use task::{Effort, Parked, Task};
use web_time::Instant;

/// A run's report, or why it has none.
pub(super) type PointResult = Result<Report, String>;

/// Its runs are numbered as by [`Link::run_of_scan`].
pub(super) struct Scan {
    pub link: Link,
    /// The ground-state energy, if all points share one.
    pub reference: Option<Reference>,
    /// Each is made when it is first needed, so that a large scan starts at once.
    plans: Vec<OnceLock<MemoryPlan>>,
    /// Each run's time, by the core's cost model.
    costs: Vec<f64>,
    running: Vec<Task>,
    queue: Mutex<Queue>,
}

/// The memory that a run will take.
#[derive(Clone, Copy, Default)]
struct MemoryPlan {
    need: MemoryNeed,
    /// The bytes of its entry.
    kept: u64,
}

/// What the threads share.
#[derive(Default)]
struct Queue {
    waiting: VecDeque<usize>,
    /// For each run that is begun, but waits or is another rank's: its state.
    parked: Vec<Option<Parked>>,
    entries: BTreeMap<usize, PointResult>,
    unexported: Vec<usize>,
    /// The bytes of the running tasks, and of the entries.
    reserved: u64,
    kept: u64,
}

impl Scan {
    pub fn new(link: Link) -> Self {
        let mut costs = link.costs.clone();
        costs.extend(link.free_optimum().map(|optimum| run_nanoseconds(optimum.values())));
        let count = costs.len();
        let plans = vec![OnceLock::new(); count];
        let (waiting, parked) = ((0..count).collect(), (0..count).map(|_| None).collect());
        let queue = Mutex::new(Queue { waiting, parked, ..Queue::default() });
        Self { reference: shared_reference(&link), link, plans, costs, running: Vec::new(), queue }
    }

    fn plan(&self, index: usize) -> &MemoryPlan {
        self.plans[index].get_or_init(|| {
            let Ok(point) = self.link.run_of_scan(index) else { return MemoryPlan::default() };
            let need = MemoryNeed::of(&point);
            MemoryPlan { need, kept: need.as_point(keeps_curves(&self.link, index)) }
        })
    }

    /// Computes one batch of each running point, and more until `is_due`, within `room` bytes.
    pub fn advance(
        &mut self,
        threads: usize,
        room: u64,
        used: &ThreadsUsed,
        is_due: &(dyn Fn() -> bool + Sync),
    ) {
        loop {
            while self.running.len() < threads {
                let Some(task) = self.start_next(room) else { break };
                self.running.push(task);
            }
            if self.running.is_empty() {
                return;
            }
            self.advance_side_by_side(threads, room, used, is_due);
            if is_due() {
                return;
            }
        }
    }

    /// Divides the threads among the running points, until `is_due` or some of them fall idle.
    fn advance_side_by_side(
        &mut self,
        threads: usize,
        room: u64,
        used: &ThreadsUsed,
        is_due: &(dyn Fn() -> bool + Sync),
    ) {
        let count = self.running.len().min(threads);
        let mut tasks: Vec<_> = self.running.drain(..count).map(Some).collect();
        let some_are_idle = AtomicBool::new(false);
        let should_stop = || some_are_idle.load(Relaxed) || is_due();
        tasks.par_iter_mut().for_each(|slot| {
            used.add_this_thread();
            while let Some(task) = slot {
                let share = PoolShare::new(self.widen(task, threads.div_ceil(count), room), used);
                let start = Instant::now();
                task.run.advance(&share, &should_stop);
                task.effort.seconds += start.elapsed().as_secs_f64();
                task.effort.threads_used = task.effort.threads_used.max(share.threads_used());
                if let Some(finished) = slot.take_if(|task| task.run.is_finished()) {
                    self.finish(finished);
                    *slot = self.start_next(room);
                }
                some_are_idle.fetch_or(slot.is_none(), Relaxed);
                if should_stop() {
                    break;
                }
            }
        });
        self.running.splice(0..0, tasks.into_iter().flatten());
    }

    /// How many of the `wanted` threads a task has memory for, which is then reserved.
    fn widen(&self, task: &mut Task, wanted: usize, room: u64) -> usize {
        let (need, threads) = (self.plan(task.index).need, &mut task.effort.threads);
        let mut queue = self.queue();
        let others = queue.reserved - need.on(*threads);
        let affordable = need.affordable(wanted, room.saturating_sub(others + queue.kept));
        *threads = affordable.max(*threads);
        queue.reserved = others + need.on(*threads);
        wanted.min(*threads)
    }

    /// The next waiting run, if it fits in memory beside the others.
    fn start_next(&self, room: u64) -> Option<Task> {
        loop {
            let mut queue = self.queue();
            let index = *queue.waiting.front()?;
            let effort = queue.parked[index].as_ref().map_or(Effort::NONE, |parked| parked.effort);
            if !queue.reserve(self.plan(index).need.on(effort.threads), room) {
                return None;
            }
            queue.waiting.pop_front();
            let parked = queue.parked[index].take();
            drop(queue);
            let run = self.link.run_of_scan(index).and_then(|point| match parked {
                Some(Parked { state, .. }) => Ok(Run::restore(point, &state)
                    .expect("this program saved it, from a run of this link")),
                None => Run::new(point),
            });
            match run {
                Ok(run) => return Some(Task { index, run, effort }),
                Err(error) => self.record(index, effort, Err(error.to_string())),
            }
        }
    }

    fn finish(&self, Task { index, run, effort }: Task) {
        let mut report = point_report(&self.link, index, &run);
        let Effort { seconds, threads, threads_used } = effort;
        (report.seconds, report.threads, report.threads_used) = (seconds, threads, threads_used);
        drop(run);
        self.record(index, effort, Ok(report));
    }

    fn record(&self, index: usize, effort: Effort, entry: PointResult) {
        let mut queue = self.queue();
        queue.reserved -= self.plan(index).need.on(effort.threads);
        queue.enter(index, entry, self.plan(index));
        queue.unexported.push(index);
    }

    fn queue(&self) -> MutexGuard<'_, Queue> {
        self.queue.lock().expect("nothing panics while it holds the lock")
    }

    pub fn entries(&self) -> BTreeMap<usize, PointResult> {
        self.queue().entries.clone()
    }

    /// Lends the points to a report for `read` to see, since copying thousands would hold up a
    /// pause. Returns the report without them.
    pub fn lend_points(&self, read: impl FnOnce(&Outcome)) -> Outcome {
        let mut queue = self.queue();
        let is_point = |&index: &usize, entry: &mut PointResult| {
            entry.is_ok() && index < self.link.point_count()
        };
        let mut entries: BTreeMap<_, _> = queue.entries.extract_if(.., is_point).collect();
        let lent: Vec<usize> = entries.keys().copied().collect();
        entries.extend(queue.entries.clone());
        let mut outcome = Outcome::Scan(Box::new(self.report_on(entries)));
        read(&outcome);
        if let Outcome::Scan(report) = &mut outcome {
            queue.entries.extend(lent.into_iter().zip(report.points.drain(..).map(Ok)));
        }
        outcome
    }

    pub fn run_count(&self) -> usize {
        self.plans.len()
    }

    pub fn is_finished(&self) -> bool {
        self.queue().entries.len() == self.run_count()
    }

    pub fn progress(&self) -> f64 {
        let (queue, cost) = (self.queue(), |index: usize| self.costs[index]);
        let finished = queue.entries.keys().map(|&index| (index, 1.0));
        let running = self.running.iter().map(|task| (task.index, task.run.progress()));
        let parked = queue.parked.iter().flatten().map(|parked| (parked.index, parked.progress));
        let shares = finished.chain(running).chain(parked);
        let done: f64 = shares.map(|(index, share)| cost(index) * share).sum();
        (done / self.costs.iter().sum::<f64>().max(1.0)).min(1.0)
    }

    /// The most bytes that it takes on so many threads.
    pub fn memory(&self, threads: usize, room: u64) -> u64 {
        let plans = || (0..self.plans.len()).map(|index| self.plan(index));
        let kept: u64 = plans().map(|plan| plan.kept).sum();
        let largest = |width| plans().map(|plan| plan.need.on(width)).max().unwrap_or(0);
        let side_by_side = self.plans.len().min(threads) as u64 * largest(threads);
        // One run at a time goes ahead even where there is no room.
        (kept + side_by_side).min(room.max(kept + largest(1)))
    }

    /// Leaves the runs whose index is not to be kept to others, and parks those that are running.
    pub fn retain(&mut self, keep: &dyn Fn(usize) -> bool) {
        let left: Vec<_> = self.running.extract_if(.., |task| !keep(task.index)).collect();
        let mut queue = self.queue();
        queue.waiting.retain(|&index| keep(index));
        for task in left {
            queue.reserved -= self.plan(task.index).need.on(task.effort.threads);
            queue.park(Parked::of(&task));
        }
    }
}

impl Queue {
    /// Whether there is room for one more run. There always is for the first.
    fn reserve(&mut self, bytes: u64, room: u64) -> bool {
        let fits = self.reserved == 0 || self.kept + self.reserved + bytes <= room;
        self.reserved += if fits { bytes } else { 0 };
        fits
    }

    fn enter(&mut self, index: usize, entry: PointResult, plan: &MemoryPlan) {
        self.parked[index] = None;
        if self.entries.insert(index, entry).is_none() {
            self.kept += plan.kept;
        }
    }

    fn park(&mut self, parked: Parked) {
        let index = parked.index;
        if !self.entries.contains_key(&index) {
            self.parked[index] = Some(parked);
        }
    }
}

fn shared_reference(scan: &Link) -> Option<Reference> {
    let first = scan.known().reference?;
    let is_alike = |point: Link| {
        point.system().about().name == scan.system().about().name
            && point.known().reference.as_ref() == Some(&first)
    };
    scan.point_of_each_system().all(is_alike).then_some(first)
}
