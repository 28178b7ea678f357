/** `npm test [-- STAGE...]`: every check, or those of the stages named. */
import {
  installBuildTools,
  installChromium,
  installLinters,
  installMpi,
  installOtherBrowsers,
} from "./install.ts";
import { fail, run } from "./shell.ts";

interface Stage {
  install?: (() => void)[];
  /** The stages whose output it uses. */
  needs?: string[];
  /** Shell commands. npm puts the project's own tools on the PATH. */
  commands: string[];
}

const STAGES: Record<string, Stage> = {
  format: {
    install: [installLinters],
    commands: [
      "cargo fmt --all --check",
      "cargo fmt --manifest-path fuzz/Cargo.toml --check",
      "biome ci",
    ],
  },
  clippy: {
    install: [installLinters],
    commands: [
      "cargo clippy --locked --all-targets -- -D warnings",
      "cargo clippy --package xtask --examples -- -D warnings",
      "cargo xtask clippy",
      "cp Cargo.lock fuzz && cargo clippy --manifest-path fuzz/Cargo.toml --target-dir target --all-targets -- -D warnings",
    ],
  },
  "no-std": { install: [installBuildTools], commands: ["cargo xtask no-std"] },
  rust: { commands: ["cargo test --no-fail-fast"] },
  mpi: {
    install: [installMpi],
    commands: [
      "cargo clippy --features qmc-cli/mpi --all-targets -- -D warnings",
      "cargo test --features qmc-cli/mpi --test cli cluster",
    ],
  },
  build: { commands: ["tsx scripts/build.ts", "cargo build"] },
  types: { needs: ["build"], commands: ["tsc", "tsc --project www/service-worker"] },
  node: { needs: ["build"], commands: ["tsx --test tests/*.test.ts"] },
  browser: {
    install: [installChromium, installOtherBrowsers],
    needs: ["build"],
    commands: ["playwright test"],
  },
  packages: {
    install: [installChromium],
    needs: ["build"],
    commands: ["tsx scripts/packages/main.ts"],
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
for (const [name, { needs = [], commands }] of stages) {
  const started = Date.now();
  const passed =
    !needs.some((need) => failed.includes(need)) && commands.map(runCommand).every(Boolean);
  if (!passed) failed.push(name);
  const seconds = Math.round((Date.now() - started) / 1000);
  summary.push(`${passed ? "ok    " : "FAILED"}  ${name} (${seconds} s)`);
}
console.log(`\n${summary.join("\n")}\n`);
console.log(`${stages.length - failed.length} passed, ${failed.length} failed`);
process.exitCode = failed.length > 0 ? 1 : 0;

function runCommand(command: string): boolean {
  console.log(`\n$ ${command}`);
  return run([command], { shell: true });
}
