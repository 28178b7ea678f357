//! Schedules the runs of a scan: side by side while there are enough, within a bound on memory.

use super::checkpoint::{CheckpointError, decode, encode};
use super::pool::Crew;
use super::run::{Run, moves_per_sweep, planned_moves};
use super::summarize::point_report;
use crate::known::Hamiltonian;
use crate::link::{Link, LinkError, MAX_MEMORY, Method};
use crate::report::{Outcome, Report};
use rayon::prelude::*;
use std::collections::{BTreeMap, VecDeque};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard};
use web_time::Instant;

/// A run's report, or why it has none.
pub(super) type Entry = Result<Report, String>;

/// Entries by index with their reports as JSON, for a checkpoint or another process.
type Exported = Vec<(usize, Result<String, String>)>;

/// Its runs are numbered: the points in order, then the free optimum if there is one.
pub(super) struct Scan {
    pub link: Link,
    /// The Hamiltonian, if all points share one.
    pub hamiltonian: Option<Hamiltonian>,
    plans: Vec<Plan>,
    running: Vec<Task>,
    board: Mutex<Board>,
}

/// What a run will take.
#[derive(Clone, Copy, Default)]
struct Plan {
    memory: u64,
    /// In proportion to its time, roughly.
    cost: f64,
}

struct Task {
    index: usize,
    run: Run,
    seconds: f64,
    threads: usize,
}

/// What the threads share.
#[derive(Default)]
struct Board {
    waiting: VecDeque<usize>,
    memory_in_use: u64,
    entries: BTreeMap<usize, Entry>,
    unexported: Vec<usize>,
}

impl Scan {
    pub fn new(link: Link) -> Self {
        let count = link.point_count() + usize::from(link.free_optimum().is_some());
        let mut hamiltonian = Some(Hamiltonian::of(&link.system()));
        let plans = (0..count).map(|index| {
            let Ok(point) = link_of(&link, index) else { return Plan::default() };
            hamiltonian.take_if(|shared| *shared != Hamiltonian::of(&point.system()));
            Plan { memory: point.memory(), cost: cost(&point) }
        });
        let plans = plans.collect();
        let board = Mutex::new(Board { waiting: (0..count).collect(), ..Board::default() });
        Self { link, hamiltonian, plans, running: Vec::new(), board }
    }

    /// Computes one batch of each running point, and more until `is_due`.
    pub fn advance(&mut self, crew: &Crew, is_due: &(dyn Fn() -> bool + Sync)) {
        loop {
            while self.running.len() < crew.width {
                let Some(task) = self.start_next() else { break };
                self.running.push(task);
            }
            if self.running.is_empty() {
                return;
            }
            self.advance_side_by_side(crew, is_due);
            if is_due() {
                return;
            }
        }
    }

    /// Divides the crew among the running points, until `is_due` or some of it falls idle.
    fn advance_side_by_side(&mut self, crew: &Crew, is_due: &(dyn Fn() -> bool + Sync)) {
        let count = self.running.len().min(crew.width);
        let mut tasks: Vec<_> = self.running.drain(..count).map(Some).collect();
        let share = Crew { width: crew.width.div_ceil(count), roster: crew.roster };
        let some_are_idle = AtomicBool::new(false);
        let should_stop = || some_are_idle.load(Relaxed) || is_due();
        tasks.par_iter_mut().for_each(|slot| {
            crew.roster.sign();
            while let Some(task) = slot {
                let start = Instant::now();
                task.run.advance(&share, &should_stop);
                task.seconds += start.elapsed().as_secs_f64();
                task.threads = task.threads.max(share.width);
                if let Some(finished) = slot.take_if(|task| task.run.is_finished()) {
                    self.finish(finished);
                    *slot = self.start_next();
                }
                some_are_idle.fetch_or(slot.is_none(), Relaxed);
                if should_stop() {
                    break;
                }
            }
        });
        self.running.splice(0..0, tasks.into_iter().flatten());
    }

    /// The next waiting run, if it fits in memory beside the others.
    fn start_next(&self) -> Option<Task> {
        loop {
            let index = {
                let mut board = self.board();
                let total = board.memory_in_use + self.plans[*board.waiting.front()?].memory;
                if board.memory_in_use > 0 && total > MAX_MEMORY {
                    return None;
                }
                board.memory_in_use = total;
                board.waiting.pop_front()?
            };
            match link_of(&self.link, index).and_then(Run::new) {
                Ok(run) => return Some(Task { index, run, seconds: 0.0, threads: 1 }),
                Err(error) => self.record(index, Err(error.to_string())),
            }
        }
    }

