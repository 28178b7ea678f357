//! Finds a compiler that has the standard library's sources, which threads need rebuilt.

use anyhow::{Context, Result};
use std::path::{Path, PathBuf};
use std::process::Command;

pub const WEB_TARGET: &str = "wasm32-unknown-unknown";

const WEB_FLAGS: &[&str] = &[
    "-Ctarget-feature=+simd128,+atomics,+bulk-memory",
    "-Clink-arg=--shared-memory",
    "-Clink-arg=--import-memory",
    // 256 MiB: iPads have refused more.
    "-Clink-arg=--max-memory=268435456",
    "-Clink-arg=--export=__wasm_init_tls",
    "-Clink-arg=--export=__tls_size",
    "-Clink-arg=--export=__tls_align",
    "-Clink-arg=--export=__tls_base",
    // Keeps the builder's file names out of the published module.
    "-Zlocation-detail=none",
];

pub fn target_dir() -> PathBuf {
    Path::new(&std::env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into())).join("from-source")
}

pub struct Toolchain {
    sysroot: PathBuf,
    linker: Option<PathBuf>,
}

impl Toolchain {
    /// The user's own toolchain if it has its sources, or else Debian's.
    pub fn find() -> Result<Self> {
        let sysroots: Vec<PathBuf> = ["rustc", "/usr/bin/rustc"]
            .iter()
            .filter_map(|rustc| printed_path(rustc, "sysroot"))
            .collect();
        let sysroot = sysroots
            .into_iter()
            .find(|sysroot| sysroot.join("lib/rustlib/src/rust/library/Cargo.toml").exists())
            .context("no Rust toolchain here has its rust-src; `npm run build` installs one")?;
        Ok(Self { sysroot, linker: linker() })
    }

    /// Programs are named by their full paths, since rustup's proxies come first on the `PATH`.
    pub fn cargo(&self, subcommand: &str) -> Command {
        let bin = self.sysroot.join("bin");
        let mut command = match subcommand {
            "clippy" => Command::new(bin.join("cargo-clippy")),
            _ => Command::new(bin.join("cargo")),
        };
        command
            .args([subcommand, "--target-dir"])
            .arg(target_dir())
            .env("CARGO", bin.join("cargo"))
            .env("RUSTC", bin.join("rustc"))
            .env("RUSTC_BOOTSTRAP", "1");
        command
    }

    pub fn cargo_for_web(&self, subcommand: &str) -> Command {
        let mut command = self.cargo(subcommand);
        command
            .arg("--package=qmc-web")
            .args(["--target", WEB_TARGET, "-Zbuild-std=std,panic_abort"])
            // None of the defaults: a page has no use for backtraces or unwinding.
            .arg("-Zbuild-std-features=")
            // This outranks a user's RUSTFLAGS, which are meant for native builds.
            .env("CARGO_ENCODED_RUSTFLAGS", WEB_FLAGS.join("\x1f"));
        if let Some(linker) = &self.linker {
            command.env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", linker);
        }
        command
    }
}

/// Debian's compiler comes without a linker for WebAssembly; rustup's serves both.
fn linker() -> Option<PathBuf> {
    let rust_lld = printed_path("rustc", "target-libdir").map(|lib| lib.join("../bin/rust-lld"));
    rust_lld.into_iter().chain([Path::new("/usr/bin/wasm-ld").into()]).find(|path| path.exists())
}

fn printed_path(rustc: &str, what: &str) -> Option<PathBuf> {
    let output = Command::new(rustc).args(["--print", what]).output().ok()?;
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().into())
}
