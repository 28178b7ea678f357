/** Runs pytest, with any further arguments, on the module that the stage `native` has built. */
import { cpSync, rmSync } from "node:fs";
import { delimiter, join } from "node:path";
import { PYTHON_TOOLS } from "./install.ts";
import { TARGET } from "./packages/scratch.ts";
import { ROOT, run } from "./shell.ts";

// A wheel would compile the kernels again. `npm test -- all` tries one.
const folder = join(TARGET, "python-package");
const library = `lib_native.${process.platform === "darwin" ? "dylib" : "so"}`;
rmSync(folder, { recursive: true, force: true });
cpSync(join(ROOT, "crates/qmc-py/python"), folder, { recursive: true });
cpSync(join(TARGET, "debug", library), join(folder, "qmc_lab/_native.abi3.so"));

const env = {
  ...process.env,
  // A notebook's kernel is found as `python`.
  PATH: PYTHON_TOOLS + delimiter + process.env.PATH,
  PYTHONPATH: folder,
  QMC_BIN: join(TARGET, "debug/qmc"),
};
const pytest = [join(PYTHON_TOOLS, "python"), "-m", "pytest", "--quiet", ...process.argv.slice(2)];
process.exitCode = run(pytest, { env }) ? 0 : 1;
