//! `qmc run`.

mod checkpoint;
#[cfg(feature = "mpi")]
mod cluster;
mod output;
mod progress;
mod signals;
mod team;

use crate::failure::{Failure, note};
use checkpoint::CheckpointFile;
use progress::Progress;
use qmc_lab::{Link, Session};
use signals::StopRequest;
use std::path::PathBuf;
use std::time::Instant;
use team::{Alone, Team};

#[derive(clap::Args)]
pub struct Arguments {
    /// A query string, or a whole URL from the page
    link: String,
    /// Print the whole result as JSON
    #[arg(long)]
    json: bool,
    /// The number of threads, which does not change the result [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Write the result, its tables and its charts into this folder, as JSON, CSV and SVG
    #[arg(long, value_name = "DIR", value_hint = clap::ValueHint::DirPath)]
    out: Option<PathBuf>,
    /// Keep the run's state in this file, and resume from it if it exists
    #[arg(long, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    checkpoint: Option<PathBuf>,
}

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

fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

fn start_threads(count: usize) -> Result<(), Failure> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(count).build_global();
    pool.map_err(|error| Failure::failed(format_args!("cannot start {count} threads: {error}")))
}

/// Starts or resumes the run, and tries the files now that would otherwise fail hours later.
fn prepare(
    link: &Link,
    arguments: &Arguments,
) -> Result<(Session, Option<CheckpointFile>), Failure> {
    let saved = arguments.checkpoint.as_deref().map(|path| checkpoint::load(path, link));
    let session = match saved.transpose()?.flatten() {
        Some(session) => session,
        None => Session::new(link).map_err(Failure::bad_input)?,
    };
    if let Some(folder) = &arguments.out {
        output::prepare_folder(folder)?;
    }
    let file = arguments.checkpoint.as_deref().map(|path| CheckpointFile::create(path, &session));
    Ok((session, file.transpose()?))
}

/// Computes to the end, and prints the result on the team's behalf.
fn finish(
    link: &Link,
    mut session: Session,
    checkpoint: Option<CheckpointFile>,
    team: &impl Team,
    stop: &StopRequest,
    arguments: &Arguments,
) -> Result<(), Failure> {
    let mut progress = Progress::new();
    compute(&mut session, checkpoint, team, stop, &mut |session| progress.show(session))?;
    drop(progress);
    output::deliver(link, &session.outcome(), arguments)
}

/// What every member of the team does, until the end or until a signal reaches one of them.
fn compute(
    session: &mut Session,
    mut checkpoint: Option<CheckpointFile>,
    team: &impl Team,
    stop: &StopRequest,
    show: &mut dyn FnMut(&Session),
) -> Result<(), Failure> {
    while !session.is_finished() {
        team.advance(session, stop);
        show(session);
        let signal = team.highest(stop.signal());
        if signal != 0 && !session.is_finished() {
            team.assemble(session);
            return team.agree(checkpoint.map_or(Ok(()), |file| Err(file.close(session, signal))));
        }
        let is_due = checkpoint.as_ref().is_some_and(|file| file.is_due(session));
        if team.highest(is_due.into()) > 0 {
            let start = Instant::now();
            team.assemble(session);
            if let Some(file) = &mut checkpoint {
                file.keep(session, start);
            }
        }
    }
    Ok(())
}
