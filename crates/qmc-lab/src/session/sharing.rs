//! What the ranks of an MPI job call to share one link.

use super::pool::Counted;
use super::{RunError, Session, Work};
use qmc_core::{Executor, saving::collect};
use std::time::Duration;
use web_time::Instant;

#[doc(hidden)]
impl Session {
    /// Computes a fixed number of batches on another executor. Processes that each hold this
    /// session and make the same calls stay in step, which a budget of time cannot promise.
    ///
    /// A scan is shared by its points instead, with [`Session::take_share`]: here it advances on
    /// the current rayon pool.
    pub fn advance_on(&mut self, executor: &dyn Executor, batches: u32) {
        let Work::Run(run) = &mut self.work else {
            return (0..batches).for_each(|_| self.advance(Duration::ZERO));
        };
        let start = Instant::now();
        self.threads = executor.width();
        self.used.make_room(self.threads);
        let counted = Counted { executor, used: &self.used };
        (0..batches).for_each(|_| run.advance(&counted, &|| true));
        self.seconds += start.elapsed().as_secs_f64();
        self.note_progress();
    }

    /// Computes only every `ranks`-th point of its scan from now on, starting from `rank`. It
    /// finishes once the others have come in through [`Session::import_points`]; what it has of
    /// them stays in its checkpoints until then. A single run is unchanged.
    pub fn take_share(&mut self, rank: usize, ranks: usize) {
        if let Work::Scan(scan) = &mut self.work {
            scan.retain(&share(rank, ranks));
        }
    }

    /// The points of the scan that were finished here, or resumed as finished, since the last call.
    pub fn export_points(&mut self) -> Vec<u8> {
        match &mut self.work {
            Work::Scan(scan) => scan.export_points(),
            Work::Run(_) => Vec::new(),
        }
    }

    /// Takes in the finished points that a session of the same link exported, itself included.
    pub fn import_points(&mut self, points: &[u8]) -> Result<(), RunError> {
        if let Work::Scan(scan) = &mut self.work {
            scan.read_finished(&mut &*points)?;
        }
        self.note_progress();
        Ok(())
    }

    /// The states of the points in a rank's share that are begun but not finished.
    pub fn export_begun(&self, rank: usize, ranks: usize) -> Vec<u8> {
        match &self.work {
            Work::Scan(scan) => collect(&|sink| scan.write_begun(&share(rank, ranks), sink)),
            Work::Run(_) => Vec::new(),
        }
    }

    /// Takes in the states of points that are not running here: to go on from if they are in its
    /// share, and else for its checkpoints.
    pub fn import_begun(&mut self, points: &[u8]) -> Result<(), RunError> {
        if let Work::Scan(scan) = &mut self.work {
            scan.import_begun(points)?;
        }
        self.note_progress();
        Ok(())
    }
}

fn share(rank: usize, ranks: usize) -> impl Fn(usize) -> bool {
    move |index| index % ranks.max(1) == rank
}
