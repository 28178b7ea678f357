use crate::Error;
use alloc::vec::Vec;
use serde::{Deserialize, Serialize};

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

    /// The state, for [`Self::restore`]. Its layout holds for one version of this crate.
    fn save(&self) -> Vec<u8>;

    /// Hands the bytes of [`Self::save`] to `sink` piece by piece. The simulations of this crate
    /// do so without making a copy of their state.
    fn save_into(&self, sink: &mut dyn FnMut(&[u8])) {
        sink(&self.save());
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

pub(crate) fn encode(state: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(state).expect("states hold only numbers and lists of known length")
}

/// As [`encode`], in pieces.
pub(crate) fn encode_into(state: &impl Serialize, sink: &mut dyn FnMut(&[u8])) {
    postcard::serialize_with_flavor(state, Pieces(sink))
        .expect("states hold only numbers and lists of known length");
}

struct Pieces<'a>(&'a mut dyn FnMut(&[u8]));

impl postcard::ser_flavors::Flavor for Pieces<'_> {
    type Output = ();

    fn try_push(&mut self, byte: u8) -> postcard::Result<()> {
        self.try_extend(&[byte])
    }

    fn try_extend(&mut self, bytes: &[u8]) -> postcard::Result<()> {
        (self.0)(bytes);
        Ok(())
    }

    fn finalize(self) -> postcard::Result<()> {
        Ok(())
    }
}

/// [`Simulation::save`], for a simulation that implements [`Simulation::save_into`].
pub(crate) fn collect(simulation: &impl Simulation) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(saved_length(simulation));
    simulation.save_into(&mut |piece| bytes.extend_from_slice(piece));
    bytes
}

pub(crate) fn saved_length(simulation: &impl Simulation) -> usize {
    let mut length = 0;
    simulation.save_into(&mut |piece| length += piece.len());
    length
}

/// A state, and the bytes that follow it.
pub(crate) fn decode_start<'a, T: Deserialize<'a>>(
    saved: &'a [u8],
) -> Result<(T, &'a [u8]), Error> {
    postcard::take_from_bytes(saved).map_err(|_| Error::Checkpoint)
}

pub(crate) fn decode<'a, T: Deserialize<'a>>(saved: &'a [u8]) -> Result<T, Error> {
    match postcard::take_from_bytes(saved) {
        Ok((state, [])) => Ok(state),
        _ => Err(Error::Checkpoint),
    }
}
