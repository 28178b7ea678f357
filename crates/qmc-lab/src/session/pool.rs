//! Runs the core's jobs on rayon's threads, and keeps count of the threads that took part.

use qmc_core::{Executor, Job};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::time::Duration;
use web_time::Instant;

/// How long a thread without work stays awake. Waking one can take as long as a whole batch.
const PATIENCE: Duration = Duration::from_millis(2);

/// Some of the pool's threads: all for a single run, a share for each running point of a scan.
pub(super) struct Crew<'a> {
    pub width: usize,
    pub roster: &'a Roster,
}

impl Executor for Crew<'_> {
    fn width(&self) -> usize {
        self.width
    }

    fn balances_load(&self) -> bool {
        true
    }

    fn execute(&self, jobs: &mut [&mut dyn Job]) {
        let unfinished = AtomicUsize::new(jobs.len());
        rayon::scope_fifo(|scope| {
            for job in jobs {
                scope.spawn_fifo(|_| {
                    self.roster.sign();
                    job.run();
                    unfinished.fetch_sub(1, Relaxed);
                });
            }
            help_until(|| unfinished.load(Relaxed) == 0);
        });
    }
}

/// Computes inside the pool, while its other threads stay awake for the jobs.
pub(super) fn with_threads_awake(compute: impl FnOnce() + Send) {
    let is_done = AtomicBool::new(false);
    rayon::scope(|scope| {
        let (leader, is_done) = (rayon::current_thread_index(), &is_done);
        for _ in 1..rayon::current_num_threads() {
            scope.spawn(move |_| {
                help_until(|| is_done.load(Relaxed) || rayon::current_thread_index() == leader);
            });
        }
        compute();
        is_done.store(true, Relaxed);
    });
}

/// Takes on the pool's jobs until `is_done`, or until there have been none for a while.
fn help_until(is_done: impl Fn() -> bool) {
    let mut last_job = Instant::now();
    while !is_done() && last_job.elapsed() < PATIENCE {
        match rayon::yield_now() {
            Some(rayon::Yield::Executed) => last_job = Instant::now(),
            _ => std::thread::yield_now(),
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
