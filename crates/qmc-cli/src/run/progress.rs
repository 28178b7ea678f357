//! Progress on stderr: a bar in a terminal, and an occasional line in a log.

use crate::failure::note;
use indicatif::{HumanDuration, ProgressBar, ProgressStyle};
use qmc_lab::Session;
use std::time::{Duration, Instant};

const BAR_LENGTH: u64 = 1000;
const FIRST_LINE: Duration = Duration::from_secs(2);
const LONGEST_SILENCE: Duration = Duration::from_secs(600);

pub struct Progress {
    bar: ProgressBar,
    start: Instant,
    /// The time after `start` of the next line. The gaps double, so a day's log stays short.
    next_line: Duration,
}

impl Progress {
    pub fn new() -> Self {
        let style = ProgressStyle::with_template("{bar:40} {msg}").expect("the template is valid");
        let bar = ProgressBar::new(BAR_LENGTH).with_style(style);
        Self { bar, start: Instant::now(), next_line: FIRST_LINE }
    }

    pub fn show(&mut self, session: &Session) {
        let done = session.progress();
        let mut status = format!("{:.0}% done", (100.0 * done).floor());
        if let Ok(left) = Duration::try_from_secs_f64(session.seconds() * (1.0 - done) / done) {
            status += &format!(", about {} left", HumanDuration(left));
        }
        let elapsed = self.start.elapsed();
        if !self.bar.is_hidden() {
            self.bar.set_position((done * BAR_LENGTH as f64) as u64);
            self.bar.set_message(status);
        } else if elapsed >= self.next_line && !session.is_finished() {
            note(status);
            self.next_line = elapsed + elapsed.min(LONGEST_SILENCE);
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
