//! `qmc run` under `mpirun`.
//!
//! Every rank holds the whole session. In a run, each computes its share of every batch and the
//! ranks then exchange the results; in a scan, they exchange finished points. All sums are taken
//! afterwards in the usual order, so the bits do not depend on the ranks. Rank 0 alone touches
//! files and prints.

use super::team::{Alone, Team};
use super::{Arguments, cores, finish, prepare, start_threads};
use crate::failure::{Failure, note};
use mpi::datatype::PartitionMut;
use mpi::topology::SimpleCommunicator;
use mpi::traits::{Communicator, CommunicatorCollectives};
use qmc_core::{Executor, Job};
use qmc_lab::link::Method;
use qmc_lab::{Link, Session};
use rayon::prelude::*;
use std::time::Duration;

/// Whether Open MPI's or MPICH's launcher, or Slurm's `srun`, started this process.
pub fn is_launched() -> bool {
    let variables = ["OMPI_COMM_WORLD_RANK", "PMI_RANK", "PMIX_RANK"];
    variables.into_iter().any(|name| std::env::var_os(name).is_some())
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    // Only this thread calls MPI; rayon's threads just compute.
    let (_universe, _) = mpi::initialize_with_threading(mpi::Threading::Funneled)
        .ok_or_else(|| Failure::failed("MPI did not start."))?;
    let world = SimpleCommunicator::world();
    let neighbours = world.split_shared(0).size() as usize;
    let threads = arguments.threads.map_or((cores() / neighbours).max(1), usize::from);
    let cluster = Cluster::new(world.rank() as usize, threads);
    // A launcher kills all ranks once one exits with an error. So the message comes first, and
    // `_universe` makes the ranks leave together.
    cluster.run(threads, arguments).map_err(|failure| {
        let status = failure.status;
        if cluster.rank == 0 {
            failure.report();
        }
        Failure { status, message: String::new() }
    })
}

struct Cluster {
    rank: usize,
    ranks: usize,
    /// The rank of each of the job's threads. They alternate, so that a few jobs spread evenly.
    owners: Vec<usize>,
}

impl Cluster {
    fn new(rank: usize, threads: usize) -> Self {
        let threads = gather_counts(threads);
        let most = threads.iter().copied().max().unwrap_or(1);
        let (ranks, threads) = (threads.len(), &threads);
        let owners = (0..most).flat_map(|turn| (0..ranks).filter(move |&r| turn < threads[r]));
        Self { rank, ranks, owners: owners.collect() }
    }

    fn run(&self, threads: usize, arguments: &Arguments) -> Result<(), Failure> {
        self.agree(start_threads(threads))?;
        let link = self.agree(Link::parse(&arguments.link).map_err(Failure::bad_input))?;
        let links = gather(link.to_string().as_bytes());
        if links.iter().any(|other| *other != links[0]) {
            return Err(Failure::bad_input(
                "the ranks of one job must all be given the same link.",
            ));
        }
        let prepared =
            self.agree((self.rank == 0).then(|| prepare(&link, arguments)).transpose())?;

        if link.method() == Method::Dmc && !link.is_scan() && self.ranks > 1 {
            let Some((session, checkpoint)) = prepared else { return Ok(()) };
            note(format_args!(
                "qmc: a DMC population stays on one rank, so {} of the {} are idle. To use them, \
                 scan over seed or dt.",
                self.ranks - 1,
                self.ranks
            ));
            return finish(&link, session, checkpoint, &Alone, arguments);
        }

        let state = prepared.as_ref().map_or_else(Vec::new, |(session, _)| session.checkpoint());
        let state = gather(&state).swap_remove(0);
        if let Some((mut session, checkpoint)) = prepared {
            self.agree(Ok(()))?;
            session.take_share(self.rank, self.ranks);
            return finish(&link, session, checkpoint, self, arguments);
        }
        let mut session = self.agree(Session::resume(&state).map_err(Failure::failed))?;
        session.take_share(self.rank, self.ranks);
        while !session.is_finished() {
            self.advance(&mut session);
            self.agree(Ok(()))?;
        }
        Ok(())
    }
}

impl Team for Cluster {
    fn advance(&self, session: &mut Session) {
        if session.link().is_scan() {
            session.advance(Duration::from_millis(500));
            for points in gather(&session.export_points()) {
                session.import_points(&points).expect("all ranks run the same program");
            }
        } else {
            // A count of batches, not a time, keeps the ranks in step.
            session.advance_on(self, 8);
        }
    }

    fn agree<T>(&self, result: Result<T, Failure>) -> Result<T, Failure> {
        let own = match &result {
            Ok(_) => Vec::new(),
            Err(failure) => [&[failure.status], failure.message.as_bytes()].concat(),
        };
        match gather(&own).iter().find_map(|failure| failure.split_first()) {
            Some((&status, text)) => {
                Err(Failure { status, message: String::from_utf8_lossy(text).into() })
            }
            None => result,
        }
    }
}

impl Executor for Cluster {
    fn width(&self) -> usize {
        self.owners.len()
    }

    fn execute(&self, jobs: &mut [&mut dyn Job]) {
        let owned = jobs.par_iter_mut().zip(&self.owners).filter(|(_, owner)| **owner == self.rank);
        let states: Vec<Vec<u8>> = owned
            .map(|(job, _)| {
                job.run();
                job.save()
            })
            .collect();
        // A rank's jobs are `ranks` apart at first, so each turn carries one job from each rank.
        let mut states = states.into_iter();
        let mut turns = jobs.iter_mut().zip(&self.owners).collect::<Vec<_>>();
        for turn in turns.chunk_by_mut(|(_, before), (_, after)| before < after) {
            let takes_part = turn.iter().any(|(_, owner)| **owner == self.rank);
            let gathered =
                gather(&if takes_part { states.next() } else { None }.unwrap_or_default());
            for (job, owner) in turn.iter_mut().filter(|(_, owner)| **owner != self.rank) {
                job.restore(&gathered[**owner]).expect("all ranks run the same program");
            }
        }
    }
}

/// Every rank's number, in the order of the ranks.
fn gather_counts(own: usize) -> Vec<usize> {
    let world = SimpleCommunicator::world();
    let mut counts = vec![0; world.size() as usize];
    world.all_gather_into(&own, &mut counts[..]);
    counts
}

/// Every rank's bytes, in the order of the ranks.
fn gather(own: &[u8]) -> Vec<Vec<u8>> {
    let lengths = gather_counts(own.len());
    let starts: Vec<usize> =
        lengths.iter().scan(0, |end, length| Some(std::mem::replace(end, *end + length))).collect();
    let mut bytes = vec![0u8; lengths.iter().sum()];
    if !bytes.is_empty() {
        let as_counts = |sizes: &[usize]| -> Vec<mpi::Count> {
            sizes.iter().map(|&size| size.try_into().expect("a message is under 2 GiB")).collect()
        };
        let mut parts = PartitionMut::new(&mut bytes[..], as_counts(&lengths), as_counts(&starts));
        SimpleCommunicator::world().all_gather_varcount_into(own, &mut parts);
    }
    starts.iter().zip(lengths).map(|(&start, length)| bytes[start..][..length].to_vec()).collect()
}
