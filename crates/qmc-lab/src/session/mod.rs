//! Carries out a link a little at a time, with snapshots and checkpoints in between.

mod binding;
mod checkpoint;
mod cross_section;
mod describe;
mod differences;
mod diffusion;
mod fingerprint;
mod memory;
mod minimum;
mod paths;
mod point;
mod polynomial;
mod pool;
mod run;
mod scan;
mod sharing;
mod snapshot;
mod summarize;

pub use checkpoint::CheckpointError;

use crate::import::upgrade_checkpoint;
use crate::link::{Link, LinkError};
use crate::report::Outcome;
use memory::MemoryNeed;
use pool::{PoolShare, ThreadsUsed};
use qmc_core::saving::{self, Sink};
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
/// Its result depends on the link alone: not on the threads, on where it is paused, or on whether it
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
    used: ThreadsUsed,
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

    /// Continues from the bytes of [`Session::checkpoint`], of this release or an earlier one.
    pub fn resume(checkpoint: &[u8]) -> Result<Self, RunError> {
        let (format, contents) = checkpoint::open(checkpoint)?;
        let upgraded = (format < checkpoint::FORMAT).then(|| upgrade_checkpoint(format, contents));
        let upgraded = upgraded.transpose().map_err(CheckpointError::from)?;
        let mut saved = upgraded.as_deref().unwrap_or(contents);
        let (link, seconds): (&str, f64) =
            saving::read(&mut saved).map_err(CheckpointError::from)?;
        let link = Link::parse(link)?;
        let work = if link.is_scan() {
            Work::Scan(Box::new(Scan::restore(link.clone(), saved, memory::budget(1))?))
        } else {
            Work::Run(Box::new(Run::restore(link.clone(), saved)?))
        };
        Ok(Self::with(link, work, seconds))
    }

    fn with(link: Link, work: Work, seconds: f64) -> Self {
        let used = ThreadsUsed::default();
        let mut session = Self { link, work, progress: 0.0, seconds, threads: 1, used };
        session.note_progress();
        session
    }

    /// Goes on as the run of `link`, if that is its own but for a higher `extend`, and tells whether
    /// it is. Nothing is computed twice, and the bits are those of an unbroken run. A scan keeps no
    /// walkers of its finished points, and so cannot go on.
    pub fn continue_as(&mut self, link: &Link) -> bool {
        let Work::Run(run) = &mut self.work else { return false };
        if !link.extends(&self.link) {
            return false;
        }
        run.extend(link);
        (self.link, self.progress) = (link.clone(), 0.0);
        self.note_progress();
        true
    }

    /// The link being carried out.
    pub fn link(&self) -> &Link {
        &self.link
    }

    /// Computes on the current rayon pool until `budget` has passed or the work is done. The last
    /// batch, of some milliseconds, may overrun it; a budget of zero gives one batch.
    pub fn advance(&mut self, budget: Duration) {
        self.advance_unless(budget, &|| false);
    }

    /// [`Session::advance`], which also ends with the batch in which it `is_interrupted`.
    #[doc(hidden)]
    pub fn advance_unless(&mut self, budget: Duration, is_interrupted: &(dyn Fn() -> bool + Sync)) {
        let start = Instant::now();
        let is_due = || is_interrupted() || start.elapsed() >= budget;
        self.threads = rayon::current_num_threads();
        self.used.make_room(self.threads);
        let room = memory::budget(self.threads);
        match &mut self.work {
            Work::Run(run) => {
                let width = MemoryNeed::of(&self.link).affordable(self.threads, room);
                let share = PoolShare::new(width, &self.used);
                match width {
                    1 => run.advance(&share, &is_due),
                    _ => pool::with_threads_awake(width, || run.advance(&share, &is_due)),
                }
            }
            Work::Scan(scan) => scan.advance(self.threads, room, &self.used, &is_due),
        }
        self.seconds += start.elapsed().as_secs_f64();
        self.note_progress();
    }

    /// Whether the result is final.
    pub fn is_finished(&self) -> bool {
        match &self.work {
            Work::Run(run) => run.is_finished(),
            Work::Scan(scan) => scan.is_finished(),
        }
    }

    /// The share of the work that is done. It rises from 0 to 1, about evenly in time. It may fall
    /// once, when a pilot has found how long a `target_error` takes.
    pub fn progress(&self) -> f64 {
        self.progress
    }

    /// The wall time spent computing, before a checkpoint included.
    pub fn seconds(&self) -> f64 {
        self.seconds
    }

    /// The result so far. Its size does not grow with the length of the run.
    pub fn outcome(&self) -> Outcome {
        self.with_effort(match &self.work {
            Work::Run(run) => Outcome::Run(Box::new(run.report())),
            Work::Scan(scan) => Outcome::Scan(Box::new(scan.report())),
        })
    }

    /// Fills in the seconds spent, the threads offered, and those that worked.
    fn with_effort(&self, mut outcome: Outcome) -> Outcome {
        let effort = (self.seconds, self.threads, self.used.count());
        match &mut outcome {
            Outcome::Run(run) => (run.seconds, run.threads, run.threads_used) = effort,
            Outcome::Scan(scan) => (scan.seconds, scan.threads, scan.threads_used) = effort,
        }
        outcome
    }

    /// Everything that [`Session::resume`] needs, with a format version and a checksum.
    pub fn checkpoint(&self) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(self.checkpoint_length());
        self.write_checkpoint(&mut |piece| bytes.extend_from_slice(piece));
        bytes
    }

    /// Hands the bytes of [`Session::checkpoint`] to `sink` piece by piece, and keeps no copy.
    #[doc(hidden)]
    pub fn write_checkpoint(&self, sink: &mut dyn FnMut(&[u8])) {
        checkpoint::seal(&|sink| self.save(sink), sink);
    }

    /// The number of bytes in [`Session::checkpoint`].
    #[doc(hidden)]
    pub fn checkpoint_length(&self) -> usize {
        checkpoint::sealed_length(&|sink| self.save(sink))
    }

    fn save(&self, sink: Sink) {
        saving::write(&(self.link.to_string(), self.seconds), sink);
        match &self.work {
            Work::Run(run) => run.save(sink),
            Work::Scan(scan) => scan.save(sink),
        }
    }

    /// The most bytes of heap that it takes on a pool of `threads`, with its snapshots and a
    /// checkpoint that it resumes from.
    #[doc(hidden)]
    pub fn memory(&self, threads: usize) -> u64 {
        let room = memory::budget(threads);
        match &self.work {
            Work::Run(_) => {
                let need = MemoryNeed::of(&self.link);
                need.on(need.affordable(threads, room))
            }
            Work::Scan(scan) => scan.memory(threads, room),
        }
    }

    /// The estimate of the remaining work can grow, but a progress bar should not shrink.
    fn note_progress(&mut self) {
        let estimate = match &self.work {
            _ if self.is_finished() => 1.0,
            Work::Run(run) => run.progress(),
            Work::Scan(scan) => scan.progress(),
        };
        let is_open_ended = self.link.target_error().is_some() && estimate < 0.5 * self.progress;
        self.progress = if is_open_ended { estimate } else { self.progress.max(estimate) };
    }
}
