//! The `qmc` command, as a library, so that the Python package can install it too.

mod block;
pub mod disk;
mod failure;
mod help;
mod probe;
mod run;

pub use run::{Symbols, describe};

use clap::{CommandFactory, Parser, Subcommand};
use failure::{Failure, print};
use std::{ffi::OsString, process};

/// Quantum Monte Carlo from a link, with the same bits as the QMC Lab page.
#[derive(Parser)]
#[command(name = "qmc", version, after_help = help::EXAMPLES, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Run a link and print the result
    #[command(after_help = help::RUN_EXAMPLES, after_long_help = help::run_manual())]
    Run(run::Arguments),
    /// Evaluate a link's trial function and local energy at one configuration
    #[command(after_help = help::PROBE_EXAMPLES)]
    Probe(probe::Arguments),
    /// Find the mean of a series from any program, with its error
    #[command(after_help = help::BLOCK_EXAMPLES)]
    Block(block::Arguments),
    /// Print a shell's completion script
    #[command(after_help = help::COMPLETIONS)]
    Completions { shell: clap_complete::Shell },
}

/// Carries out a command line, and gives its exit status. It takes over the process.
pub fn main(arguments: Vec<OsString>) -> u8 {
    // A panic on any thread ends the process as a failed run, and so ends an MPI job too.
    let report_panic = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        report_panic(panic);
        process::exit(1);
    }));

    let outcome = match Cli::parse_from(arguments).command {
        Command::Run(arguments) => run::run(&arguments),
        Command::Probe(arguments) => probe::run(&arguments),
        Command::Block(arguments) => block::run(&arguments),
        Command::Completions { shell } => completions(shell),
    };
    outcome.map_or_else(Failure::report, |()| 0)
}

fn completions(shell: clap_complete::Shell) -> Result<(), Failure> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "qmc", &mut script);
    print(String::from_utf8_lossy(&script).trim_end())
}
