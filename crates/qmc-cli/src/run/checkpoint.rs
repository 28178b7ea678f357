//! `--checkpoint`: a file that always holds a whole state of the run, however the process ends.

use crate::failure::{Failure, note};
use qmc_lab::{Link, Session};
use signal_hook::consts::{SIGINT, SIGTERM};
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

const LEAST_INTERVAL: Duration = Duration::from_secs(1);
/// The run computes at least this many times as long as it saves.
const WORK_PER_SAVE: u32 = 50;
/// Far above any real state, so that a wrong file is refused without being read.
const MAX_BYTES: u64 = 1 << 30;

/// The run in the file, or nothing if there is no file. Never changes the file.
pub fn load(path: &Path, link: &Link) -> Result<Option<Session>, Failure> {
    let refuse = |reason: &dyn std::fmt::Display| {
        let advice = "It is left as it is: name another file, or remove it to start afresh.";
        Failure::bad_input(format_args!("{}: {reason} {advice}", path.display()))
    };
    let unreadable = |error: io::Error| refuse(&format_args!("It cannot be read: {error}."));
    match fs::metadata(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
        Err(error) => return Err(unreadable(error)),
        Ok(file) if !file.is_file() || file.len() > MAX_BYTES => {
            return Err(refuse(&"This is not a QMC Lab checkpoint."));
        }
        Ok(_) => {}
    }
    let session = Session::resume(&fs::read(path).map_err(unreadable)?).map_err(|e| refuse(&e))?;
    let saved = session.link().to_string();
    if saved != link.to_string() {
        return Err(refuse(&format_args!("The checkpoint is of another run, '{saved}'.")));
    }
    note(format_args!("Resuming from {} at {:.0}%.", path.display(), 100.0 * session.progress()));
    Ok(Some(session))
}

pub struct CheckpointFile {
    path: PathBuf,
    due: Instant,
    /// The signal that asked the process to end, or 0.
    signal: Arc<AtomicUsize>,
    /// Whether the last save failed, and the user has been told.
    failing: bool,
}

impl CheckpointFile {
    /// Saves at once, and from now on turns Ctrl-C and SIGTERM into a last save.
    pub fn create(path: &Path, session: &Session) -> Result<Self, Failure> {
        let signal = Arc::new(AtomicUsize::new(0));
        for number in [SIGINT, SIGTERM] {
            signal_hook::flag::register_usize(number, Arc::clone(&signal), number as usize)
                .map_err(Failure::failed)?;
        }
        // A symbolic link stays one, and its target gets the state.
        let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
        let mut file = Self { path, due: Instant::now(), signal, failing: false };
        file.save(session).map_err(Failure::bad_input)?;
        Ok(file)
    }

    /// Saves if it is time to. Fails if a signal has asked the run to stop.
    pub fn keep(&mut self, session: &Session) -> Result<(), Failure> {
        let signal = self.signal.load(Relaxed);
        if signal != 0 && !session.is_finished() {
            self.save(session).map_err(Failure::failed)?;
            let (percent, path) = (100.0 * session.progress(), self.path.display());
            let message =
                format!("stopped at {percent:.0}% and saved in {path}. The same command resumes.");
            return Err(Failure { status: 128 + signal as u8, message });
        }
        if session.is_finished() || Instant::now() >= self.due {
            // A full disk is no reason to give up hours of work.
            let saved = self.save(session);
            if let (Err(cause), false) = (&saved, self.failing) {
                note(format_args!("qmc: {cause}. The run goes on, and will try again."));
            }
            self.failing = saved.is_err();
        }
        Ok(())
    }

    fn save(&mut self, session: &Session) -> Result<(), String> {
        let start = Instant::now();
        let written = write_atomically(&self.path, &session.checkpoint());
        self.due = Instant::now() + LEAST_INTERVAL.max(WORK_PER_SAVE * start.elapsed());
        written.map_err(|error| {
            format!("cannot write the checkpoint {}: {error}", self.path.display())
        })
    }
}

/// Writes beside the file and renames, so that a reader finds the old contents or the new.
fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut partial = path.as_os_str().to_owned();
    partial.push(format!(".{}.partial", std::process::id()));
    let written = File::create(&partial).and_then(|mut file| {
        file.write_all(bytes)?;
        file.sync_all()?;
        fs::rename(&partial, path)
    });
    if written.is_err() {
        let _ = fs::remove_file(&partial);
    }
    written
}
