//! Builds `www/pkg`: the module, its JavaScript bindings and their types.

use crate::run;
use crate::toolchain::{Toolchain, WEB_TARGET, target_dir};
use anyhow::Result;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::{fs, path::Path, process::Command};
use wasm_bindgen_cli_support::Bindgen;

const PACKAGE: &str = "www/pkg";
const MODULE: &str = "qmc_web";

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Quick,
    Release,
}

pub fn build(toolchain: &Toolchain, mode: Mode) -> Result<()> {
    let profile = match mode {
        Mode::Quick => "web-quick",
        Mode::Release => "web",
    };
    run(toolchain.cargo_for_web("build").args(["--profile", profile]))?;

    let folder = target_dir().join(WEB_TARGET).join(profile);
    bind(&folder, mode)
}

fn bind(folder: &Path, mode: Mode) -> Result<()> {
    let compiled = folder.join(format!("{MODULE}.wasm"));
    let (stamp, stamp_file) = (stamp(&compiled)?, format!("{PACKAGE}/{MODULE}.stamp"));
    if fs::read_to_string(&stamp_file).is_ok_and(|old| old == stamp) {
        return Ok(());
    }
    // Until all steps are through, the files match no stamp.
    fs::create_dir_all(PACKAGE)?;
    fs::write(&stamp_file, "")?;
    Bindgen::new()
        .input_path(&compiled)
        .web(true)?
        .typescript(true)
        .omit_default_module_path(true)
        .remove_producers_section(true)
        .generate(PACKAGE)?;
    if mode == Mode::Release {
        optimise(&format!("{PACKAGE}/{MODULE}_bg.wasm"))?;
    }
    Ok(fs::write(stamp_file, stamp)?)
}

/// Changes whenever the bindings would: with the compiled module, or with these steps.
fn stamp(compiled: &Path) -> Result<String> {
    let mut hasher = DefaultHasher::new();
    (fs::read(compiled)?, include_str!("module.rs")).hash(&mut hasher);
    Ok(format!("{:016x}", hasher.finish()))
}

/// Optimises without inlining, which would give a smaller file but a larger download, and sets
/// alike functions side by side for the compressor.
fn optimise(module: &str) -> Result<()> {
    eprintln!("  Optimising {module}");
    run(Command::new("node").arg("node_modules/binaryen/bin/wasm-opt").args([
        "--reorder-functions-by-name",
        "-O2",
        "--skip-pass=inlining-optimizing",
        "--skip-pass=reorder-functions",
        "--enable-threads",
        "--enable-simd",
        "--enable-bulk-memory",
        "--enable-nontrapping-float-to-int",
        module,
        "--output",
        module,
    ]))
}
