//! The `qmc` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    qmc_cli::main(std::env::args_os().collect()).into()
}
