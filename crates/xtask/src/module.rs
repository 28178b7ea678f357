//! Builds `www/pkg`: the module, its JavaScript bindings and their types.

use crate::run;
use crate::toolchain::{Toolchain, WEB_TARGET, target_dir};
use anyhow::Result;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::{fs, path::Path, process::Command};
use wasm_bindgen_cli_support::Bindgen;

const PACKAGE: &str = "www/pkg";
const MODULE: &str = "www/pkg/qmc_web_bg.wasm";
const STAMP: &str = "www/pkg/.stamp";

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Quick,
    Release,
}

pub fn build(toolchain: &Toolchain, mode: Mode) -> Result<()> {
    let profile = if mode == Mode::Quick { "web-quick" } else { "web" };
    run(toolchain.cargo_for_web("build").args(["--profile", profile]))?;

    let compiled = target_dir().join(WEB_TARGET).join(profile).join("qmc_web.wasm");
    let stamp = stamp(&compiled)?;
    if fs::read_to_string(STAMP).is_ok_and(|old| old == stamp) {
        return Ok(());
    }
    if Path::new(PACKAGE).exists() {
        fs::remove_dir_all(PACKAGE)?;
    }
    Bindgen::new()
        .input_path(&compiled)
        .web(true)?
        .typescript(true)
        .omit_default_module_path(true)
        .remove_name_section(mode == Mode::Release)
        .generate(PACKAGE)?;
    if mode == Mode::Release {
        optimise()?;
    }
    Ok(fs::write(STAMP, stamp)?)
}

/// Changes whenever the bindings would: with the compiled module, or with these steps.
fn stamp(compiled: &Path) -> Result<String> {
    let mut hasher = DefaultHasher::new();
    (fs::read(compiled)?, include_str!("module.rs")).hash(&mut hasher);
    Ok(format!("{:016x}", hasher.finish()))
}

fn optimise() -> Result<()> {
    eprintln!("  Optimising {MODULE}");
    run(Command::new("node").arg("node_modules/binaryen/bin/wasm-opt").args([
        "-O3",
        "--enable-threads",
        "--enable-simd",
        "--enable-bulk-memory",
        "--enable-nontrapping-float-to-int",
        MODULE,
        "--output",
        MODULE,
    ]))
}
