//! `qmc run` under `mpirun`.
//!
//! In a run, every rank holds the whole session, computes its share of every batch, and gets the
//! others' results. In a scan, ranks exchange finished points, and rank 0 gets the begun ones for
//! each checkpoint. All sums are taken afterwards in the usual order, so the bits do not depend on
//! the ranks. Rank 0 alone touches files and prints.

mod messages;
mod placement;

use super::Arguments;
use super::ranks::{Alone, Ranks};
use super::signals::StopRequest;
use super::steps::{compute, finish, prepare, start_threads};
use crate::failure::{Failure, note};
use messages::{gather, gather_counts, receive, send};
use mpi::topology::SimpleCommunicator;
use mpi::traits::Communicator;
use placement::Placement;
use qmc_core::{Executor, Job};
use qmc_lab::link::Method;
use qmc_lab::{Link, Session};
use rayon::prelude::*;
use std::time::Duration;

const SAME_PROGRAM: &str = "all ranks run the same program";

/// Whether Open MPI's or MPICH's launcher, or Slurm's `srun`, started this process.
pub fn is_launched() -> bool {
    let variables = ["OMPI_COMM_WORLD_RANK", "PMI_RANK", "PMIX_RANK"];
    variables.into_iter().any(|name| std::env::var_os(name).is_some())
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    // Only this thread calls MPI; rayon's threads just compute.
    let (_universe, _) = mpi::initialize_with_threading(mpi::Threading::Funneled)
        .ok_or_else(|| Failure::failed("MPI did not start."))?;
    let placement = Placement::find();
    let threads = arguments.threads.map_or(placement.threads(), usize::from);
    let cluster = Cluster::new(SimpleCommunicator::world().rank() as usize, threads);
    // A launcher kills all ranks once one exits with an error. So the message comes first, and
    // `_universe` makes the ranks leave together.
    cluster.run(threads, &placement, arguments).map_err(|failure| {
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

    fn run(
        &self,
        threads: usize,
        placement: &Placement,
        arguments: &Arguments,
    ) -> Result<(), Failure> {
        self.agree(start_threads(threads))?;
        let link = self.agree(Link::parse(&arguments.link).map_err(Failure::bad_input))?;
        let links = gather(link.to_string().as_bytes());
        if links.iter().any(|other| *other != links[0]) {
            return Err(Failure::bad_input(
                "the ranks of one job must all be given the same link.",
            ));
        }
        // A launcher signals all ranks, and the last checkpoint needs them all.
        let saves = self.highest(arguments.checkpoint.is_some().into()) > 0;
        let stop = self.agree(StopRequest::catch_if(saves))?;
        let prepared =
            self.agree((self.rank == 0).then(|| prepare(&link, arguments)).transpose())?;

        self.note_first(placement.warning(self.rank, threads));

        if link.method() == Method::Dmc && !link.is_scan() && self.ranks > 1 {
            let Some((session, checkpoint)) = prepared else { return Ok(()) };
            note(format_args!(
                "qmc: a DMC population stays on one rank, so {} of the {} are idle. To use them, \
                 scan over seed or dt.",
                self.ranks - 1,
                self.ranks
            ));
            return finish(&link, session, checkpoint, &Alone, &stop, arguments);
        }

        match prepared {
            Some((mut session, checkpoint)) => {
                self.hand_out(&mut session);
                finish(&link, session, checkpoint, self, &stop, arguments)
            }
            None => compute(&mut self.join(&link), None, self, &stop, &mut |_| {}),
        }
    }

    /// Prints the message of the first rank that has one.
    fn note_first(&self, own: Option<String>) {
        let messages = gather(own.unwrap_or_default().as_bytes());
        if let (0, Some(first)) = (self.rank, messages.iter().find(|text| !text.is_empty())) {
            note(String::from_utf8_lossy(first));
        }
    }

    /// Rank 0 gives the others what they need of its new or resumed session.
    fn hand_out(&self, session: &mut Session) {
        if !session.link().is_scan() {
            gather(&session.checkpoint());
            return;
        }
        session.take_share(0, self.ranks);
        (1..self.ranks).for_each(|rank| send(rank, &session.export_begun(rank, self.ranks)));
        exchange_points(session);
    }

    /// The other ranks' side of [`Self::hand_out`].
    fn join(&self, link: &Link) -> Session {
        if !link.is_scan() {
            return Session::resume(&gather(&[])[0]).expect(SAME_PROGRAM);
        }
        let mut session = Session::new(link).expect(SAME_PROGRAM);
        session.take_share(self.rank, self.ranks);
        session.import_begun(&receive(0)).expect(SAME_PROGRAM);
        exchange_points(&mut session);
        session
    }
}

fn exchange_points(session: &mut Session) {
    for points in gather(&session.export_points()) {
        session.import_points(&points).expect(SAME_PROGRAM);
    }
}

impl Ranks for Cluster {
    fn advance(&self, session: &mut Session, stop: &StopRequest) {
        if !session.link().is_scan() {
            // A count of batches, not a time, keeps the ranks in step.
            return session.advance_on(self, 8);
        }
        // `mpirun` leaves only a second between asking the ranks to end and killing them.
        for _ in 0..5 {
            session.advance(Duration::from_millis(100));
            if stop.signal() != 0 {
                break;
            }
        }
        exchange_points(session);
    }

    fn assemble(&self, session: &mut Session) {
        if !session.link().is_scan() {
            return;
        }
        if self.rank > 0 {
            return send(0, &session.export_begun(self.rank, self.ranks));
        }
        (1..self.ranks).for_each(|rank| session.import_begun(&receive(rank)).expect(SAME_PROGRAM));
    }

    fn highest(&self, own: usize) -> usize {
        gather_counts(own).into_iter().fold(own, usize::max)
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
                job.restore(&gathered[**owner]).expect(SAME_PROGRAM);
            }
        }
    }
}
