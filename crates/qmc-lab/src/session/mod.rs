//! Carries out a link in slices, with snapshots and checkpoints between them.

mod checkpoint;
mod describe;
mod fingerprint;
mod fit;
mod pool;
mod run;
mod scan;
mod summarize;

pub use checkpoint::CheckpointError;

use crate::link::{Link, LinkError};
use crate::report::{ENGINE, Outcome};
use checkpoint::Checkpoint;
use pool::{Counted, Crew, Roster};
use qmc_core::Executor;
use run::Run;
use scan::Scan;
use std::time::Duration;
use web_time::Instant;

/// Why a session cannot start. Once started it cannot fail: trouble becomes a warning.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum RunError {
    /// The link is not valid.
    #[error(transparent)]
    Link(#[from] LinkError),
    /// The checkpoint cannot be resumed.
    #[error(transparent)]
    Checkpoint(#[from] CheckpointError),
}

/// Runs a query string or a URL to its end, on the current rayon pool.
pub fn run(link: &str) -> Result<Outcome, RunError> {
    let mut session = Session::new(&Link::parse(link)?)?;
    session.advance(Duration::MAX);
    Ok(session.outcome())
}

/// A run or a scan in progress.
///
/// Its result depends on the link alone: not on the threads, on how it is sliced, or on whether it
/// went through a checkpoint.
///
/// ```
/// use qmc_lab::{Link, Session};
/// use std::time::Duration;
///
/// let link = Link::parse("system=hydrogen&kappa=1.2&walkers=16&steps=2000")?;
/// let mut session = Session::new(&link)?;
/// session.advance(Duration::ZERO);
///
/// let mut resumed = Session::resume(&session.checkpoint())?;
/// while !resumed.is_finished() {
///     resumed.advance(Duration::from_millis(50));
/// }
/// let unbroken = qmc_lab::run(&link.to_string())?;
/// assert_eq!(resumed.outcome().fingerprint(), unbroken.fingerprint());
/// # Ok::<(), qmc_lab::RunError>(())
/// ```
pub struct Session {
    link: Link,
    work: Work,
    progress: f64,
    seconds: f64,
    threads: usize,
    roster: Roster,
}

enum Work {
    Run(Box<Run>),
    Scan(Box<Scan>),
}

impl Session {
    /// Prepares the link's run or scan.
    pub fn new(link: &Link) -> Result<Self, RunError> {
        let work = if link.is_scan() {
            Work::Scan(Box::new(Scan::new(link.clone())))
        } else {
            Work::Run(Box::new(Run::new(link.clone())?))
        };
        Ok(Self::with(link.clone(), work, 0.0))
    }

    /// Continues from the bytes of [`Session::checkpoint`].
    pub fn resume(checkpoint: &[u8]) -> Result<Self, RunError> {
        let Checkpoint { link, seconds, state, .. } = Checkpoint::open(checkpoint)?;
        let link = Link::parse(&link)?;
        let work = if link.is_scan() {
            Work::Scan(Box::new(Scan::restore(link.clone(), &state)?))
        } else {
            Work::Run(Box::new(Run::restore(link.clone(), &state)?))
        };
        Ok(Self::with(link, work, seconds))
    }

    fn with(link: Link, work: Work, seconds: f64) -> Self {
        let roster = Roster::default();
        let mut session = Self { link, work, progress: 0.0, seconds, threads: 1, roster };
        session.note_progress();
        session
    }

    /// The link being carried out.
    pub fn link(&self) -> &Link {
        &self.link
    }

    /// Computes on the current rayon pool until `budget` has passed or the work is done. The last
    /// batch, of some milliseconds, may overrun it; a budget of zero gives one batch.
    pub fn advance(&mut self, budget: Duration) {
        let start = Instant::now();
        let is_due = || start.elapsed() >= budget;
        self.threads = rayon::current_num_threads();
        self.roster.make_room(self.threads);
        let crew = Crew { width: self.threads, roster: &self.roster };
        match &mut self.work {
            Work::Run(run) if crew.width == 1 => run.advance(&crew, &is_due),
            Work::Run(run) => pool::with_threads_awake(|| run.advance(&crew, &is_due)),
            Work::Scan(scan) => scan.advance(&crew, &is_due),
        }
        self.seconds += start.elapsed().as_secs_f64();
        self.note_progress();
    }

    /// Computes a fixed number of batches on another executor. Processes that each hold this
    /// session and make the same calls stay in step, which a budget of time cannot promise.
    ///
    /// A scan is shared by its points instead, with [`Session::take_share`]: here it advances on
    /// the current rayon pool.
    #[doc(hidden)]
    pub fn advance_on(&mut self, executor: &dyn Executor, batches: u32) {
        let Work::Run(run) = &mut self.work else {
            return (0..batches).for_each(|_| self.advance(Duration::ZERO));
        };
        let start = Instant::now();
        self.threads = executor.width();
        self.roster.make_room(self.threads);
        let counted = Counted { executor, roster: &self.roster };
        (0..batches).for_each(|_| run.advance(&counted, &|| true));
        self.seconds += start.elapsed().as_secs_f64();
        self.note_progress();
    }

    /// Leaves this session every `ranks`-th point of its scan, starting from `rank`. It finishes
    /// once the others have come in through [`Session::import_points`]. A single run is unchanged.
    #[doc(hidden)]
    pub fn take_share(&mut self, rank: usize, ranks: usize) {
        if let Work::Scan(scan) = &mut self.work {
            scan.retain(|index| index % ranks.max(1) == rank);
        }
    }

    /// The points of the scan that were finished here since the last call.
    #[doc(hidden)]
    pub fn export_points(&mut self) -> Vec<u8> {
        match &mut self.work {
            Work::Scan(scan) => scan.export_points(),
            Work::Run(_) => Vec::new(),
        }
    }

    /// Takes in what a session of the same link exported, itself included.
    #[doc(hidden)]
    pub fn import_points(&mut self, points: &[u8]) -> Result<(), RunError> {
        if let Work::Scan(scan) = &mut self.work {
            scan.import_points(points)?;
        }
        self.note_progress();
        Ok(())
    }

    /// Whether the result is final.
    pub fn is_finished(&self) -> bool {
        match &self.work {
            Work::Run(run) => run.is_finished(),
            Work::Scan(scan) => scan.is_finished(),
        }
    }

    /// The share of the work that is done. It rises from 0 to 1, about evenly in time.
    pub fn progress(&self) -> f64 {
        self.progress
    }

    /// The wall time spent computing, before a checkpoint included.
    pub fn seconds(&self) -> f64 {
        self.seconds
    }

    /// The result so far. Its size does not grow with the length of the run.
    pub fn outcome(&self) -> Outcome {
        let used = (self.seconds, self.threads, self.roster.count());
        match &self.work {
            Work::Run(run) => {
                let mut report = run.report();
                (report.seconds, report.threads, report.threads_used) = used;
                Outcome::Run(Box::new(report))
            }
            Work::Scan(scan) => {
                let mut report = scan.report();
                (report.seconds, report.threads, report.threads_used) = used;
                Outcome::Scan(Box::new(report))
            }
        }
    }

    /// Everything that [`Session::resume`] needs, with a format version and a checksum.
    pub fn checkpoint(&self) -> Vec<u8> {
        let state = match &self.work {
            Work::Run(run) => run.save(),
            Work::Scan(scan) => scan.save(),
        };
        Checkpoint { engine: ENGINE, link: self.link.to_string(), seconds: self.seconds, state }
            .seal()
    }

    /// The estimate of the remaining work can grow, but a progress bar should not shrink.
    fn note_progress(&mut self) {
        let estimate = match &self.work {
            _ if self.is_finished() => 1.0,
            Work::Run(run) => run.progress(),
            Work::Scan(scan) => scan.progress(),
        };
        self.progress = self.progress.max(estimate);
    }
}
