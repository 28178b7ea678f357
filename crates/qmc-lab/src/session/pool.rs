//! Runs the core's jobs on rayon's threads, and keeps count of the threads that took part.

use qmc_core::{Executor, Job};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::time::Duration;
use web_time::Instant;

/// How long a thread without work stays awake. Waking one can take as long as a whole batch.
const PATIENCE: Duration = Duration::from_millis(2);

/// Some of the pool's threads: all for a single run, a share for each running point of a scan.
pub(super) struct PoolShare<'a> {
    /// It never runs more jobs at a time, however many threads are idle: each takes memory.
    width: usize,
    used: &'a ThreadsUsed,
    busiest: AtomicUsize,
}

impl<'a> PoolShare<'a> {
    pub fn new(width: usize, used: &'a ThreadsUsed) -> Self {
        Self { width, used, busiest: AtomicUsize::new(1) }
    }

    /// The most threads that have worked on one batch.
    pub fn threads_used(&self) -> usize {
        self.busiest.load(Relaxed)
    }
}

impl Executor for PoolShare<'_> {
    fn width(&self) -> usize {
        self.width
    }

    fn balances_load(&self) -> bool {
        true
    }

    fn execute(&self, jobs: &mut [&mut dyn Job]) {
        let threads = self.width.min(jobs.len());
        let (unfinished, working) = (AtomicUsize::new(jobs.len()), AtomicUsize::new(0));
        let waiting = Mutex::new(jobs.iter_mut());
        let next = || waiting.lock().expect("nothing panics while it holds the lock").next();
        // Each call goes on until no job waits, so the calls that get any are on different threads.
        let take_jobs = || {
            let mut has_worked = false;
            while let Some(job) = next() {
                job.run();
                unfinished.fetch_sub(1, Relaxed);
                has_worked = true;
            }
            if has_worked {
                self.used.add_this_thread();
                working.fetch_add(1, Relaxed);
            }
        };
        rayon::scope(|scope| {
            (1..threads).for_each(|_| scope.spawn(|_| take_jobs()));
            take_jobs();
            help_until(|| unfinished.load(Relaxed) == 0);
        });
        self.busiest.fetch_max(working.into_inner(), Relaxed);
    }
}

/// Computes inside the pool, while `threads` in all stay awake for the jobs.
pub(super) fn with_threads_awake(threads: usize, compute: impl FnOnce() + Send) {
    let is_done = AtomicBool::new(false);
    rayon::scope(|scope| {
        let (leader, is_done) = (rayon::current_thread_index(), &is_done);
        for _ in 1..threads {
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
    pub used: &'a ThreadsUsed,
}

impl Executor for Counted<'_> {
    fn width(&self) -> usize {
        self.executor.width()
    }

    fn execute(&self, jobs: &mut [&mut dyn Job]) {
        self.used.0.iter().take(jobs.len()).for_each(|entry| entry.store(true, Relaxed));
        self.executor.execute(jobs);
    }
}

/// Which of the pool's threads have done work.
#[derive(Default)]
pub(super) struct ThreadsUsed(Vec<AtomicBool>);

impl ThreadsUsed {
    pub fn make_room(&mut self, threads: usize) {
        self.0.resize_with(threads, AtomicBool::default);
    }

    pub fn add_this_thread(&self) {
        if let Some(entry) = rayon::current_thread_index().and_then(|index| self.0.get(index)) {
            entry.store(true, Relaxed);
        }
    }

    /// At least one, since work too small to share stays on the calling thread.
    pub fn count(&self) -> usize {
        self.0.iter().filter(|entry| entry.load(Relaxed)).count().max(1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Notes how many jobs run beside it.
    struct Lingering<'a> {
        running: &'a AtomicUsize,
        at_once: usize,
    }

    impl Job for Lingering<'_> {
        fn run(&mut self) {
            self.at_once = self.running.fetch_add(1, Relaxed) + 1;
            std::thread::sleep(Duration::from_millis(5));
            self.running.fetch_sub(1, Relaxed);
        }

        fn save(&self) -> Vec<u8> {
            unreachable!("threads share their memory")
        }

        fn restore(&mut self, _: &[u8]) -> Result<(), qmc_core::Error> {
            unreachable!("threads share their memory")
        }
    }

    #[test]
    fn a_share_keeps_to_its_width_in_a_wider_pool() {
        let (running, used) = (AtomicUsize::new(0), ThreadsUsed::default());
        let mut jobs = [(); 12].map(|()| Lingering { running: &running, at_once: 0 });
        let share = PoolShare::new(3, &used);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(8).build().unwrap();
        pool.install(|| share.execute(&mut jobs.each_mut().map(|job| job as &mut dyn Job)));
        assert!(share.threads_used() <= 3);
        assert!(jobs.iter().all(|job| (1..=share.threads_used()).contains(&job.at_once)));
    }
}
