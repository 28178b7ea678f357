//! `--checkpoint`: a file that always holds a whole state of the run, however the process ends.

use crate::disk;
use crate::failure::{Failure, note};
use qmc_lab::{CheckpointError, Link, RunError, Session};
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

const LEAST_INTERVAL: Duration = Duration::from_secs(1);
/// The run computes at least this many times as long as it saves.
const WORK_PER_SAVE: u32 = 50;
/// Enough to tell a checkpoint from a wrong file, which may be too large to read.
const HEAD_BYTES: u64 = 64;

/// The run in the file, or nothing if there is no file. Never changes the file.
pub fn load(path: &Path, link: &Link) -> Result<Option<Session>, Failure> {
    let refuse = |reason: &dyn std::fmt::Display| {
        let advice = "It is left as it is: name another file, or remove it to start afresh.";
        Failure::bad_input(format_args!("{}: {reason} {advice}", path.display()))
    };
    let unreadable = |error: io::Error| refuse(&format_args!("It cannot be read: {error}."));
    match fs::metadata(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
        Err(error) => return Err(unreadable(error)),
        Ok(file) if !file.is_file() || !begins_like_one(path).map_err(unreadable)? => {
            return Err(refuse(&CheckpointError::NotACheckpoint));
        }
        Ok(_) => {}
    }
    let mut session =
        Session::resume(&fs::read(path).map_err(unreadable)?).map_err(|e| refuse(&e))?;
    let saved = session.link().to_string();
    if saved != link.to_string() && !session.continue_as(link) {
        return Err(refuse(&format_args!("The checkpoint is of another run, '{saved}'.")));
    }
    note(format_args!("Resuming from {} at {:.0}%.", path.display(), 100.0 * session.progress()));
    Ok(Some(session))
}

fn begins_like_one(path: &Path) -> io::Result<bool> {
    let mut head = Vec::new();
    File::open(path)?.take(HEAD_BYTES).read_to_end(&mut head)?;
    let refusal = Session::resume(&head).err();
    Ok(!matches!(refusal, Some(RunError::Checkpoint(CheckpointError::NotACheckpoint))))
}

pub struct CheckpointFile {
    path: PathBuf,
    due: Instant,
    /// Whether the last save failed, and the user has been told.
    failing: bool,
}

impl CheckpointFile {
    /// Saves at once. A place that cannot be written is refused, unless it is merely full.
    pub fn create(path: &Path, session: &Session) -> Result<Self, Failure> {
        use ErrorKind::{FileTooLarge, QuotaExceeded, StorageFull};

        let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
        disk::sweep(&path);
        let start = Instant::now();
        let mut file = Self { path, due: start, failing: false };
        match write_atomically(&file.path, session) {
            Err(error) if !matches!(error.kind(), StorageFull | QuotaExceeded | FileTooLarge) => {
                return Err(Failure::bad_input(file.complaint(&error)));
            }
            written => file.take_note(written, start),
        }
        Ok(file)
    }

    pub fn is_due(&self, session: &Session) -> bool {
        session.is_finished() || Instant::now() >= self.due
    }

    /// Saves, with work for that begun at `start`. A full disk is no reason to give up the run.
    pub fn keep(&mut self, session: &Session, start: Instant) {
        self.take_note(write_atomically(&self.path, session), start);
    }

    /// Saves for the last time, and says how the run ends after this signal.
    pub fn close(self, session: &Session, signal: usize) -> Failure {
        if let Err(error) = write_atomically(&self.path, session) {
            return Failure::failed(self.complaint(&error));
        }
        let (percent, path) = (100.0 * session.progress(), self.path.display());
        let message =
            format!("stopped at {percent:.0}% and saved in {path}. The same command resumes.");
        Failure { status: 128 + signal as u8, message }
    }

    fn take_note(&mut self, written: io::Result<()>, start: Instant) {
        self.due = Instant::now() + LEAST_INTERVAL.max(WORK_PER_SAVE * start.elapsed());
        if let (Err(error), false) = (&written, self.failing) {
            note(format_args!(
                "qmc: {}. The run goes on, and will try again.",
                self.complaint(error)
            ));
        }
        self.failing = written.is_err();
    }

    fn complaint(&self, error: &io::Error) -> String {
        format!("cannot write the checkpoint {}: {error}", self.path.display())
    }
}

fn write_atomically(path: &Path, session: &Session) -> io::Result<()> {
    disk::replace(path, |file| {
        let mut written = Ok(());
        session.write_checkpoint(&mut |piece| {
            if written.is_ok() {
                written = file.write_all(piece);
            }
        });
        written
    })
}
