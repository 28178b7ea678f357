/** Set-up on imitation machines, whose only programs are the shell scripts given here. */
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT } from "../scripts/shell.ts";

const INSTALL = "apt-get install --yes --no-install-recommends --no-remove";

function setUp(step, { programs = {}, root = true, node = process.versions.node }) {
  const folder = mkdtempSync(join(tmpdir(), "qmc-setup-"));
  const log = join(folder, "log");
  writeFileSync(log, "");
  for (const [name, body] of Object.entries(programs)) {
    const script = `#!/bin/sh\necho ${name} "$@" >> "${log}"\n${body}`;
    writeFileSync(join(folder, name), script, { mode: 0o755 });
  }
  const code = `process.env.PATH = ${JSON.stringify(folder)};
    process.getuid = () => ${root ? 0 : 1000};
    const steps = await import("./scripts/install.ts");
    Object.defineProperty(process.versions, "node", { value: "${node}" });
    steps.${step}();`;
  const { CHROMIUM, FIREFOX, ...env } = process.env;
  const args = ["--import", "tsx", "--input-type=module", "--eval", code];
  const result = spawnSync(process.execPath, args, { cwd: ROOT, env, encoding: "utf8" });
  const calls = readFileSync(log, "utf8").split("\n").filter(Boolean);
  rmSync(folder, { recursive: true });
  return { ...result, calls };
}

test("it installs only what is missing, says so, and may remove nothing", () => {
  const programs = { "apt-get": "", firefox: "" };
  const { status, stdout, calls } = setUp("installOtherBrowsers", { programs });
  assert.equal(status, 0);
  assert.match(stdout, /Installing .*: webkit2gtk-driver, xvfb/);
  assert.deepEqual(calls, ["apt-get update -qq", `${INSTALL} webkit2gtk-driver xvfb -qq`]);
});

test("with everything there, it does nothing", () => {
  const { status, calls } = setUp("installChromium", { programs: { "apt-get": "", chromium: "" } });
  assert.deepEqual([status, calls], [0, []]);
});

test("without the rights it prints the exact command", () => {
  const programs = { "apt-get": "" };
  const { status, stderr, calls } = setUp("installChromium", { programs, root: false });
  assert.deepEqual([status, calls], [1, []]);
  const command = `sudo apt-get update && sudo ${INSTALL} chromium chromium-headless-shell\n`;
  assert.ok(stderr.includes(command), stderr);
});

test("a missing or an old Rust is named, with the remedy", () => {
  assert.match(setUp("installBuildTools", {}).stderr, /needs Rust\. Install it/);
  const programs = { rustc: "echo rustc 1.75.0" };
  assert.match(setUp("installBuildTools", { programs }).stderr, /not 1\.75.*rustup update/s);
});

test("a Node that the tools do not run on is named, and package.json has their range", () => {
  for (const node of ["18.20.0", "20.18.3", "21.7.0", "22.11.0"]) {
    const { status, stderr } = setUp("installBuildTools", { node });
    assert.equal(status, 1);
    assert.ok(stderr.includes(`needs Node ^20.19 or >=22.12, not ${node}`), stderr);
  }
  for (const node of ["20.19.0", "22.12.0", "24.0.0"]) {
    assert.match(setUp("installBuildTools", { node }).stderr, /needs Rust/);
  }
  const range = (folder) =>
    JSON.parse(readFileSync(join(ROOT, folder, "package.json"))).engines.node;
  assert.equal(range("."), range("node_modules/vite").replaceAll(/\.0\b/g, ""));
});
