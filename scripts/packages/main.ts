/**
 * Installs each package outside the checkout, and ends in a real run. `npm test -- all` runs all but
 * `npm-git`. After it, `npm run packages [-- NAME...]` tries all, or those named.
 */
import { fail } from "../shell.ts";
import { cargoInstall, crates } from "./cargo.ts";
import { npmGit, npmGitQuick, npmTarball } from "./npm.ts";
import { pythonGit, pythonWheel } from "./python.ts";
import { Scratch } from "./scratch.ts";

const TRIALS: Record<string, (scratch: Scratch) => void | Promise<void>> = {
  "cargo-install": cargoInstall,
  crates,
  "npm-tarball": npmTarball,
  "npm-git": npmGit,
  "npm-git-quick": npmGitQuick,
  "python-wheel": pythonWheel,
  "python-git": pythonGit,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(TRIALS);
const trialNamed = (name: string) =>
  TRIALS[name] ?? fail(`There is no package "${name}": ${Object.keys(TRIALS).join(", ")}.`);
const trials = names.map((name) => [name, trialNamed(name)] as const);

const scratch = new Scratch();
for (const [name, trial] of trials) {
  const started = Date.now();
  try {
    await trial(scratch);
    console.log(`ok      ${name} (${Math.round((Date.now() - started) / 1000)} s)`);
  } catch (error) {
    console.error(`FAILED  ${name}:`, error);
    process.exitCode = 1;
  }
}
scratch.remove();
