//! The steps of a run, alone or on a cluster.

use super::checkpoint::{self, CheckpointFile};
use super::{Arguments, output, progress::Progress, ranks::Ranks, signals::StopRequest};
use crate::failure::Failure;
use qmc_lab::{Link, Session};
use std::time::Instant;

pub(super) fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

pub(super) fn start_threads(count: usize) -> Result<(), Failure> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(count).build_global();
    pool.map_err(|error| Failure::failed(format_args!("cannot start {count} threads: {error}")))
}

/// Starts or resumes the run, and tries the files now that would otherwise fail hours later.
pub(super) fn prepare(
    link: &Link,
    arguments: &Arguments,
) -> Result<(Session, Option<CheckpointFile>), Failure> {
    let saved = arguments.checkpoint.as_deref().map(|path| checkpoint::load(path, link));
    let session = match saved.transpose()?.flatten() {
        Some(session) => session,
        None => Session::new(link).map_err(Failure::bad_input)?,
    };
    if let Some(folder) = &arguments.out {
        output::prepare_folder(folder, arguments.checkpoint.as_deref())?;
    }
    let file = arguments.checkpoint.as_deref().map(|path| CheckpointFile::create(path, &session));
    Ok((session, file.transpose()?))
}

/// Computes to the end, and prints the result for all ranks.
pub(super) fn finish(
    link: &Link,
    mut session: Session,
    checkpoint: Option<CheckpointFile>,
    ranks: &impl Ranks,
    stop: &StopRequest,
    arguments: &Arguments,
) -> Result<(), Failure> {
    let mut progress = Progress::new();
    compute(&mut session, checkpoint, ranks, stop, &mut |session| progress.show(session))?;
    drop(progress);
    output::deliver(link, &session.outcome(), arguments)
}

/// What every rank does, until the end or until a signal reaches one of them.
pub(super) fn compute(
    session: &mut Session,
    mut checkpoint: Option<CheckpointFile>,
    ranks: &impl Ranks,
    stop: &StopRequest,
    show: &mut dyn FnMut(&Session),
) -> Result<(), Failure> {
    while !session.is_finished() {
        ranks.advance(session, stop);
        show(session);
        let signal = ranks.highest(stop.signal());
        if signal != 0 && !session.is_finished() {
            ranks.assemble(session);
            return ranks.agree(checkpoint.map_or(Ok(()), |file| Err(file.close(session, signal))));
        }
        let is_due = checkpoint.as_ref().is_some_and(|file| file.is_due(session));
        if ranks.highest(is_due.into()) > 0 {
            let start = Instant::now();
            ranks.assemble(session);
            if let Some(file) = &mut checkpoint {
                file.keep(session, start);
            }
        }
    }
    Ok(())
}
