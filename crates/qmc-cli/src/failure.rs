//! How a command ends badly, and output that cannot panic.

use std::fmt::Display;
use std::io::{self, Write};

/// A message for stderr, and an exit status.
#[derive(Debug)]
pub struct Failure {
    pub status: u8,
    /// Empty if another process of the job reports it.
    pub message: String,
}

impl Failure {
    /// The link, a flag or a file is at fault: status 2.
    pub fn bad_input(message: impl Display) -> Self {
        Self { status: 2, message: message.to_string() }
    }

    /// The work was begun and could not be finished: status 1.
    pub fn failed(message: impl Display) -> Self {
        Self { status: 1, message: message.to_string() }
    }

    pub fn report(self) -> u8 {
        if !self.message.is_empty() {
            note(format_args!("qmc: {}", self.message));
        }
        self.status
    }
}

/// Writes a line to stdout. A reader that has had enough, such as `head`, is no failure.
pub fn print(text: impl Display) -> Result<(), Failure> {
    match writeln!(io::stdout(), "{text}") {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::failed(format_args!("cannot write the output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Writes a line to stderr. A run goes on even if nobody is listening there.
pub fn note(text: impl Display) {
    let _ = writeln!(io::stderr(), "{text}");
}
