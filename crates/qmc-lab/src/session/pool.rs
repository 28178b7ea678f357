//! Runs the core's jobs on rayon's threads, and keeps count of the threads that took part.

use qmc_core::{Executor, Job};
use rayon::prelude::*;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// The [`Executor`] on the current rayon pool.
#[derive(Clone, Copy, Debug, Default)]
pub struct Pool;

impl Executor for Pool {
    fn width(&self) -> usize {
        rayon::current_num_threads()
    }

    fn execute(&self, jobs: &mut [&mut dyn Job]) {
        Crew { width: self.width(), roster: &Roster::default() }.execute(jobs);
    }
}

/// Some of the pool's threads: all for a single run, a share for each running point of a scan.
pub(super) struct Crew<'a> {
    pub width: usize,
    pub roster: &'a Roster,
}

impl Executor for Crew<'_> {
    fn width(&self) -> usize {
        self.width
    }

    fn execute(&self, jobs: &mut [&mut dyn Job]) {
        let run = |job: &mut &mut dyn Job| {
            self.roster.sign();
            job.run();
        };
        match jobs {
            [only] => run(only),
            _ => jobs.par_iter_mut().for_each(run),
        }
    }
}

/// A foreign executor, whose threads are known only by the jobs that it is handed at once.
pub(super) struct Counted<'a> {
    pub executor: &'a dyn Executor,
    pub roster: &'a Roster,
}

impl Executor for Counted<'_> {
    fn width(&self) -> usize {
        self.executor.width()
    }

    fn execute(&self, jobs: &mut [&mut dyn Job]) {
        self.roster.0.iter().take(jobs.len()).for_each(|entry| entry.store(true, Relaxed));
        self.executor.execute(jobs);
    }
}

/// Which of the pool's threads have done work.
#[derive(Default)]
pub(super) struct Roster(Vec<AtomicBool>);

impl Roster {
    pub fn make_room(&mut self, threads: usize) {
        self.0.resize_with(threads, AtomicBool::default);
    }

    pub fn sign(&self) {
        if let Some(entry) = rayon::current_thread_index().and_then(|index| self.0.get(index)) {
            entry.store(true, Relaxed);
        }
    }

    /// At least one, since work too small to share stays on the calling thread.
    pub fn count(&self) -> usize {
        self.0.iter().filter(|entry| entry.load(Relaxed)).count().max(1)
    }
}
