/** Installs what is missing, says so, and never removes anything. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { findChromium, findFirefox, findWebKitDriver } from "./browsers.ts";
import { fail, findProgram, output, ROOT, run } from "./shell.ts";

const OLDEST_RUST = 95;
const DEBIAN_RUST = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-llvm", "rust-web-clippy"];

/** What `cargo xtask wasm` needs: a compiler with its sources, and a linker. */
export function installBuildTools(): void {
  checkNode();
  const minor = output(["rustc", "--version"])?.match(/^rustc 1\.(\d+)/)?.[1];
  if (!minor) fail("QMC Lab needs Rust. Install it from https://rustup.rs and try again.");
  if (Number(minor) < OLDEST_RUST) {
    fail(`QMC Lab needs Rust 1.${OLDEST_RUST} or later, not 1.${minor}. Run:\n  rustup update`);
  }
  if (!hasSources("rustc") && !hasSources("/usr/bin/rustc") && !addComponent("rust-src")) {
    installPackages("a Rust compiler with its sources, which threads need", DEBIAN_RUST);
  }
  const libraries = output(["rustc", "--print", "target-libdir"]) ?? "";
  const linkers = ["rust-lld", "rust-lld.exe"].map((name) => join(libraries, "../bin", name));
  if (![...linkers, "/usr/bin/wasm-ld"].some(existsSync)) {
    installPackages("a WebAssembly linker", ["lld"]);
  }
}

/** The range in package.json, which is Vite's. npm itself only warns. */
function checkNode(): void {
  const version = process.versions.node;
  const [major = 0, minor = 0] = version.split(".").map(Number);
  if ((major === 20 && minor >= 19) || (major === 22 && minor >= 12) || major > 22) return;
  fail(`QMC Lab needs Node ^20.19 or >=22.12, not ${version}. Install it from https://nodejs.org.`);
}

export function installLinters(): void {
  // Which Clippy the WebAssembly build needs depends on the compiler that this chooses.
  installBuildTools();
  for (const [command, component] of [
    ["fmt", "rustfmt"],
    ["clippy", "clippy"],
  ] as const) {
    if (output(["cargo", command, "--version"]) === undefined && !addComponent(component)) {
      fail(`The checks need ${component}. Run:\n  rustup component add ${component}`);
    }
  }
  if (!hasSources("rustc") && !existsSync("/usr/bin/cargo-clippy")) {
    installPackages("Clippy for the WebAssembly build", ["rust-web-clippy"]);
  }
}

export function installChromium(): void {
  if (findChromium()) return;
  installPackages("Chromium (or set CHROMIUM to its path)", [
    "chromium",
    "chromium-headless-shell",
  ]);
}

export function installOtherBrowsers(): void {
  const missing = [
    ...(findFirefox() ? [] : ["firefox-esr"]),
    ...(findWebKitDriver() ? [] : ["webkit2gtk-driver"]),
    ...(findProgram("Xvfb") ? [] : ["xvfb"]),
  ];
  if (missing.length > 0) installPackages("Firefox and WebKit, for the browser tests", missing);
}

export function installTypesetting(): void {
  const missing = [
    ...(findProgram("pdflatex") ? [] : ["texlive-latex-base"]),
    ...(findProgram("pdffonts") ? [] : ["poppler-utils"]),
  ];
  if (missing.length > 0) installPackages("LaTeX and Poppler, to try exported files", missing);
}

export function installMpi(): void {
  const hasLibclang = () =>
    process.env.LIBCLANG_PATH ??
    output(["dpkg", "--status", "libclang-dev"])?.includes("ok installed");
  const missing = [
    ...(findProgram("mpicc") && findProgram("mpirun") ? [] : ["libopenmpi-dev", "openmpi-bin"]),
    ...(!findProgram("apt-get") || hasLibclang() ? [] : ["libclang-dev"]),
  ];
  if (missing.length > 0) installPackages("Open MPI and libclang, for the cluster tests", missing);
}

const PYTHON_ENVIRONMENT = join(ROOT, "target/python");
/** The folder of maturin, ruff and mypy. */
export const PYTHON_TOOLS = join(PYTHON_ENVIRONMENT, "bin");

/** In an environment of their own, which leaves the user's Python as it is. */
export function installPythonTools(): void {
  const isUsable = "import ensurepip, sys; assert sys.version_info >= (3, 11)";
  if (output(["python3", "-c", isUsable]) === undefined) {
    installPackages("Python 3.11 or later, with venv", ["python3", "python3-venv"]);
  }
  const python = join(PYTHON_TOOLS, "python");
  if (!existsSync(python)) console.log(`Installing Python's tools in ${PYTHON_ENVIRONMENT}`);
  const install = ["install", "--quiet", "--no-compile", "--disable-pip-version-check"];
  const installed =
    (existsSync(python) || run(["python3", "-m", "venv", PYTHON_ENVIRONMENT])) &&
    run([python, "-m", "pip", ...install, "--requirement", "tests/python/requirements.txt"]);
  if (!installed) fail("Python's tools could not be installed.");
}

let listsAreFresh = false;

/** Installs Debian packages, or ends the program with the command that would. */
export function installPackages(what: string, packages: string[]): void {
  // With --no-remove, a conflict with one of the user's packages is an error.
  const install = ["apt-get", "install", "--yes", "--no-install-recommends", "--no-remove"];
  const command = [...install, ...packages];
  const byHand = `  sudo apt-get update && sudo ${command.join(" ")}`;
  if (!findProgram("apt-get")) fail(`Please install ${what}. On Debian, that is:\n${byHand}`);
  if (process.getuid?.() !== 0) fail(`Installing ${what} needs root. Run:\n${byHand}`);

  console.log(`Installing ${what}: ${packages.join(", ")}`);
  if (!listsAreFresh) listsAreFresh = run(["apt-get", "update", "-qq"]);
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  if (!run([...command, "-qq"], { env })) fail(`That failed. The command was:\n${byHand}`);
}

function hasSources(rustc: string): boolean {
  const sysroot = output([rustc, "--print", "sysroot"]);
  return !!sysroot && existsSync(join(sysroot, "lib/rustlib/src/rust/library/Cargo.toml"));
}

function addComponent(component: string): boolean {
  if (output(["rustup", "--version"]) === undefined) return false;
  console.log(`Installing Rust's ${component}: rustup component add ${component}`);
  const added = run(["rustup", "component", "add", component], { timeout: 300_000 });
  if (!added) console.log(`rustup could not install ${component}.`);
  return added;
}