    fn finish(&self, Task { index, run, seconds, threads }: Task) {
        let mut report = point_report(&self.link, index, &run);
        (report.seconds, report.threads, report.threads_used) = (seconds, threads, threads);
        drop(run);
        self.record(index, Ok(report));
    }

    fn record(&self, index: usize, entry: Entry) {
        let mut board = self.board();
        board.memory_in_use -= self.plans[index].memory;
        board.entries.insert(index, entry);
        board.unexported.push(index);
    }

    fn board(&self) -> MutexGuard<'_, Board> {
        self.board.lock().expect("nothing panics while it holds the lock")
    }

    pub fn entries(&self) -> BTreeMap<usize, Entry> {
        self.board().entries.clone()
    }

    pub fn is_finished(&self) -> bool {
        self.board().entries.len() == self.plans.len()
    }

    pub fn progress(&self) -> f64 {
        let cost = |index: usize| self.plans[index].cost;
        let finished: f64 = self.board().entries.keys().copied().map(cost).sum();
        let begun: f64 =
            self.running.iter().map(|task| cost(task.index) * task.run.progress()).sum();
        ((finished + begun) / (0..self.plans.len()).map(cost).sum::<f64>().max(1.0)).min(1.0)
    }

    /// Gives up the runs, waiting or begun, whose index is not to be kept.
    pub fn retain(&mut self, keep: impl Fn(usize) -> bool) {
        self.running.retain(|task| keep(task.index));
        let mut board = self.board();
        board.waiting.retain(|&index| keep(index));
        board.memory_in_use = self.running.iter().map(|task| self.plans[task.index].memory).sum();
    }

    pub fn export_points(&mut self) -> Vec<u8> {
        let indices = std::mem::take(&mut self.board().unexported);
        self.export(&indices)
    }

    fn export(&self, indices: &[usize]) -> Vec<u8> {
        let board = self.board();
        let as_json = |report: Report| Outcome::Run(Box::new(report)).to_json();
        let exported =
            indices.iter().map(|&index| (index, board.entries[&index].clone().map(as_json)));
        encode(&exported.collect::<Exported>())
    }

    pub fn import_points(&mut self, bytes: &[u8]) -> Result<(), CheckpointError> {
        let mut known = vec![false; self.plans.len()];
        let mut entries = Vec::new();
        for (index, entry) in decode::<Exported>(bytes)? {
            *known.get_mut(index).ok_or(CheckpointError::Damaged)? = true;
            entries.push(match entry.map(|json| Outcome::from_json(&json)) {
                Ok(Ok(Outcome::Run(report))) => (index, Ok(*report)),
                Ok(_) => return Err(CheckpointError::Damaged),
                Err(cause) => (index, Err(cause)),
            });
        }
        self.board().entries.extend(entries);
        self.retain(|index| !known[index]);
        Ok(())
    }

    pub fn save(&self) -> Vec<u8> {
        let finished: Vec<usize> = self.board().entries.keys().copied().collect();
        let running = self.running.iter().map(|task| (task.index, task.seconds, task.run.save()));
        encode(&(self.export(&finished), running.collect::<Vec<_>>()))
    }

    pub fn restore(link: Link, bytes: &[u8]) -> Result<Self, CheckpointError> {
        type SavedTask = (usize, f64, Vec<u8>);
        let (finished, running): (Vec<u8>, Vec<SavedTask>) = decode(bytes)?;
        let mut scan = Self::new(link);
        scan.import_points(&finished)?;
        for (index, seconds, state) in running {
            let place = scan.board().waiting.iter().position(|&waiting| waiting == index);
            scan.board().waiting.remove(place.ok_or(CheckpointError::Damaged)?);
            scan.board().memory_in_use += scan.plans[index].memory;
            let point = link_of(&scan.link, index).map_err(|_| CheckpointError::Damaged)?;
            scan.running.push(Task {
                index,
                run: Run::restore(point, &state)?,
                seconds,
                threads: 1,
            });
        }
        Ok(scan)
    }
}

fn link_of(scan: &Link, index: usize) -> Result<Link, LinkError> {
    let optimum = (index == scan.point_count()).then(|| scan.free_optimum()).flatten();
    optimum.map_or_else(|| scan.point(index), Ok)
}

/// A move takes a fixed time, and a time for each other particle.
fn cost(point: &Link) -> f64 {
    let partners = if point.method() == Method::Pimc { 0.0 } else { moves_per_sweep(point) };
    planned_moves(point) * (6.0 + partners)
}
