//! `qmc run`.

mod arguments;
mod checkpoint;
#[cfg(feature = "mpi")]
mod cluster;
mod output;
mod progress;
mod ranks;
mod signals;
mod steps;

pub use arguments::Arguments;
pub use output::{Symbols, describe};

use crate::failure::{Failure, note};
use qmc_lab::Link;
use ranks::Alone;
use signals::StopRequest;
use steps::{cores, finish, prepare, start_threads};

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    #[cfg(feature = "mpi")]
    if cluster::is_launched() {
        return cluster::run(arguments);
    }
    if std::env::var("OMPI_COMM_WORLD_RANK").is_ok_and(|rank| rank == "1") {
        note("qmc: this build lacks the cargo feature `mpi`, so each rank does the whole run.");
    }
    start_threads(arguments.threads.map_or_else(cores, usize::from))?;
    let link = Link::parse(&arguments.link).map_err(Failure::bad_input)?;
    let stop = StopRequest::catch_if(arguments.checkpoint.is_some())?;
    let (session, checkpoint) = prepare(&link, arguments)?;
    finish(&link, session, checkpoint, &Alone, &stop, arguments)
}
