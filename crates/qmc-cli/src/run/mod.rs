//! `qmc run`.

mod checkpoint;
#[cfg(feature = "mpi")]
mod cluster;
mod output;
mod progress;
mod team;

use crate::failure::{Failure, note};
use checkpoint::CheckpointFile;
use progress::Progress;
use qmc_lab::{Link, Session};
use std::path::PathBuf;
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
    let (session, checkpoint) = prepare(&link, arguments)?;
    finish(&link, session, checkpoint, &Alone, arguments)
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
    mut checkpoint: Option<CheckpointFile>,
    team: &impl Team,
    arguments: &Arguments,
) -> Result<(), Failure> {
    let mut progress = Progress::new();
    while !session.is_finished() {
        team.advance(&mut session);
        progress.show(&session);
        let kept = checkpoint.as_mut().map_or(Ok(()), |file| file.keep(&session));
        team.agree(kept)?;
    }
    drop(progress);
    output::deliver(link, &session.outcome(), arguments)
}
