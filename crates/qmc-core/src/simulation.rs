use crate::Error;
use crate::saving::collect;
use alloc::vec::Vec;

/// A computation that proceeds in short batches. Its result depends neither on the executor
/// nor on where it was interrupted.
pub trait Simulation: Send {
    /// Does one batch of work: at most some tens of milliseconds. Does nothing once finished.
    fn advance(&mut self, executor: &dyn Executor);

    /// Whether all the work is done.
    fn is_finished(&self) -> bool;

    /// The share of the work that is done, from 0 to 1.
    fn progress(&self) -> f64;

    /// The single-particle moves attempted so far, warm-up included.
    fn moves(&self) -> u64;

    /// Hands its state to `sink` piece by piece, without making a copy of it.
    fn save_into(&self, sink: &mut dyn FnMut(&[u8]));

    /// The state, for [`Self::restore`].
    fn save(&self) -> Vec<u8> {
        collect(&|sink| self.save_into(sink))
    }

    /// Continues from a state saved by a simulation that was made with the same arguments.
    /// Guard stored states with a checksum: damage is not always noticed here.
    fn restore(&mut self, saved: &[u8]) -> Result<(), Error>;

    /// Advances to the end.
    fn run(&mut self, executor: &dyn Executor) {
        while !self.is_finished() {
            self.advance(executor);
        }
    }
}

/// Runs jobs side by side: the core's only notion of threads or processes.
pub trait Executor: Sync {
    /// The most jobs that it runs at a time.
    fn width(&self) -> usize;

    /// Whether a thread that is done takes on a waiting job. If so, it is handed several small
    /// jobs for each thread, so that a slow core does not hold up a fast one.
    fn balances_load(&self) -> bool {
        false
    }

    /// Runs each job once, in any order. Where several processes hold copies of one simulation,
    /// each may run a share of the jobs and [restore](Job::restore) the others.
    fn execute(&self, jobs: &mut [&mut dyn Job]);
}

/// A share of the walkers, with the sweeps that they are to make.
pub trait Job: Send {
    /// Makes the sweeps.
    fn run(&mut self);

    /// Everything that [`Self::run`] changed.
    fn save(&self) -> Vec<u8>;

    /// Instead of running, takes over what a copy of this job saved after it ran.
    fn restore(&mut self, saved: &[u8]) -> Result<(), Error>;
}

/// Runs everything on the calling thread.
#[derive(Clone, Copy, Debug, Default)]
pub struct Serial;

impl Executor for Serial {
    fn width(&self) -> usize {
        1
    }

    fn execute(&self, jobs: &mut [&mut dyn Job]) {
        jobs.iter_mut().for_each(|job| job.run());
    }
}
