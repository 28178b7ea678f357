/**
 * npm's `prepare` hook: builds the site for `npm pack`, and for an install from git.
 * A plain `npm install` in a checkout builds nothing.
 */
import { realpathSync } from "node:fs";
import { ROOT, run } from "./shell.ts";

const { npm_command: command = "", INIT_CWD: startedIn = ROOT } = process.env;
const inCheckout = realpathSync(startedIn).startsWith(realpathSync(ROOT));
if (["pack", "publish"].includes(command) || !inCheckout) {
  process.exitCode = run(["tsx scripts/build.ts"], { shell: true }) ? 0 : 1;
}
