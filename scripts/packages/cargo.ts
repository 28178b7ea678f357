/** The `qmc` command from git, and the libraries as crates. */
import assert from "node:assert/strict";
import { copyFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../shell.ts";
import { execute, fingerprintOf, LINK, type Scratch, TARGET } from "./scratch.ts";

const LIBRARIES = ["qmc-core", "qmc-formula", "qmc-lab", "qmc-series"];

export function cargoInstall(scratch: Scratch): void {
  const root = scratch.folder("cargo-install");
  const env = {
    ...scratch.without("node", "npm", "npx"),
    CARGO_TARGET_DIR: join(TARGET, "install"),
  };
  // Cargo takes a checkout from git never to change, and would reuse the last trial's build of it.
  const own = [...LIBRARIES, "qmc-plot", "qmc-cli"].flatMap((name) => ["--package", name]);
  execute(["cargo", "clean", "--quiet", ...own], ROOT, env);
  // One tiny run needs no optimised kernels.
  const unoptimised = "--config=profile.dev.package.qmc-core.opt-level=0";
  const install = ["cargo", "install", "--quiet", "--debug", "--locked", "--root", root];
  execute([...install, unoptimised, "--git", scratch.repository()], root, env);

  assert.deepEqual(readdirSync(join(root, "bin")), ["qmc"]);
  const qmc = join(root, "bin/qmc");
  assert.match(execute([qmc, "--help"], root, env), /Examples:/);
  assert.match(execute([qmc, "completions", "bash"], root, env), /--threads/);
  assert.equal(fingerprintOf(qmc, root, env), scratch.fingerprint);
}

/** Packs the libraries, then builds their docs and two programs from the archives alone. */
export function crates(scratch: Scratch): void {
  const project = scratch.folder("crates");
  const packages = LIBRARIES.flatMap((name) => ["--package", name]);
  const pack = ["cargo", "package", "--quiet", "--no-verify", "--allow-dirty", ...packages];
  execute([...pack, "--target-dir", project], ROOT);
  const archives = readdirSync(join(project, "package")).filter((name) => name.endsWith(".crate"));
  assert.equal(archives.length, LIBRARIES.length);
  for (const [index, archive] of archives.sort().entries()) {
    const folder = scratch.folder(`crates/${LIBRARIES[index]}`);
    execute(["tar", "-xmzf", join(project, "package", archive), "--strip-components=1"], folder);
  }

  const programs = scratch.folder("crates/src/bin");
  copyFileSync(join(project, "qmc-core/examples/anharmonic.rs"), join(programs, "new-system.rs"));
  const main = `fn main() { print!("{}", qmc_lab::run("${LINK}").unwrap().fingerprint()) }`;
  writeFileSync(join(programs, "run-link.rs"), main);
  writeFileSync(join(project, "Cargo.toml"), MANIFEST);
  copyFileSync(join(ROOT, "Cargo.lock"), join(project, "Cargo.lock"));

  const strict = { ...scratch.without("node"), RUSTDOCFLAGS: "-D warnings" };
  execute(["cargo", "doc", "--quiet", "--no-deps", ...packages], project, strict);
  execute(["cargo", "build", "--quiet", "--bins"], project);
  assert.equal(execute([join(TARGET, "debug/run-link")], project), scratch.fingerprint);
  const printed = execute([join(TARGET, "debug/new-system")], project);
  for (const stage of [/VMC/, /optimi/i, /DMC/]) assert.match(printed, stage);
}

const MANIFEST = `[package]
name = "outside"
edition = "2024"

[dependencies]
qmc-core = "*"
qmc-lab = "*"

[patch.crates-io]
qmc-core.path = "qmc-core"
qmc-formula.path = "qmc-formula"
qmc-lab.path = "qmc-lab"
qmc-series.path = "qmc-series"

[profile.dev]
debug = false
# As in the checkout, so that what it has compiled can be used.
package.libm = { opt-level = 3, debug-assertions = false }
package.rand_xoshiro = { opt-level = 3, debug-assertions = false }
# The kernels of a new system are generic, and so compiled with its program.
package.qmc-core = { debug-assertions = false, incremental = false }
package.outside.opt-level = 3
`;
