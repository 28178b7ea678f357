/** The Python package, from a wheel and from git, each in a fresh environment. */
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pythonLines } from "../../www/src/share/python.ts";
import { PYTHON_TOOLS } from "../install.ts";
import { ROOT } from "../shell.ts";
import { execute, fingerprintOf, LINK, type Scratch } from "./scratch.ts";

/** The dev profile reuses the checkout's dependencies, and tiny runs need no optimised kernels. */
const QUICKLY = ["--profile=dev", "--config=profile.dev.package.qmc-core.opt-level=0"];
const PIP_INSTALL = [
  "-m",
  "pip",
  "install",
  "--quiet",
  "--no-compile",
  "--disable-pip-version-check",
];

/** Canonical links with a formula, a scan, a large seed, and a name that Python keeps for itself. */
const EXPORTED = [
  "system=custom&potential=x^4%2Bx^2&psi=exp(-a*x^2)&a=1e-1&seed=18446744073709551615",
  "system=custom&psi=exp(-lambda*x^2)&lambda=0.4",
  "n=3&scan=omega:0.5,1",
];

export function pythonWheel(scratch: Scratch): void {
  const folder = scratch.folder("python-wheel");
  execute([join(PYTHON_TOOLS, "maturin"), "build", "--quiet", ...QUICKLY, "--out", folder], ROOT);
  const wheels = readdirSync(folder);
  assert.match(`${wheels}`, /^qmc_lab-[\d.]+-cp310-abi3-(manylinux|macosx|win)[\w.]+\.whl$/);

  // Without pandas, which Export's lines must not need.
  const env = scratch.without("cargo", "rustc");
  const python = freshPython(folder);
  execute([python, ...PIP_INSTALL, `./${wheels}`], folder, env);
  assert.equal(fingerprintOf(join(python, "../qmc"), folder, env), scratch.fingerprint);

  for (const keys of EXPORTED) {
    const asked = [scratch.qmc, "run", `${keys}&walkers=8&steps=100`, "--json"];
    const { link, fingerprint } = JSON.parse(execute(asked, folder));
    const lines = `${pythonLines(link)}print(globals().get("scan", globals().get("result")).fingerprint)`;
    assert.match(execute([python, "-c", lines], folder, env), new RegExp(`${fingerprint}\n$`));
  }
}

export function pythonGit(scratch: Scratch): void {
  const folder = scratch.folder("python-git");
  const python = freshPython(folder);
  const env = { ...scratch.without("node"), MATURIN_PEP517_ARGS: QUICKLY.join(" ") };
  execute([python, ...PIP_INSTALL, `git+${scratch.repository()}`], folder, env);
  const run = `import qmc_lab; print(qmc_lab.run("${LINK}").fingerprint, end="")`;
  assert.equal(execute([python, "-c", run], folder), scratch.fingerprint);
  assert.equal(fingerprintOf(join(python, "../qmc"), folder), scratch.fingerprint);
}

function freshPython(folder: string): string {
  execute(["python3", "-m", "venv", "environment"], folder);
  return join(folder, "environment/bin/python");
}
