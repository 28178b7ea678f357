//! What an MPI job would send: `cargo run -p qmc-lab --example traffic -- LINK RANKS`.
//!
//! It runs the batches of that many one-thread ranks in turn, and counts the bytes of their jobs.

use qmc_core::{Executor, Job};
use qmc_lab::Session;
use std::sync::Mutex;
use std::time::Instant;

#[derive(Default)]
struct Totals {
    batches: f64,
    jobs: f64,
    bytes: f64,
    seconds: f64,
}

struct Meter {
    ranks: usize,
    totals: Mutex<Totals>,
}

impl Executor for Meter {
    fn width(&self) -> usize {
        self.ranks
    }

    fn execute(&self, jobs: &mut [&mut dyn Job]) {
        let mut totals = self.totals.lock().unwrap();
        totals.batches += 1.0;
        for job in jobs {
            let start = Instant::now();
            job.run();
            totals.seconds += start.elapsed().as_secs_f64();
            totals.jobs += 1.0;
            totals.bytes += job.save().len() as f64;
        }
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, link, ranks] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: traffic LINK RANKS".into());
    };
    let meter = Meter { ranks: ranks.parse()?, totals: Mutex::default() };
    let mut session = Session::new(&link.parse()?)?;
    while !session.is_finished() {
        session.advance_on(&meter, 1);
    }
    let Totals { batches, jobs, bytes, seconds } = meter.totals.into_inner()?;
    let (kilobytes, milliseconds) = (bytes / jobs / 1e3, seconds / jobs * 1e3);
    println!("{batches} batches, {jobs} jobs; a job is {kilobytes:.1} kB and {milliseconds:.1} ms");
    Ok(())
}
