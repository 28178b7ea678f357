/** What `npm test` checks, and in which order. */
import {
  installBuildTools,
  installChromium,
  installLinters,
  installMpi,
  installOtherBrowsers,
  installPythonTools,
  installTypesetting,
  PYTHON_TOOLS,
} from "./install.ts";

export interface Stage {
  install?: (() => void)[];
  /** The stages whose output it uses. */
  needs?: string[];
  /** At the lowest priority, for work that must only fill the gaps of the page's tests. */
  yields?: true;
  /** Shell commands. npm puts the project's own tools on the PATH. */
  commands: string[];
}

/** Stages that run one after another. */
export type Lane = Record<string, Stage>;
/** Lanes that run side by side, since most stages leave a core idle for some of their time. */
export type Turn = Lane[];

/**
 * With another choice of packages, cargo would give the libraries other features, and so compile
 * the kernels again.
 */
const NATIVE = "--locked --workspace --exclude qmc-web --exclude xtask";
const DENY = "-- -D warnings";

/** Rust tests, by name, that repeat runs over many seeds or links, or that count memory. */
const SWEEPS = [
  "validation::quick::coverage",
  "validation::quick::default_diffusion_seeds",
  "validation::quick::false_alarms",
  "validation::quick::wild_settings",
  "a_bond_fit_scatters",
  "the_estimate_is_an_upper_bound",
  "saving_makes_no_copy_of_the_state",
];

const rustTests = (filters: string[]) =>
  `cargo test ${NATIVE} --no-fail-fast -- ${filters.join(" ")}`;
const pythonTool = (command: string) => `"${PYTHON_TOOLS}"/${command}`;
const trials = (...names: string[]) => [`tsx scripts/packages/main.ts ${names.join(" ")}`];

export const EVERYDAY: Turn[] = [
  [
    {
      build: { install: [installBuildTools], commands: ["tsx scripts/build.ts"] },
      types: {
        install: [installPythonTools],
        needs: ["build"],
        commands: ["tsc", "tsc --project www/service-worker", pythonTool("mypy")],
      },
    },
    {
      format: {
        install: [installLinters, installPythonTools],
        commands: [
          "cargo fmt --all --check",
          "cargo fmt --manifest-path fuzz/Cargo.toml --check",
          "biome ci",
          pythonTool("ruff format --check"),
          pythonTool("ruff check"),
        ],
      },
      native: {
        install: [installPythonTools],
        commands: [`cargo build ${NATIVE} --lib --bins --tests --examples`],
      },
      clippy: {
        install: [installLinters, installPythonTools],
        commands: [
          `cargo clippy --locked --workspace --all-targets ${DENY}`,
          // Nothing is linked, so libFuzzer's C++ need not be compiled.
          `cp Cargo.lock fuzz && CUSTOM_LIBFUZZER_PATH=./libnone.a cargo clippy --manifest-path fuzz/Cargo.toml --target-dir target --config profile.dev.opt-level=0 --all-targets ${DENY}`,
        ],
      },
    },
  ],
  [
    {
      browser: {
        install: [installChromium],
        needs: ["build", "native"],
        commands: ["playwright test --project everyday"],
      },
    },
    {
      node: { needs: ["build", "native"], yields: true, commands: ["tsx --test tests/*.test.ts"] },
    },
  ],
  [
    { rust: { needs: ["native"], commands: [rustTests(SWEEPS.map((name) => `--skip ${name}`))] } },
    {
      python: {
        install: [installPythonTools],
        needs: ["native"],
        commands: ["tsx scripts/test-python.ts"],
      },
    },
  ],
];

/** What `npm test -- all` adds. */
export const THOROUGH: Turn[] = [
  [
    {
      "browser-thorough": {
        install: [installChromium, installOtherBrowsers, installTypesetting],
        needs: ["build", "native"],
        commands: ["playwright test --project thorough"],
      },
    },
  ],
  [
    { sweeps: { needs: ["native"], commands: [rustTests(SWEEPS)] } },
    { "no-std": { install: [installBuildTools], commands: ["cargo xtask no-std"] } },
  ],
  [
    {
      mpi: {
        install: [installMpi, installPythonTools],
        commands: [
          `cargo clippy ${NATIVE} --features qmc-cli/mpi --all-targets ${DENY}`,
          `cargo test ${NATIVE} --features qmc-cli/mpi --test cli --lib cluster`,
        ],
      },
      // These replace `qmc` for a while, so they must wait for the tests that use it.
      crates: { needs: ["native"], commands: trials("cargo-install", "crates") },
    },
    {
      // The stage `clippy` lints the module for this machine, which spares it the standard library.
      "clippy-wasm": { install: [installLinters], commands: ["cargo xtask clippy"] },
      packages: {
        install: [installChromium, installPythonTools],
        needs: ["build", "native"],
        commands: trials("npm-tarball", "npm-git-quick", "python-wheel", "python-git"),
      },
    },
  ],
];
