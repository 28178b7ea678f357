/** `npm test [-- STAGE...]`: every check, or those of the stages named. */
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import {
  installBuildTools,
  installChromium,
  installLinters,
  installMpi,
  installOtherBrowsers,
  installPythonTools,
  PYTHON_TOOLS,
} from "./install.ts";
import { fail, ROOT } from "./shell.ts";

const TURNS = ["build", "page", "native"] as const;

interface Stage {
  install?: (() => void)[];
  /** The stages whose output it uses. */
  needs?: string[];
  /**
   * The turns come one after another. Most stages leave a core idle for much of the time, so in
   * each turn, those that go `beside` run at the same time as the others, at the lowest priority.
   */
  turn: (typeof TURNS)[number];
  beside?: true;
  /** Shell commands. npm puts the project's own tools on the PATH. */
  commands: string[];
}

/**
 * Builds `qmc`, with which the page's tests compare. `cargo build` would give the libraries other
 * features than `cargo test` does, and so compile the kernels a second time.
 */
const BUILD_QMC = "cargo test --no-run --test cli";

const trials = (...names: string[]) => [`tsx scripts/packages/main.ts ${names.join(" ")}`];

const STAGES: Record<string, Stage> = {
  format: {
    turn: "build",
    install: [installLinters],
    commands: [
      "cargo fmt --all --check",
      "cargo fmt --manifest-path fuzz/Cargo.toml --check",
      "biome ci",
    ],
  },
  build: { turn: "build", install: [installBuildTools], commands: ["tsx scripts/build.ts"] },
  qmc: { turn: "build", beside: true, commands: [BUILD_QMC] },

  types: { turn: "page", needs: ["build"], commands: ["tsc", "tsc --project www/service-worker"] },
  node: { turn: "page", needs: ["build", "qmc"], commands: ["tsx --test tests/*.test.ts"] },
  browser: {
    turn: "page",
    install: [installChromium, installOtherBrowsers],
    needs: ["build", "qmc"],
    commands: ["playwright test"],
  },
  clippy: {
    turn: "page",
    beside: true,
    install: [installLinters, installPythonTools],
    commands: [
      "cargo clippy --locked --workspace --exclude qmc-web --exclude xtask --all-targets -- -D warnings",
      "cargo clippy --package xtask --examples -- -D warnings",
      "cargo xtask clippy",
      "cp Cargo.lock fuzz && cargo clippy --manifest-path fuzz/Cargo.toml --target-dir target --config profile.dev.opt-level=0 --all-targets -- -D warnings",
    ],
  },
  "no-std": {
    turn: "page",
    beside: true,
    install: [installBuildTools],
    commands: ["cargo xtask no-std"],
  },
  "rust-build": { turn: "page", beside: true, commands: ["cargo test --no-run"] },
  python: {
    turn: "page",
    beside: true,
    install: [installPythonTools],
    needs: ["qmc"],
    commands: [
      ...["ruff format --check", "ruff check", "mypy"].map((tool) => `"${PYTHON_TOOLS}"/${tool}`),
      ...trials("python-wheel"),
    ],
  },

  rust: { turn: "native", needs: ["rust-build"], commands: ["cargo test --no-fail-fast"] },
  mpi: {
    turn: "native",
    install: [installMpi],
    commands: [
      "cargo clippy --features qmc-cli/mpi --all-targets -- -D warnings",
      "cargo test --features qmc-cli/mpi --test cli --lib cluster",
    ],
  },
  // These replace `qmc` for a while, so they must wait for the tests that use it.
  crates: { turn: "native", needs: ["qmc"], commands: trials("cargo-install", "crates") },
  packages: {
    turn: "native",
    beside: true,
    install: [installChromium, installPythonTools],
    needs: ["build", "qmc"],
    commands: trials("npm-tarball", "npm-git-quick", "python-git"),
  },
};

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(STAGES, name));
if (unknown)
  fail(`There is no stage "${unknown}". Choose from: ${Object.keys(STAGES).join(", ")}.`);
const wanted = asked.flatMap((name) => [name, ...(STAGES[name]?.needs ?? [])]);
const stages = Object.entries(STAGES).filter(([name]) => !asked.length || wanted.includes(name));

for (const install of new Set(stages.flatMap(([, stage]) => stage.install ?? []))) install();

const failed: string[] = [];
const summary: string[] = [];
for (const turn of TURNS) {
  const own = stages.filter(([, stage]) => stage.turn === turn);
  const main = own.filter(([, stage]) => !stage.beside);
  const beside = own.filter(([, stage]) => stage.beside);
  await Promise.all([
    runStages(main, runCommand),
    runStages(beside, main.length > 0 ? runQuietly : runCommand),
  ]);
}

console.log(`\n${summary.join("\n")}\n`);
console.log(`${stages.length - failed.length} passed, ${failed.length} failed`);
process.exitCode = failed.length > 0 ? 1 : 0;

async function runStages(list: typeof stages, execute: typeof runCommand): Promise<void> {
  for (const [name, { needs = [], commands }] of list) {
    const started = Date.now();
    let passed = !needs.some((need) => failed.includes(need));
    for (const command of passed ? commands : []) passed = (await execute(command)) && passed;
    if (!passed) failed.push(name);
    const seconds = Math.round((Date.now() - started) / 1000);
    summary.push(`${passed ? "ok    " : "FAILED"}  ${name} (${seconds} s)`);
  }
}

function runCommand(command: string): Promise<boolean> {
  console.log(`\n$ ${command}`);
  return succeeds(spawn(command, { cwd: ROOT, shell: true, stdio: "inherit" }));
}

/** At the lowest priority, and with its output in one piece at the end. */
async function runQuietly(command: string): Promise<boolean> {
  const child = spawn("nice", ["-n", "19", "sh", "-c", command], { cwd: ROOT });
  const printed: Buffer[] = [];
  for (const stream of [child.stdout, child.stderr])
    stream.on("data", (part) => printed.push(part));
  const passed = await succeeds(child);
  console.log(`\n$ ${command}\n${Buffer.concat(printed)}`);
  return passed;
}

async function succeeds(child: ChildProcess): Promise<boolean> {
  const [status] = await once(child, "close");
  return status === 0;
}
