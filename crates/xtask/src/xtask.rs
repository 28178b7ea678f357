//! The steps that need a standard library built from source: `cargo xtask <task>`.

mod module;
mod toolchain;

use anyhow::{Result, bail};
use std::path::Path;
use toolchain::Toolchain;

const USAGE: &str = "usage: cargo xtask <task>
  wasm          build www/pkg, small and fast
  wasm --quick  the same without link-time optimisation and wasm-opt
  clippy        lint the WebAssembly crate for its real target
  no-std        check that qmc-core builds for a target without a standard library";

fn main() -> Result<()> {
    // Read when it runs: checkouts that share a target folder share this program.
    std::env::set_current_dir(Path::new(&std::env::var("CARGO_MANIFEST_DIR")?).join("../.."))?;
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["wasm"] => module::build(&Toolchain::find()?, module::Mode::Release),
        ["wasm", "--quick"] => module::build(&Toolchain::find()?, module::Mode::Quick),
        ["clippy"] => {
            run(Toolchain::find()?.cargo_for_web("clippy").args(["--", "-D", "warnings"]))
        }
        ["no-std"] => run(Toolchain::find()?.cargo("check").args([
            "--package=qmc-core",
            "--target=thumbv7em-none-eabihf",
            "-Zbuild-std=core,alloc",
        ])),
        _ => bail!(USAGE),
    }
}

fn run(command: &mut std::process::Command) -> Result<()> {
    let program = command.get_program().display().to_string();
    match command.status() {
        Ok(status) if status.success() => Ok(()),
        Ok(status) => bail!("{program} failed ({status})"),
        Err(error) => bail!("{program} did not start: {error}"),
    }
}
